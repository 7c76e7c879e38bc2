package org.boxqp.cli.internal.batch;

import java.time.Duration;
import org.boxqp.search.SubtreeExecutor;

/**
 * What one input gets of an executor: an equal share, as it would of threads.
 *
 * @param most the slots that all inputs together may use
 */
public record SharedExecutor(SubtreeExecutor whole, int most, int inputs)
    implements SubtreeExecutor {
  /** Returns the slots of all inputs together. */
  public int total() {
    return Math.max(1, Math.min(most, whole.slots()));
  }

  @Override
  public int slots() {
    return Math.max(1, total() / inputs);
  }

  @Override
  public byte[] run(byte[] task) throws InterruptedException {
    return whole.run(task);
  }

  @Override
  public Duration taskLength() {
    return whole.taskLength();
  }
}
