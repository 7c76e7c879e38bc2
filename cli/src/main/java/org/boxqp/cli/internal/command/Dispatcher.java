package org.boxqp.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.boxqp.cli.SolveEngine;
import org.boxqp.cli.internal.terminal.ExitCode;
import org.boxqp.cli.internal.terminal.Failure;
import org.boxqp.cli.internal.terminal.ProcessContext;
import org.boxqp.cli.internal.terminal.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs the command that the arguments name, and turns its exceptions into messages. */
public final class Dispatcher {
  private Dispatcher() {}

  /** Returns the exit code. */
  public static int run(ProcessContext process, List<String> args) {
    return run(process, args, Optional.empty());
  }

  /** Returns the exit code. With an engine, solve is the only command. */
  public static int run(ProcessContext process, List<String> args, Optional<SolveEngine> engine) {
    PrintWriter err = new PrintWriter(process.err(), true, UTF_8);
    try {
      return dispatch(process, args, engine, err);
    } catch (ParameterException e) {
      new Terminal(process, false).error(describe(e));
      UnmatchedArgumentException.printSuggestions(e, err);
      err.println("Try '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
      return ExitCode.BAD_INPUT;
    } catch (Exception | OutOfMemoryError | LinkageError | StackOverflowError e) {
      Failure failure = Failure.of(e);
      new Terminal(process, false).error(failure.message());
      return failure.exitCode();
    }
  }

  private static String describe(ParameterException e) {
    if (e instanceof UnmatchedArgumentException unmatched
        && !unmatched.isUnknownOption()
        && e.getCommandLine().getParent() == null) {
      return "unknown command '"
          + unmatched.getUnmatched().get(0)
          + "'; known: "
          + String.join(", ", e.getCommandLine().getSubcommands().keySet());
    }
    return String.valueOf(e.getMessage());
  }

  private static int dispatch(
      ProcessContext process, List<String> args, Optional<SolveEngine> engine, PrintWriter err)
      throws Exception {
    List<String> ordered = new ArrayList<>(args);
    if (args.indexOf("help") == 0) {
      ordered.set(0, "--help");
    }
    // Flags may stand before the command too.
    List<String> known = engine.isPresent() ? List.of("solve") : Commands.NAMES;
    String name = args.stream().filter(known::contains).findFirst().orElse(null);
    if (name != null) {
      ordered.remove(name);
      ordered.add(0, name);
    }
    CommandLine parser = Commands.parser(name == null ? known : List.of(name));
    engine.ifPresent(present -> Commands.attach(present, parser));
    parser.setOut(new PrintWriter(process.out(), true, UTF_8));
    ParseResult parsed = parser.parseArgs(ordered.toArray(String[]::new));
    if (CommandLine.printHelpIfRequested(parsed)) {
      return ExitCode.ANSWERED;
    }
    if (name == null) {
      parser.usage(err);
      return ExitCode.BAD_INPUT;
    }
    ParseResult chosen = Objects.requireNonNull(parsed.subcommand());
    return ((Subcommand) chosen.commandSpec().userObject()).execute(process, chosen);
  }
}
