package org.boxqp.search;

import static org.boxqp.search.Verdicts.PROVING;
import static org.boxqp.search.Verdicts.assertSolved;
import static org.boxqp.search.Verdicts.assertSound;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.boxqp.Cancellation;
import org.boxqp.Status;
import org.boxqp.certificate.Proof;
import org.boxqp.problem.BoxQp;
import org.boxqp.spi.Answer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Searches whose tasks run in this process, and are as short as can be unless a test says so. */
class SubtreeExecutorTest {
  private static final BoxQp PROBLEM = Problems.mixed(18, 1);

  private final Search linear = Backends.linear();
  private final AtomicInteger tasks = new AtomicInteger();

  private interface Run {
    byte[] answer(byte[] task) throws InterruptedException;
  }

  private record Executor(int slots, Duration taskLength, Run work) implements SubtreeExecutor {
    @Override
    public byte[] run(byte[] task) throws InterruptedException {
      return work.answer(task);
    }
  }

  private byte[] answer(Search search, byte[] task) {
    tasks.incrementAndGet();
    return search.runTask(task, 1, Long.MAX_VALUE);
  }

  private Search spread(Search search, int slots, int millis) {
    return search.withExecutor(
        new Executor(slots, Duration.ofMillis(millis), task -> answer(search, task)));
  }

  private Search linearWith(Run work) {
    return linear.withExecutor(new Executor(3, Duration.ZERO, work));
  }

  @Test
  void matchesEnumeration() {
    for (int seed = 0; seed < 48; seed++) {
      BoxQp problem =
          seed % 2 == 0 ? Problems.varied(seed / 2, 6) : SparseProblems.varied(seed / 2, 7);
      SearchOptions options = PROVING.withStructure(seed % 2 == 1);
      Verdicts.assertMatchesEnumeration(
          problem, spread(Backends.builtin(), 1 + seed % 3, seed % 5).solve(problem, options));
    }
  }

  @Test
  void manyTasksGiveOneProofOfTheLocalOptimum() {
    double optimum = linear.solve(PROBLEM, PROVING).objective();
    for (int millis : new int[] {0, 5}) {
      SearchResult result = spread(linear, 4, millis).solve(PROBLEM, PROVING);
      assertSolved(PROBLEM, result);
      assertEquals(optimum, result.objective(), 1e-4 * optimum);
      assertEquals(List.of(Method.SDP), result.methods());
    }
    assertTrue(tasks.get() > 20, tasks::toString);
  }

  @Test
  void mirrorsAndCliquesComeBackFromTasks() {
    for (int seed = 0; seed < 7; seed++) {
      BoxQp cut = DenseBinaryTest.cut(13 + seed, seed);
      SearchResult result = spread(Backends.builtin(), 2, 0).solve(cut, PROVING.withGap(0));
      assertSolved(cut, result);
      assertTrue(result.proof().orElseThrow().steps().contains(new Proof.Mirror()));
    }
  }

  @Test
  void oneLongTaskIsTheLocalSearch() {
    SearchResult local = linear.solve(PROBLEM, PROVING);
    SearchResult result = spread(linear, 1, 600_000).solve(PROBLEM, PROVING);
    assertEquals(1, tasks.get());
    assertEquals(local.toString(), result.toString());
    assertEquals(local.proof().orElseThrow().steps(), result.proof().orElseThrow().steps());
  }

  @Test
  void aRepeatedOrInterruptedTaskChangesNoResult() {
    SearchResult result =
        linearWith(
                task -> {
                  if (tasks.get() % 3 == 1) {
                    Thread.currentThread().interrupt();
                    return answer(linear, task);
                  }
                  linear.runTask(task, 2, Long.MAX_VALUE);
                  return answer(linear, task);
                })
            .solve(PROBLEM, PROVING);
    assertSolved(PROBLEM, result);
    assertEquals(List.of(), result.notes());
  }

  @Test
  void aCheckpointMovesBothWaysAndEveryStopIsProved(@TempDir Path folder) {
    BoxQp inPieces = SparseProblems.copies(Problems.evenSplit(5, 0.125), 2);
    for (BoxQp problem : List.of(PROBLEM, inPieces)) {
      boolean structure = problem.equals(inPieces);
      Search search = structure ? Backends.builtin() : linear;
      SearchOptions stepwise =
          PROVING
              .withStructure(structure)
              .withCheckpoint(folder.resolve("c" + structure))
              .withNodeLimit(structure ? 3 : 15);
      SearchResult result = search.solve(problem, stepwise.withNodeLimit(0));
      int calls = 0;
      for (; calls < 200 && result.status() == Status.NODE_LIMIT; calls++) {
        long before = result.nodes();
        result = (calls % 2 == 0 ? spread(search, 3, 2) : search).solve(problem, stepwise);
        assertSound(problem, result);
        assertTrue(result.nodes() <= before + (structure ? 3 : 15), result::toString);
      }
      assertTrue(calls > 2);
      assertSolved(problem, result);
    }
  }

  @Test
  void aLostClusterEndsTheSearchWithWhatItHad(@TempDir Path folder) {
    SearchOptions saving = PROVING.withCheckpoint(folder.resolve("c"));
    SearchResult result =
        linearWith(
                task -> {
                  if (tasks.get() >= 8) {
                    throw new IllegalStateException("the cluster is gone");
                  }
                  return answer(linear, task);
                })
            .solve(PROBLEM, saving);
    assertEquals(Status.FAILED, result.status());
    assertEquals(List.of("a task failed: the cluster is gone"), result.notes());
    assertTrue(result.nodes() > 0);
    assertSound(PROBLEM, result);
    assertSolved(PROBLEM, linear.solve(PROBLEM, saving));
  }

  @Test
  void aTaskThatNeverAnswersIsCalledOff() {
    Cancellation cancellation = new Cancellation();
    Run hanging =
        task -> {
          if (tasks.get() >= 5) {
            cancellation.cancel();
            new CountDownLatch(1).await();
          }
          return answer(linear, task);
        };
    SearchResult result =
        linearWith(hanging).solve(PROBLEM, PROVING.withCancellation(cancellation));
    assertEquals(Status.INTERRUPTED, result.status());
    assertSound(PROBLEM, result);

    result = linearWith(hanging).solve(PROBLEM, PROVING.withTimeLimit(Duration.ofMillis(100)));
    assertEquals(Status.TIME_LIMIT, result.status());
    assertSound(PROBLEM, result);
  }

  @Test
  void nodesOnWhichTheBackendFailsAreNotHandedOutForEver() {
    Search failing = Backends.custom((builtin, request) -> Answer.of(Status.FAILED));
    SearchResult result = spread(failing, 2, 3).solve(PROBLEM, PROVING.withNodeLimit(1000));
    assertEquals(Status.FAILED, result.status());
    assertTrue(result.nodes() < 20, result::toString);
    assertTrue(result.notes().get(0).startsWith("the backend failed"), result.notes()::toString);
    assertFalse(result.openNodes().isEmpty());
    assertSound(PROBLEM, result);
  }

  @Test
  void aDamagedAnswerIsNotBelieved() {
    SearchResult result =
        linearWith(
                task -> {
                  byte[] bytes = answer(linear, task);
                  bytes[bytes.length / 2] ^= 1;
                  return bytes;
                })
            .solve(PROBLEM, PROVING);
    assertEquals(Status.FAILED, result.status());
    assertEquals(0, result.nodes());
    assertTrue(result.notes().get(0).contains("checksum"), result.notes()::toString);
  }

  @Test
  void refusesABranchingRuleThatCannotTravel() {
    SearchOptions own = PROVING.withBranchingRule(r -> new BranchingRule.Branch(0, 0));
    assertThrows(IllegalArgumentException.class, () -> spread(linear, 2, 0).solve(PROBLEM, own));
  }
}
