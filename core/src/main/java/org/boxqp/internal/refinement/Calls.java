package org.boxqp.internal.refinement;

import java.util.List;
import org.boxqp.Node;
import org.boxqp.Options;
import org.boxqp.formulation.UnitProblem;
import org.boxqp.internal.calling.TriangleRounds;
import org.boxqp.internal.certifying.Certified;
import org.boxqp.internal.limits.Clock;
import org.boxqp.internal.normalising.Normalization;
import org.boxqp.spi.RelaxationSolver;
import org.boxqp.spi.Workspace;

/** The calls of a backend for one node, which share its limits. */
public final class Calls implements Refinement.Backend {
  private final RelaxationSolver solver;
  private final Workspace workspace;
  private final Clock clock;
  private long iterations;
  private double backendSeconds;

  /** Prepares the calls. */
  public Calls(RelaxationSolver solver, Workspace workspace, Clock clock) {
    this.solver = solver;
    this.workspace = workspace;
    this.clock = clock;
  }

  @Override
  public Certified solve(Normalization map, Node node, Options options) {
    UnitProblem unit = map.unit().orElseThrow();
    return solve(map, unit.withCuts(List.of(), map.unitTriangles(node.triangles())), node, options);
  }

  /** Solves a unit problem that the caller has made from the node. */
  public Certified solve(Normalization map, UnitProblem unit, Node node, Options options) {
    Options left = options.withIterationLimit(Math.max(0, options.iterationLimit() - iterations));
    TriangleRounds rounds = new TriangleRounds(map, node, left, clock, solver);
    Certified best = rounds.run(unit, workspace);
    iterations += rounds.iterations();
    backendSeconds += rounds.backendSeconds();
    return best;
  }

  /** Returns the iterations of all calls. */
  public long iterations() {
    return iterations;
  }

  /** Returns the time that all calls spent in the backend. */
  public double backendSeconds() {
    return backendSeconds;
  }
}
