package org.boxqp.spark;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.boxqp.Relaxations;
import org.boxqp.search.SubtreeExecutor;

/**
 * Runs each task as a Spark job of its own, so that none waits for another. Spark places it, and
 * repeats it if its executor is lost.
 */
final class SparkExecutor implements SubtreeExecutor {
  private static final String TASK_SECONDS = "spark.boxqp.taskSeconds";

  private final JavaSparkContext context;
  private final SubtreeFunction function;
  private final double coresPerTask;
  private final Duration taskLength;

  SparkExecutor(JavaSparkContext context, Relaxations relaxations) {
    this.context = context;
    SparkConf conf = context.getConf();
    coresPerTask = conf.getDouble("spark.task.cpus", 1);
    function = new SubtreeFunction(relaxations.settings(), Math.max(1, (int) coresPerTask));
    taskLength =
        conf.contains(TASK_SECONDS)
            ? duration(conf.get(TASK_SECONDS))
            : SubtreeExecutor.super.taskLength();
  }

  private static Duration duration(String seconds) {
    if (!seconds.strip().matches("\\d+\\.?\\d*|\\.\\d+")) {
      throw new IllegalArgumentException(
          TASK_SECONDS + " must be a number such as 5 or 0.5, but is '" + seconds + "'");
    }
    return Duration.ofMillis((long) (1e3 * Double.parseDouble(seconds)));
  }

  @Override
  public int slots() {
    try {
      return (int) (context.defaultParallelism() / coresPerTask);
    } catch (IllegalStateException stopped) {
      // The next task fails, and says why.
      return 1;
    }
  }

  /** Starts a job that gets the executors ready, as many as there are by now. */
  Future<Void> prepare() {
    SubtreeFunction sent = function;
    int tasks = Math.max(1, slots());
    return context.parallelize(List.of(), tasks).foreachPartitionAsync(none -> sent.prepare());
  }

  @Override
  public byte[] run(byte[] task) throws InterruptedException {
    // This holds for the calling thread alone. An interrupt is what ends a search.
    context.setInterruptOnCancel(true);
    Future<List<byte[]>> job = null;
    try {
      job = context.parallelize(List.of(task), 1).map(function).collectAsync();
      return job.get().get(0);
    } catch (InterruptedException e) {
      Objects.requireNonNull(job).cancel(true);
      throw e;
    } catch (ExecutionException | IllegalStateException e) {
      throw new IllegalStateException(reason(e), e);
    }
  }

  /** Returns the innermost cause, without the stack traces that Spark puts into its messages. */
  static String reason(Throwable thrown) {
    Throwable cause = thrown;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause instanceof OutOfMemoryError) {
      return "out of memory; raise spark.executor.memory, or the driver's heap in local mode";
    }
    String text =
        cause instanceof Error || cause.getMessage() == null
            ? cause.toString()
            : cause.getMessage();
    return text.lines().findFirst().orElse(text);
  }

  @Override
  public Duration taskLength() {
    return taskLength;
  }
}
