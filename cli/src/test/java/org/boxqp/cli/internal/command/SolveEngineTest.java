package org.boxqp.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.boxqp.Relaxations;
import org.boxqp.cli.CommandTest;
import org.boxqp.cli.Shell;
import org.boxqp.cli.SolveEngine;
import org.boxqp.search.Search;
import org.boxqp.search.SubtreeExecutor;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Option;

class SolveEngineTest extends CommandTest {
  private final Engine engine = new Engine();

  /** Starts with one slot, and has all of them once a task has come, as a cluster may. */
  private static final class Engine implements SolveEngine, SubtreeExecutor {
    @Option(names = "--slots", description = "How many tasks run at once.")
    int slots = 1;

    final AtomicInteger tasks = new AtomicInteger();
    final AtomicInteger running = new AtomicInteger();
    final AtomicInteger mostRunning = new AtomicInteger();
    CountDownLatch together = new CountDownLatch(0);
    Search search;

    @Override
    public SubtreeExecutor start(
        Relaxations relaxations, List<URL> plugins, Consumer<String> notes) {
      search = Search.on(relaxations);
      notes.accept("started");
      return this;
    }

    @Override
    public int slots() {
      return tasks.get() == 0 ? 1 : slots;
    }

    @Override
    public byte[] run(byte[] task) throws InterruptedException {
      tasks.incrementAndGet();
      mostRunning.accumulateAndGet(running.incrementAndGet(), Math::max);
      together.countDown();
      assertTrue(together.await(1, TimeUnit.MINUTES));
      byte[] answer = search.runTask(task, 1, Long.MAX_VALUE);
      running.decrementAndGet();
      return answer;
    }
  }

  private Shell.Ran run(Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    List<String> words = Arrays.stream(args).map(String::valueOf).toList();
    int code = Dispatcher.run(shell.process(out, err, 0), words, Optional.of(engine));
    return new Shell.Ran(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  private static List<JsonNode> untimed(Shell.Ran ran) throws IOException {
    List<JsonNode> objects = ran.objects();
    objects.forEach(object -> ((ObjectNode) object).remove("seconds"));
    return objects;
  }

  @Test
  void aBatchTakesOneTaskForEachInputAndPrintsWhatALocalOneDoes() throws IOException {
    Object uneven = shell.file("uneven.txt", Shell.ODD_UNEVEN);
    Object bad = shell.file("bad.txt", "2\n1 x\n");
    engine.together = new CountDownLatch(2);
    assertEquals(
        untimed(shell.run("solve", "--json", "--threads", 1, uneven, bad, convex).exits(2)),
        untimed(
            run("solve", "--json", "--slots", 3, uneven, bad, convex).exits(2).says("started")));
    assertEquals(2, engine.tasks.get());
    assertEquals(2, engine.mostRunning.get());
  }

  @Test
  void threadsCapTheTasks() throws IOException {
    Object uneven = shell.file("uneven.txt", Shell.ODD_UNEVEN);
    Object large = Shell.EXAMPLES.resolve("random-40.txt");
    run("solve", "--slots", 8, "--threads", 1, large, uneven, convex).exits(0);
    assertEquals(1, engine.mostRunning.get());
  }

  @Test
  void offersOnlySolveWithTheEnginesFlags() {
    run("solve", "--help").exits(0).prints("--slots", "--checkpoint");
    run("bound", odd).exits(2).says("unknown command 'bound'; known: solve");
    shell.run("solve", "--slots", 2, odd).exits(2).says("--slots");
  }
}
