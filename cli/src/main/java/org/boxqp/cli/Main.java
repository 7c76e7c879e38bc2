package org.boxqp.cli;

import java.util.List;
import java.util.Optional;
import org.boxqp.cli.internal.command.Dispatcher;
import org.boxqp.cli.internal.terminal.ProcessContext;

/** The entry point of the command line. */
public final class Main {
  private Main() {}

  /**
   * Runs one command and exits with its code.
   *
   * @param args the command, its flags and its files
   */
  public static void main(String[] args) {
    run(args, Optional.empty());
  }

  /**
   * Runs {@code solve}, and no other command, with its nodes bounded by an engine. Then it exits.
   *
   * @param args "solve", its flags and its files
   */
  public static void solve(SolveEngine engine, String[] args) {
    run(args, Optional.of(engine));
  }

  private static void run(String[] args, Optional<SolveEngine> engine) {
    // Loading converters that no flag needs is a good part of picocli's start-up.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.setProperty("picocli.disable.closures", "true");
    ProcessContext process = ProcessContext.current();
    Runtime.getRuntime().addShutdownHook(new Thread(process.interruption()::onShutdown));
    int code = Dispatcher.run(process, List.of(args), engine);
    process.interruption().finish();
    System.exit(code);
  }
}
