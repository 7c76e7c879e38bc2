package org.boxqp;

import java.util.stream.IntStream;
import org.boxqp.certificate.Proof;
import org.boxqp.internal.arithmetic.Enclosure;
import org.boxqp.problem.Box;
import org.boxqp.problem.BoxQp;

/** Certifies what a {@link Proof.Mirror} claims. */
public final class Symmetry {
  private Symmetry() {}

  /**
   * Returns whether each point of the box has exactly the value of its reflection in the middle, as
   * a cut has that of its complement. Data that miss this by rounding do not count.
   */
  public static boolean isOwnMirrorImage(BoxQp problem) {
    return IntStream.range(0, problem.n())
        .allMatch(i -> problem.box().isFixed(i) || isLevelAtMiddle(problem, i));
  }

  private static boolean isLevelAtMiddle(BoxQp problem, int i) {
    Box box = problem.box();
    Enclosure twice = new Enclosure().addProduct(2, problem.c(i));
    problem.forEachInRow(
        i, (j, q) -> twice.addProduct(q, box.lower(j)).addProduct(q, box.upper(j)));
    return twice.value() == 0 && twice.radius() == 0;
  }
}
