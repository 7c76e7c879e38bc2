package org.boxqp.cli.internal.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.util.List;
import org.boxqp.cli.CommandTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TerminalWrappingTest extends CommandTest {
  @ParameterizedTest
  @CsvSource({"20, true, 2, 2", "20, false, 1, 2", "0, false, 1, 1"})
  void wrapsOnlyWhatGoesToATerminal(int columns, boolean outputToo, int outLines, int errLines) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    ProcessContext process = shell.process(out, err, columns);
    if (outputToo) {
      process.properties().setProperty(ProcessContext.TERMINAL_OUTPUT, "true");
    }
    Terminal terminal = new Terminal(process, false);
    terminal.print(List.of("more words than fit in a line"));
    terminal.error("more words than fit in a line");
    assertEquals(outLines, out.toString(UTF_8).lines().count());
    assertEquals(errLines, err.toString(UTF_8).lines().count());
  }
}
