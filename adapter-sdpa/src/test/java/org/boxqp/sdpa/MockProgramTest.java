package org.boxqp.sdpa;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.boxqp.BackendUnavailableException;
import org.boxqp.Cancellation;
import org.boxqp.Options;
import org.boxqp.Relaxations;
import org.boxqp.Result;
import org.boxqp.Status;
import org.boxqp.formulation.Formulation;
import org.boxqp.problem.BoxQp;
import org.boxqp.spi.Availability;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scripts stand in for programs that are absent, hang, crash or write nonsense. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class MockProgramTest {
  /** The minimum is -1/3, as is the value of (RS). */
  private static final BoxQp PROBLEM = BoxQp.of(new double[][] {{6}}, new double[] {-2});

  private static final String STEP = "echo 'Iter:  1 Ap: 1 Pobj: -9.0 Ad: 1 Dobj: 9.0'";
  private static final String HANG = "sleep 300 & echo $! >> \"$trace\"; " + STEP + "; wait";

  @TempDir Path folder;

  /** Writes a script that gives its version when asked, and else notes its folder and its id. */
  private Path script(String body) throws IOException {
    Path file = Files.createDirectories(folder.resolve("my programs")).resolve("mock");
    Files.writeString(
        file,
        """
        #!/bin/sh
        if [ $# -lt 2 ]; then echo 'CSDP 6.2.0, SDPA (Version 7.3.16)'; exit; fi
        trace='%s'
        pwd > "$trace"; echo $$ >> "$trace"
        %s
        """
            .formatted(folder.resolve("trace"), body));
    assertTrue(file.toFile().setExecutable(true));
    return file;
  }

  private static Result solve(String id, Object program, Options options) {
    return Relaxations.builder()
        .backend(id)
        .option(id, "path", program.toString())
        .build()
        .solve(PROBLEM, Formulation.RS, options);
  }

  private Result solveWith(String id, String output) throws IOException {
    Path file = Files.writeString(folder.resolve("output"), output);
    return solve(id, script("cp '" + file + "' " + Program.OUTPUT), Options.defaults());
  }

  private void assertEnds(Status status, String message, Result result) throws Exception {
    assertEquals(status, result.status());
    assertTrue(result.claim().message().contains(message), result.claim().message());
    assertTrue(result.bound() <= -1.0 / 3);
    assertNothingIsLeft();
  }

  private void assertNothingIsLeft() throws Exception {
    List<String> trace = Files.readAllLines(folder.resolve("trace"));
    assertFalse(Files.exists(Path.of(trace.get(0))), "the folder is left");
    for (String id : trace.subList(1, trace.size())) {
      // A dead process whose parent has not yet collected it has no command.
      while (ProcessHandle.of(Long.parseLong(id)).flatMap(p -> p.info().command()).isPresent()) {
        Thread.sleep(10);
      }
    }
  }

  @Test
  void anAbsentProgramNamesTheCommandThatInstallsIt() {
    String detail =
        Installation.find(new Sdpa(), "sdpa", folder.toString()).availability().detail();
    assertTrue(detail.contains("not on the PATH; install it with 'sudo apt-get install sdpa'"));
    String message =
        assertThrows(
                BackendUnavailableException.class, () -> solve("csdp", folder, Options.defaults()))
            .getMessage();
    assertTrue(message.contains("not an executable file") && message.contains("coinor-csdp"));
  }

  @Test
  void aProgramIsFoundOnThePathAndAskedWhatItIs() throws IOException {
    Path file = script("");
    String path = folder + "::" + file.getParent();
    assertEquals(
        Availability.yes("CSDP 6.2.0 at " + file),
        Installation.find(new Csdp(), "mock", path).availability());
    Files.writeString(file, "#!/bin/sh\necho 'libsdp.so.0: cannot open' >&2; exit 127\n");
    Availability broken = new CsdpSolver().availability(Map.of("path", file.toString()));
    assertFalse(broken.available());
    assertTrue(broken.detail().contains("does not answer as CSDP: libsdp.so.0"), broken.detail());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "csdp | echo 'Storage allocation failed!'; exit 205 | 205; it last said: Storage",
        "sdpa | echo 'Memory Exhausted'; mkdir deep; touch deep/core | no solution file",
        "sdpa | kill -KILL $$ | want of memory",
        "csdp | kill -TERM $$ | exit code 143"
      })
  void aCrashIsAFailureWithItsCause(String id, String body, String cause) throws Exception {
    assertEnds(Status.FAILED, cause, solve(id, script(body), Options.defaults()));
  }

  @ParameterizedTest
  @CsvSource({"csdp", "sdpa"})
  void aBadSolutionIsNeverOptimal(String id) throws Exception {
    String output = id.equals("csdp") ? OutputTest.CSDP : OutputTest.SDPA;
    assertEnds(Status.INACCURATE, "short of the gap", solveWith(id, output));
    assertEnds(Status.FAILED, "ends early", solveWith(id, output.substring(0, 150)));
    assertEnds(Status.FAILED, "NaN", solveWith(id, output.replace("4.0e-01", "nan")));
    assertEnds(Status.FAILED, "in place of", solveWith(id, output.replace("4.0e-01", "four")));
  }

  @Test
  void aCancellationKillsTheProgramAndItsChildren() throws Exception {
    Cancellation cancellation = new Cancellation();
    Options options =
        Options.defaults().withCancellation(cancellation).withListener(p -> cancellation.cancel());
    assertEnds(Status.INTERRUPTED, "leaves no solution", solve("csdp", script(HANG), options));
  }

  @Test
  void soDoesAnInterrupt() throws Exception {
    Options options = Options.defaults().withListener(p -> Thread.currentThread().interrupt());
    Result result = solve("csdp", script(HANG), options);
    assertTrue(Thread.interrupted());
    assertEnds(Status.INTERRUPTED, "", result);
  }

  @Test
  void soDoesATimeLimit() throws Exception {
    Options options = Options.defaults().withTimeLimit(Duration.ofSeconds(1));
    assertEquals(Status.TIME_LIMIT, solve("sdpa", script(HANG), options).status());
    // On a slow machine the time may be up before the script starts.
    if (Files.exists(folder.resolve("trace"))) {
      assertNothingIsLeft();
    }
  }

  @Test
  void soDoesTheEndOfTheJvm() throws Exception {
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Application.class.getName(),
                script(HANG).toString())
            .start();
    try {
      assertEquals("running", jvm.inputReader().readLine());
      jvm.destroy();
      assertEquals(143, jvm.waitFor());
      assertNothingIsLeft();
    } finally {
      jvm.destroyForcibly();
    }
  }

  @Test
  void aProblemBeyondTheMemoryIsDeclined() throws IOException {
    double[] ones = new double[1500];
    Arrays.fill(ones, 1);
    Result result =
        Relaxations.builder()
            .backend("csdp")
            .option("csdp", "path", script("").toString())
            .build()
            .solve(BoxQp.of(new double[1500][1500], ones), Formulation.RS);
    assertEquals(Status.FAILED, result.status());
    assertTrue(result.claim().message().contains("GB"), result.claim().message());
    assertFalse(Files.exists(folder.resolve("trace")));
  }

  /** A user of the library who cancels nothing. */
  static final class Application {
    private Application() {}

    public static void main(String[] arguments) {
      solve(
          "csdp",
          arguments[0],
          Options.defaults().withListener(p -> System.out.println("running")));
    }
  }
}
