package org.boxqp.search;

import java.time.Duration;

/**
 * Runs the tasks of a search somewhere else, as on a cluster; see {@link Search#withExecutor}. A
 * task holds some open nodes and all that is needed to work on them. It has no side effects, so it
 * may be repeated after a loss, or run twice at once. Both sides must run the same release.
 */
public interface SubtreeExecutor {
  /** Returns how many tasks can run at once. It is asked again and again, and may change. */
  int slots();

  /**
   * Has {@link Search#runTask} called on a task, and waits for what that returns. Several threads
   * call this at once. An unchecked exception ends the search with status FAILED and its message.
   *
   * @throws InterruptedException when the search has ended, and no longer needs the task
   */
  byte[] run(byte[] task) throws InterruptedException;

  /** Returns the longest time after which a task starts no further node; 5 s by default. */
  default Duration taskLength() {
    return Duration.ofSeconds(5);
  }
}
