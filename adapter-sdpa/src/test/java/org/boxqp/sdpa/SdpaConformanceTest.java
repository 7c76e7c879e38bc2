package org.boxqp.sdpa;

import org.boxqp.spi.RelaxationSolver;
import org.boxqp.testkit.SolverConformance;
import org.junit.jupiter.api.BeforeAll;

class SdpaConformanceTest extends SolverConformance {
  private static final RelaxationSolver SOLVER = new SdpaSolver();

  @BeforeAll
  static void needsTheProgram() {
    Installed.assume(SOLVER, "the conformance suite");
  }

  @Override
  protected RelaxationSolver solver() {
    return SOLVER;
  }
}
