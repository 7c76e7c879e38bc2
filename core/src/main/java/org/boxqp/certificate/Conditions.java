package org.boxqp.certificate;

import java.util.Arrays;
import org.boxqp.formulation.Triangle;

/** What every certificate of a proof must meet, used or not, and {@link ExactBound} relies on. */
final class Conditions {
  private Conditions() {}

  static void require(Certificate certificate, int n, Pace pace) throws Flaw {
    pace.spend(1);
    if (certificate.box().n() != n) {
      throw new Flaw("its box has " + certificate.box().n() + " variables, not " + n);
    }
    for (Certificate.Product product : certificate.products()) {
      pace.spend(1);
      requireTerm(n, product.weight(), product.a(), product.b());
    }
    for (Certificate.WeightedTriangle term : certificate.triangles()) {
      pace.spend(1);
      Triangle t = term.triangle();
      requireTerm(n, term.weight(), t.a(), t.b(), t.c());
    }
    for (Certificate.WeightedClique term : certificate.cliques()) {
      pace.spend(1);
      requireTerm(n, term.weight(), term.clique().literals());
    }
    for (double[] square : certificate.sharedSquares()) {
      pace.spend(1 + square.length);
      if (square.length > n + 1 || !Arrays.stream(square).allMatch(Double::isFinite)) {
        throw new Flaw("a square needs at most " + (n + 1) + " coefficients, all finite");
      }
    }
  }

  private static void requireTerm(int n, double weight, int... literals) throws Flaw {
    if (!(weight >= 0 && Double.isFinite(weight))) {
      throw new Flaw(
          "the multiplier of the literals "
              + Arrays.toString(literals)
              + " is "
              + weight
              + ", but must be finite and not negative");
    }
    for (int literal : literals) {
      if (literal < -n || literal > n) {
        throw new Flaw("the literal " + literal + " names no variable");
      }
    }
  }
}
