package org.boxqp.cli.internal.command;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import picocli.CommandLine;

/** picocli may break a line after a full stop, as in ".gz"; a description then needs rewording. */
class HelpWrappingTest {
  @ParameterizedTest
  @FieldSource("org.boxqp.cli.internal.command.Commands#NAMES")
  void noLineEndsInsideAWord(String name) {
    CommandLine command = Commands.parser(List.of(name)).getSubcommands().get(name);
    List<String> wrapped = words(command.getUsageMessage());
    assertEquals(words(command.setUsageHelpWidth(1000).getUsageMessage()), wrapped);
  }

  private static List<String> words(String text) {
    return List.of(text.strip().split("\\s+", -1));
  }
}
