package org.boxqp.internal.constraints;

import java.util.List;
import java.util.function.BiFunction;
import org.boxqp.Node;
import org.boxqp.Status;
import org.boxqp.WarmStart;
import org.boxqp.formulation.LiftedPoint;
import org.boxqp.formulation.Triangle;
import org.boxqp.formulation.UnitProblem;
import org.boxqp.internal.certifying.Certified;

/** Solves a node with side constraints, and again for as long as it violates their products. */
public final class ProductRounds {
  /** At a point that misses the cuts themselves, only larger violations mean anything. */
  private static final double ROUGH = 1e-2;

  private ProductRounds() {}

  /**
   * Returns the last round, with the best bound of all. Each round adds a product, so they end.
   *
   * @param unit the problem with the node's triangles, and without general cuts
   * @param threshold the violation up to which a cut counts as met
   * @param cutoff the bound of the unit problem that is enough
   */
  public static Certified run(
      SideConstraints constraints,
      UnitProblem unit,
      Node node,
      String backend,
      double threshold,
      double cutoff,
      BiFunction<UnitProblem, Node, Certified> solve) {
    List<Triangle> triangles = unit.triangles();
    Node next = node;
    Certified best = null;
    while (true) {
      Certified latest = solve.apply(unit.withCuts(constraints.cuts(), triangles), next);
      boolean rose = best == null || latest.bound() > best.bound();
      best = best == null || rose ? latest : withBoundOf(best, latest);
      // A backend that has given up on the cutoff leaves a rough point, which is worth a try.
      Status claimed = latest.answer().status();
      boolean solved = claimed == Status.OPTIMAL;
      LiftedPoint point = latest.answer().point().orElse(null);
      if (best.bound() >= cutoff
          || point == null
          || !(solved || (claimed == Status.INACCURATE && rose))
          || !constraints.addViolatedProducts(
              point,
              Double.isFinite(latest.primal().value()) ? threshold : Math.max(threshold, ROUGH))) {
        return best;
      }
      triangles = latest.problem().triangles();
      next = node.withWarmStart(WarmStart.of(backend, node.box(), latest.answer().state()));
    }
  }

  /** The earlier point violates products that have been added since, so it is not kept. */
  private static Certified withBoundOf(Certified earlier, Certified latest) {
    Certified both = latest.withBoundOf(earlier);
    return new Certified(both.problem(), both.answer(), both.dual(), latest.primal());
  }
}
