package org.boxqp.ortools;

/**
 * The time limits for successive runs of CLP, which counts the CPU seconds of the whole process. A
 * slice that has run out shows how many of them pass in a second of the clock: fewer than one on a
 * busy machine, and more beside other threads.
 */
final class CpuSlices {
  private static final double FIRST_SECONDS = 0.5;

  /** The clock seconds of the next slice. CLP loses work at each stop, so they double. */
  private double length = FIRST_SECONDS;

  private double cpuPerSecond = 1;
  private double granted;

  /** Returns the CPU seconds for the next run, given the clock seconds that are left. */
  double next(double secondsLeft) {
    granted = cpuPerSecond * Math.min(length, secondsLeft);
    return granted;
  }

  /** Records how long a run took that used up its slice. */
  void ranOut(double seconds) {
    cpuPerSecond = granted / Math.max(seconds, 1e-3);
    length *= 2;
  }
}
