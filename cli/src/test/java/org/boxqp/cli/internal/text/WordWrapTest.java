package org.boxqp.cli.internal.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WordWrapTest {
  @Test
  void continuesTheLastColumnBelowItself() {
    assertEquals(
        List.of("  because  face enumeration proves a better", "           bound than SDP-RLT"),
        WordWrap.wrap("  because  face enumeration proves a better bound than SDP-RLT", 44));
  }

  @Test
  void keepsAQuotedCommandTogether() {
    assertEquals(
        List.of("it's not here: run", "  'apt install sdpa', or", "  don't"),
        WordWrap.wrap("it's not here: run 'apt install sdpa', or don't", 26));
  }

  @Test
  void leavesAPipeAlone() {
    String line = "word ".repeat(100);
    assertEquals(List.of(line), WordWrap.wrap(line, 0));
  }

  @Test
  void splitsNoWordAndOverflowsOnlyWithOne() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      StringBuilder line = new StringBuilder();
      for (int k = random.nextInt(30); k >= 0; k--) {
        line.append(" ".repeat(1 + random.nextInt(2))).append("x".repeat(1 + random.nextInt(25)));
      }
      int width = 1 + random.nextInt(90);
      List<String> pieces = WordWrap.wrap(line.toString(), width);
      assertEquals(words(line.toString()), words(String.join(" ", pieces)));
      pieces.forEach(piece -> assertTrue(piece.length() <= width || words(piece).size() == 1));
    }
  }

  private static List<String> words(String text) {
    return List.of(text.strip().split(" +", -1));
  }
}
