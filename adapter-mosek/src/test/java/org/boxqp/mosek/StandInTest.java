package org.boxqp.mosek;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import mosek.fusion.StandIn;
import org.boxqp.Cancellation;
import org.boxqp.Options;
import org.boxqp.Relaxations;
import org.boxqp.Result;
import org.boxqp.Status;
import org.boxqp.formulation.Formulation;
import org.boxqp.problem.BoxQp;
import org.boxqp.spi.Availability;
import org.boxqp.spi.RelaxationSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What only the stand-in can show: broken installations, and the life cycle of a model. */
class StandInTest {
  /** Example 4.1, whose optimum is 0. */
  private static final BoxQp PROBLEM =
      BoxQp.of(new double[][] {{-1, -2}, {-2, 1}}, new double[] {1, 1});

  private static Consumer<String> on(String name, Runnable action) {
    return call -> {
      if (call.equals(name)) {
        action.run();
      }
    };
  }

  private static void expire() {
    throw new IllegalStateException("licence expired");
  }

  private static void assertUnavailable(Availability availability, String remedy, String cause) {
    assertFalse(availability.available());
    assertTrue(availability.detail().contains(remedy), availability.detail());
    assertTrue(availability.detail().contains(cause), availability.detail());
  }

  private static Availability probe(Consumer<String> observer) {
    return StandIn.observing(observer, () -> new MosekSolver().availability());
  }

  private static Result solve(Options options, Consumer<String> observer) {
    MosekSolver solver = new MosekSolver();
    assertTrue(solver.availability().available());
    Relaxations facade = Relaxations.builder().solver(solver).backend("mosek").build();
    return StandIn.observing(observer, () -> facade.solve(PROBLEM, Formulation.RS, options));
  }

  @Test
  void aMissingLicenceNamesTheRemedy() {
    assertUnavailable(probe(on("solve", StandInTest::expire)), "MOSEKLM_LICENSE_FILE", "expired");
  }

  @Test
  void aMissingLibraryNamesTheRemedy() {
    Availability availability = probe(on("new", () -> System.loadLibrary("absent")));
    assertUnavailable(availability, "which holds the binaries", "absent");
  }

  @Test
  void aMissingJarNamesTheRemedy() throws IOException, ReflectiveOperationException {
    URL[] classes = {MosekSolver.class.getProtectionDomain().getCodeSource().getLocation()};
    try (URLClassLoader withoutFusion =
        new URLClassLoader(classes, getClass().getClassLoader()) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.startsWith("mosek.")) {
              throw new ClassNotFoundException(name);
            }
            return name.startsWith(MosekSolver.class.getPackageName())
                ? findClass(name)
                : super.loadClass(name, resolve);
          }
        }) {
      Class<?> type = withoutFusion.loadClass(MosekSolver.class.getName());
      RelaxationSolver solver = (RelaxationSolver) type.getConstructor().newInstance();
      assertUnavailable(solver.availability(), "com.mosek:mosek", "mosek/fusion");
    }
  }

  @Test
  void limitsReachTheModelWhichIsThenDisposedOf() {
    List<String> calls = new ArrayList<>();
    Result result =
        solve(
            Options.defaults()
                .withThreads(3)
                .withIterationLimit(4)
                .withTimeLimit(Duration.ofHours(1)),
            calls::add);
    assertEquals(
        List.of(
            "new", "numThreads=3", "optimizerMaxTime", "intpntMaxIterations=4", "solve", "dispose"),
        calls);
    assertEquals(Status.ITERATION_LIMIT, result.status());
  }

  @Test
  void aFailedSolveIsDisposedOfAndKeepsABound() {
    List<String> calls = new ArrayList<>();
    Consumer<String> recorder = calls::add;
    Result result = solve(Options.defaults(), recorder.andThen(on("solve", StandInTest::expire)));
    assertEquals(Status.FAILED, result.status());
    assertTrue(result.claim().message().contains("licence expired"));
    assertTrue(result.bound() <= 0);
    assertEquals("dispose", calls.get(calls.size() - 1));
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aSolveThatIgnoresItsTimeLimitIsBroken() {
    Semaphore broken = new Semaphore(0);
    Consumer<String> observer =
        on("solve", broken::acquireUninterruptibly).andThen(on("breakSolver", broken::release));
    Result result = solve(Options.defaults().withTimeLimit(Duration.ofMillis(200)), observer);
    assertEquals(Status.TIME_LIMIT, result.status());
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void cancellationBreaksARunningSolve() {
    Cancellation cancellation = new Cancellation();
    Semaphore broken = new Semaphore(0);
    Consumer<String> observer =
        on("solve", cancellation::cancel)
            .andThen(on("solve", broken::acquireUninterruptibly))
            .andThen(on("breakSolver", broken::release));
    Result result = solve(Options.defaults().withCancellation(cancellation), observer);
    assertEquals(Status.INTERRUPTED, result.status());
    assertTrue(result.bound() <= 0);
  }
}
