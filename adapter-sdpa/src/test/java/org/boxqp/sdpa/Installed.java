package org.boxqp.sdpa;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.abort;

import org.boxqp.spi.Availability;
import org.boxqp.spi.RelaxationSolver;

/** Skips tests aloud where their program is absent, or fails them with -Dprograms.required. */
final class Installed {
  private Installed() {}

  static void assume(RelaxationSolver solver, String tests) {
    Availability availability = solver.availability();
    if (!availability.available()) {
      String message = tests + " of " + solver.id() + ": " + availability.detail();
      assertFalse(Boolean.getBoolean("programs.required"), "cannot run " + message);
      System.out.println("SKIPPED " + message);
      abort(message);
    }
  }
}
