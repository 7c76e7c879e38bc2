package org.boxqp.sdpa;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Locale;
import org.boxqp.formulation.Formulation;
import org.boxqp.formulation.UnitProblem;

/** Declines a problem that would have the system kill the program, or something else. */
final class Memory {
  /** Any machine has this much, so the system need not be asked. */
  private static final double SMALL = 5e8;

  private Memory() {}

  /** Each step factorises a dense matrix with a row for each entry of (x, X) in the model. */
  static void require(UnitProblem problem, Formulation formulation) throws IOException {
    double n = problem.n();
    double order = formulation.isSemidefinite() ? n * (n + 3) / 2 : n + problem.nonzeros() / 2.0;
    double bytes = order * order * Double.BYTES;
    if (bytes > SMALL
        && ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
        && bytes > system.getTotalMemorySize() / 2.0) {
      throw new IOException(
          String.format(
              Locale.ROOT,
              "at n = %d it may need %.1f GB, more than half of the memory; use the backend"
                  + " builtin",
              problem.n(),
              bytes / 1e9));
    }
  }
}
