package org.boxqp.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.boxqp.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Smoke tests: the command runs and judges values. No time is asserted. */
class BenchmarkCommandTest {
  private final StringWriter text = new StringWriter();

  private int run(String... args) {
    return BenchmarkCommand.run(
        new PrintWriter(text),
        Stream.concat(Arrays.stream(args), Stream.of("--warm-up=0", "--repeat=1"))
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(strings = {"r", "rs", "child", "constrained", "cuts", "solve"})
  void everyTaskSolvesEveryFamily(String task) {
    Stream<String> inputs =
        Stream.concat(
                Arrays.stream(Family.values()).map(Family::label),
                Stream.of("tridiagonal", "band", "three-terms", "block", "blocks"))
            .map(family -> family + ":12:1");
    assertEquals(0, run(Stream.concat(Stream.of(task), inputs).toArray(String[]::new)));
    assertTrue(text.toString().contains("13/13"), text::toString);
    assertFalse(text.toString().contains("!"), text::toString);
  }

  @Test
  void aWrongReferenceFailsTheRun(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("example.txt"), "2\n1 1\n-1 -2\n-2 1\n");
    Files.writeString(
        folder.resolve("values.csv"), "file,sense,rlt,sdp_rlt\nexample.txt,min,-0.25,0.01\n");
    assertEquals(0, run("r", folder.toString()));
    assertTrue(text.toString().contains("matches"), text::toString);
    assertEquals(1, run("rs", folder.toString()));
    assertTrue(text.toString().contains("DIFFERS"), text::toString);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void anOutsideSolverIsRunAndJudged(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("example.txt"), "1\n-7\n0\n");
    Files.writeString(folder.resolve("values.csv"), "file,sense,optimum\nexample.txt,min,-7\n");
    assertEquals(0, run("solve", "--solver", "cat", "cat {file}", "(-\\d)", file.toString()));
    assertFalse(text.toString().contains("!"), text::toString);
    assertEquals(1, run("solve", "--solver", "cat", "cat {file}", "(\\d)", file.toString()));
    assertEquals(0, run("solve", "--solver", "cat", "cat {file}", "done (.)", file.toString()));
    assertTrue(text.toString().contains("0/1"), text::toString);
  }

  @Test
  void theKernelsRun() {
    KernelBenchmarks kernels = new KernelBenchmarks();
    assertEquals(Status.OPTIMAL, kernels.minimumCut().status());
    assertEquals(100, kernels.hundredSteps().iterations());
    assertFalse(kernels.separation().isEmpty());
  }
}
