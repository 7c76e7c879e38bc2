package org.boxqp.mosek;

import org.boxqp.spi.RelaxationSolver;
import org.boxqp.testkit.SolverConformance;

/** Runs on real MOSEK with -Pmosek, and otherwise on the stand-in. */
class MosekConformanceTest extends SolverConformance {
  @Override
  protected RelaxationSolver solver() {
    return new MosekSolver();
  }

  /** The stand-in solves dense systems by plain elimination. */
  @Override
  protected int constrainedSize() {
    return getClass().getResource("/mosek/fusion/StandIn.class") == null
        ? super.constrainedSize()
        : 6;
  }
}
