package org.boxqp.cli.internal.terminal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;

/**
 * All that a command takes from its process, so that tests can supply their own.
 *
 * @param directory where boxqp.properties is looked for
 */
public record ProcessContext(
    InputStream in,
    OutputStream out,
    OutputStream err,
    Properties properties,
    Map<String, String> environment,
    Path directory,
    Interruption interruption) {
  public static final String COLUMNS = "org.boxqp.cli.columns";

  /** The launcher sets this property if standard output is a terminal too. */
  public static final String TERMINAL_OUTPUT = "org.boxqp.cli.terminalOutput";

  public static ProcessContext current() {
    // System.out would swallow the error of a full disk.
    return new ProcessContext(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        System.getProperties(),
        System.getenv(),
        Path.of(""),
        new Interruption());
  }

  /** Returns the width of the terminal on standard error, or 0 if it is none. */
  int columns() {
    String fromLauncher = properties.getProperty(COLUMNS);
    if (fromLauncher != null) {
      return Integer.parseInt(fromLauncher);
    }
    return hasConsole() ? 80 : 0;
  }

  /** Returns the width of standard output, or 0 if a file or a program takes it. */
  int outputColumns() {
    boolean launched = properties.containsKey(COLUMNS);
    return !launched || properties.containsKey(TERMINAL_OUTPUT) ? columns() : 0;
  }

  // Java 22 to 24 return a console even when piped; the remedy, isTerminal, is not in Java 17.
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    int release = Runtime.version().feature();
    return (release < 22 || release > 24) && System.console() != null;
  }
}
