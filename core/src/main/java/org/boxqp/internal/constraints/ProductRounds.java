package org.boxqp.internal.constraints;

import java.util.List;
import java.util.function.BiFunction;
import org.boxqp.Node;
import org.boxqp.Status;
import org.boxqp.WarmStart;
import org.boxqp.formulation.Triangle;
import org.boxqp.formulation.UnitProblem;
import org.boxqp.internal.certifying.Certified;
import org.boxqp.internal.certifying.FeasiblePoint;

/** Solves a node with side constraints, and again for as long as it violates their products. */
public final class ProductRounds {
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
      best = best == null || latest.bound() >= best.bound() ? latest : withBoundOf(best, latest);
      if (best.bound() >= cutoff
          || !hasPoint(latest)
          || !constraints.addViolatedProducts(latest.primal().point(), threshold)) {
        return best;
      }
      triangles = latest.problem().triangles();
      next = node.withWarmStart(WarmStart.of(backend, node.box(), latest.answer().state()));
      // Until it is replaced, the point must not pass for a solution.
      best = withPoint(best, new FeasiblePoint(latest.primal().point(), Double.POSITIVE_INFINITY));
    }
  }

  /** A backend that gave up on the cutoff has no point worth separating. */
  private static boolean hasPoint(Certified latest) {
    Status claimed = latest.answer().status();
    return claimed == Status.OPTIMAL
        || (claimed == Status.INACCURATE && Double.isFinite(latest.primal().value()));
  }

  private static Certified withBoundOf(Certified earlier, Certified latest) {
    return withPoint(latest.withBoundOf(earlier), latest.primal());
  }

  private static Certified withPoint(Certified certified, FeasiblePoint point) {
    return new Certified(certified.problem(), certified.answer(), certified.dual(), point);
  }
}
