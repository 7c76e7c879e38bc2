package org.boxqp.builtin.internal.limits;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The threads that one solve may use. Beside the caller's, they start when first needed. */
public final class Team {
  private int size = 1;
  private @Nullable ExecutorService helpers;

  /** Lets the helpers go, and allows this many threads from now on. */
  public void resize(int threads) {
    if (helpers != null) {
      helpers.shutdown();
      helpers = null;
    }
    size = Math.max(1, Math.min(threads, Runtime.getRuntime().availableProcessors()));
  }

  public int size() {
    return size;
  }

  /** Runs the tasks from 0 up to the count. None is still running when this returns or throws. */
  public void forEach(int count, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    Runnable work =
        () -> {
          for (int k = next.getAndIncrement(); k < count; k = next.getAndIncrement()) {
            task.accept(k);
          }
        };
    if (size == 1 || count <= 1) {
      work.run();
      return;
    }
    List<CompletableFuture<Void>> shares = new ArrayList<>();
    for (int k = 1; k < Math.min(size, count); k++) {
      shares.add(CompletableFuture.runAsync(work, helpers()));
    }
    shares.add(CompletableFuture.runAsync(work, Runnable::run));
    try {
      CompletableFuture.allOf(shares.toArray(new CompletableFuture<?>[0])).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private ExecutorService helpers() {
    if (helpers == null) {
      helpers = Executors.newFixedThreadPool(size - 1, work -> new Thread(work, "boxqp-builtin"));
    }
    return helpers;
  }
}
