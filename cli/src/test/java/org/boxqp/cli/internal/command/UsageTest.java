package org.boxqp.cli.internal.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.boxqp.cli.CommandTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

class UsageTest extends CommandTest {
  static final List<String> COMMANDS = Commands.NAMES;

  @ParameterizedTest
  @FieldSource("COMMANDS")
  void eachCommandIsListedAndHasAnExampleThatParses(String command) {
    shell.run("--help").exits(0).prints("  " + command + " ");
    shell.run("completion").exits(0).prints("_picocli_boxqp_" + command);
    String help = shell.run("help", command).exits(0).prints("Example:").out();
    Matcher example = Pattern.compile("boxqp (" + command + "[^)\\n]*)").matcher(help);
    assertTrue(example.find(help.indexOf("Example:")), help);
    assertTrue(
        Commands.parser(COMMANDS)
            .parseArgs(example.group(1).strip().split(" ", -1))
            .hasSubcommand());
  }

  @ParameterizedTest
  @CsvSource({
    "--gap=-1, --gap must be finite and 0 or more",
    "--gap=NaN, --gap must be finite and 0 or more",
    "--absolute-gap=-1, --absolute-gap must be finite and 0 or more",
    "--gap=tight, is not a number",
    "--time-limit=-1, --time-limit must be",
    "--threads=0, --threads must be",
    "--node-limit=-1, --node-limit must be",
    "--memory-limit=lots, such as 500M",
    "--format=word, dense",
    "--maximize --minimize, not both",
    "--json --csv, not both",
    "--maximise, --maximize"
  })
  void refusesABadFlagBeforeAnyWork(String flags, String message) {
    Stream<String> args =
        Stream.concat(Stream.of("solve", odd.toString()), Arrays.stream(flags.split(" ", -1)));
    assertEquals("", shell.run(args.toArray()).exits(2).says(message).out());
  }

  @Test
  void pointsTheLostToHelp() {
    shell.run().exits(2).says("Usage:", "Exit codes");
    shell.run("slove", odd).exits(2).says("unknown command 'slove'", "solve");
    shell.run("bound").exits(2).says("FILE", "boxqp bound --help");
    shell.run("bound", "--formulation", "QP", odd).exits(2).says("RS-D");
    shell.run("--version").exits(0).prints("boxqp ");
  }

  @Test
  void acceptsACommonFlagWhereItDoesNothing() {
    shell.run("generate", "random", "--threads", 1).exits(0).says("--threads has no effect");
  }
}
