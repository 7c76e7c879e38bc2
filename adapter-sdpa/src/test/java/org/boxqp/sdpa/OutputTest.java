package org.boxqp.sdpa;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringReader;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Both readers, on one solution of the size that (RS) has for n = 1. */
class OutputTest {
  static final String CSDP =
      """
      5.0e-01 3.75e-01\s
      1 1 1 1 1.0e+00\s
      1 2 5 5 3.75e-01\s
      2 1 1 1 2.0e+00\s
      2 1 1 2 -1.0e+00\s
      2 1 2 2 3.0e+00\s
      2 2 1 1 1.0e-01\s
      2 2 2 2 2.0e-01\s
      2 2 3 3 3.0e-01\s
      2 2 4 4 4.0e-01\s
      2 2 5 5 5.0e-01
      """;

  static final String SDPA =
      """
      phase.value  = pdFEAS
         Iteration = 13
      xVec =
      {+5.0e-01,+3.75e-01}
      xMat =
      NOPRINT
      yMat =
      {
      { {+2.0e+00,-1.0e+00 },
        {-1.0e+00,+3.0e+00 }   }
      {+1.0e-01,+2.0e-01,+3.0e-01,+4.0e-01,+5.0e-01}
      }
          main
      """;

  static Stream<Arguments> outputs() {
    return Stream.of(Arguments.of(new Csdp(), CSDP), Arguments.of(new Sdpa(), SDPA));
  }

  private static Solution read(Program program, String text) throws IOException {
    Solution solution = new Solution(2, 2, 5);
    program.read(new Tokens(new StringReader(text), () -> {}), 0, solution);
    return solution;
  }

  @ParameterizedTest
  @MethodSource("outputs")
  void readsEveryNumberWithEitherLineEnd(Program program, String text) throws IOException {
    for (String end : new String[] {"\n", "\r\n"}) {
      Solution solution = read(program, text.replace("\n", end));
      assertArrayEquals(new double[] {0.5, 0.375}, solution.variables());
      assertArrayEquals(new double[] {-1, 3}, solution.block()[1]);
      assertArrayEquals(new double[] {0.1, 0.2, 0.3, 0.4, 0.5}, solution.diagonal());
    }
  }

  @ParameterizedTest
  @MethodSource("outputs")
  void refusesAFileThatIsCutAnywhere(Program program, String text) {
    for (int length = 0; length < text.length(); length++) {
      String cut = text.substring(0, length);
      assertThrows(IOException.class, () -> read(program, cut), cut);
    }
  }

  @ParameterizedTest
  @MethodSource("outputs")
  void namesTheLineOfAWordThatIsNoNumber(Program program, String text) {
    String message =
        assertThrows(IOException.class, () -> read(program, text.replace("4.0e-01", "4.0f")))
            .getMessage();
    assertTrue(message.matches("line 1[01] .*4.0f' in place of a number"), message);
  }

  @ParameterizedTest
  @MethodSource("outputs")
  void damageIsReadOrRefusedButNeverCrashes(Program program, String text) {
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 2000; trial++) {
      char[] damaged = text.toCharArray();
      damaged[random.nextInt(damaged.length)] = "09-e. \n\0{x".charAt(random.nextInt(10));
      try {
        read(program, new String(damaged));
      } catch (IOException e) {
        refused++;
      }
    }
    assertTrue(refused > 500, "only " + refused + " were refused");
  }

  @Test
  void valuesThatAreNotFiniteAreNoticed() throws IOException {
    assertFalse(read(new Csdp(), CSDP.replace("4.0e-01", "-nan")).isFinite());
    assertFalse(read(new Sdpa(), SDPA.replace("4.0e-01", "inf")).isFinite());
  }

  @Test
  void readsTheIterationLogs() {
    assertEquals(
        Optional.of(new Program.Step(4, -2.5, 0.5)),
        new Csdp().step("Iter:  4 Ap: 9.00e-01 Pobj: -2.50e+00 Ad: 9.00e-01 Dobj:  5.00e-01 "));
    assertEquals(
        Optional.of(new Program.Step(4, -25.6, 1.93)),
        new Sdpa().step(" 4 5.5e+00 0.0e+00 1.8e-17 +1.93e+00 -2.56e+01 1.6e+00 9.4e-01 1.00e-01"));
  }
}
