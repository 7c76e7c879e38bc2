package org.boxqp.cli.internal.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.boxqp.cli.internal.text.WordWrap;

/** Results on standard output; errors, notes and the progress line on standard error. */
public final class Terminal {
  private final OutputStream out;
  private final PrintStream err;
  private final int columns;
  private final int outputColumns;
  private final boolean quiet;
  private final Set<String> noted = new HashSet<>();
  private int shown;

  public Terminal(ProcessContext process, boolean quiet) {
    this.out = process.out();
    this.err = new PrintStream(process.err(), true, UTF_8);
    this.columns = process.columns();
    this.outputColumns = process.outputColumns();
    this.quiet = quiet;
  }

  /** Returns the room for a line that rewrites itself, or 0 when piped. */
  public int width() {
    return Math.max(0, columns - 1);
  }

  /** Prints lines for people. Names from files cannot smuggle in terminal commands. */
  public void print(List<String> lines) {
    StringBuilder text = new StringBuilder();
    for (String line : lines) {
      for (String piece : WordWrap.wrap(printable(line).stripTrailing(), outputColumns)) {
        text.append(piece).append(System.lineSeparator());
      }
    }
    write(text.toString());
  }

  /** Prints text that is already in its final form. */
  public synchronized void write(String text) {
    erase();
    try {
      out.write(text.getBytes(UTF_8));
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write to standard output: " + e.getMessage(), e);
    }
  }

  /** Prints a note, unless the same one was printed before. */
  public synchronized void note(String message) {
    if (!quiet && noted.add(message)) {
      say("note: " + message);
    }
  }

  /** Prints a line for people while standard output is taken by JSON or CSV. */
  public void aside(String line) {
    if (!quiet) {
      say(line.stripTrailing());
    }
  }

  public void error(String message) {
    say("boxqp: " + message);
  }

  /** Shows progress: in place on a terminal, and as one more line when piped. */
  public synchronized void progress(String line) {
    if (quiet) {
      return;
    }
    if (columns == 0) {
      say(line);
      return;
    }
    String fitted = printable(line.substring(0, Math.min(line.length(), width())));
    err.print("\r" + fitted + " ".repeat(Math.max(0, shown - fitted.length())));
    shown = fitted.length();
  }

  /** Removes the progress line. */
  public synchronized void erase() {
    if (shown > 0) {
      err.print("\r" + " ".repeat(shown) + "\r");
      shown = 0;
    }
  }

  private synchronized void say(String line) {
    erase();
    WordWrap.wrap(printable(line), columns).forEach(err::println);
  }

  private static String printable(String text) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      if (Character.isISOControl(characters[i])) {
        characters[i] = ' ';
      }
    }
    return new String(characters);
  }
}
