package org.boxqp.builtin.internal.limits;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The threads that one solve may use. Beside the caller's, they start when first needed. They spin
 * between jobs, since waking a core can take as long as a job does.
 */
public final class Team {
  private static final long SPIN_NANOS = 5_000_000;

  private final List<Thread> helpers = new ArrayList<>();
  private int size = 1;
  private volatile @Nullable Job job;

  private static final class Job {
    final int count;
    final IntConsumer task;
    final AtomicInteger next = new AtomicInteger();
    final AtomicInteger done = new AtomicInteger();
    volatile @Nullable Throwable failure;

    Job(int count, IntConsumer task) {
      this.count = count;
      this.task = task;
    }

    boolean hasTasks() {
      return next.get() < count;
    }

    void work() {
      for (int k = next.getAndIncrement(); k < count; k = next.getAndIncrement()) {
        try {
          task.accept(k);
        } catch (RuntimeException | Error e) {
          failure = e;
        } finally {
          done.incrementAndGet();
        }
      }
    }
  }

  /** Lets the helpers go, and allows this many threads from now on. */
  public void resize(int threads) {
    helpers.forEach(Thread::interrupt);
    helpers.clear();
    job = null;
    size = threads == 1 ? 1 : Math.min(threads, Runtime.getRuntime().availableProcessors());
  }

  public int size() {
    return size;
  }

  /** Runs the tasks from 0 up to the count. None is still running when this returns or throws. */
  @SuppressWarnings("ThreadPriorityCheck") // As in help.
  public void forEach(int count, IntConsumer task) {
    Job current = new Job(count, task);
    job = current;
    while (helpers.size() + 1 < Math.min(size, count)) {
      Thread helper = new Thread(this::help, "boxqp-builtin");
      helper.start();
      helpers.add(helper);
    }
    helpers.forEach(LockSupport::unpark);
    current.work();
    while (current.done.get() < count) {
      Thread.yield();
    }
    if (current.failure instanceof Error error) {
      throw error;
    }
    if (current.failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // Yielding leaves the core to the JIT, if that wants it.
  private void help() {
    long idleSince = System.nanoTime();
    while (!Thread.currentThread().isInterrupted()) {
      Job current = job;
      if (current != null && current.hasTasks()) {
        current.work();
        idleSince = System.nanoTime();
      } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
        Thread.yield();
      } else {
        LockSupport.park(this);
      }
    }
  }
}
