package org.boxqp.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.boxqp.certificate.Premises.Binary;
import org.boxqp.certificate.Premises.Use;
import org.boxqp.formulation.Cut;
import org.boxqp.problem.BoxQp;
import org.junit.jupiter.api.Test;

class PremisesTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** -xy, which is 0 on binaries with x + y at most 1, and -1/4 without the binaries. */
  private static final BoxQp PROBLEM = BoxQp.builder(2).product(0, 1, -1).build();

  private static final Cut AT_MOST_ONE = Cut.builder().linear(0, 1).linear(1, 1).atMost(1);
  private static final Cut SQUARE = Cut.builder().product(0, 0, 1).atMost(1);

  private static Certificate resting(List<Cut> cuts, List<Binary> binaries, Use... uses) {
    return new Certificate(PROBLEM.box(), List.of(), List.of(), List.of())
        .withPremises(new Premises(cuts, binaries, List.of(uses)));
  }

  /** (1 - x - y)x + x(x - 1) is -xy. */
  private static Certificate exact(Cut cut) {
    return resting(List.of(cut), List.of(new Binary(0, 0, 1, 1)), new Use(1, 1, 1, 0));
  }

  private static Proof tree(double claim, Certificate certificate, Proof.Step... steps) {
    return Proof.of(PROBLEM.fingerprint(), claim, List.of(certificate), List.of(steps));
  }

  private static Verification.Valid accepted(Proof proof) {
    Verification verdict = ExactChecker.check(PROBLEM, proof);
    return assertInstanceOf(Verification.Valid.class, verdict, verdict::toString);
  }

  private static void assertRejected(String reason, Proof proof) {
    String given =
        assertInstanceOf(Verification.Rejected.class, ExactChecker.check(PROBLEM, proof)).reason();
    assertTrue(given.contains(reason), given);
  }

  private static void assertForged(String reason, Cut cut, Use use) {
    assertRejected(reason, Proof.of(PROBLEM, -99, resting(List.of(cut), List.of(), use)));
  }

  @Test
  void provesABoundThatHoldsOnlyUnderItsPremises() {
    Verification.Valid valid = accepted(Proof.of(PROBLEM, 0, exact(AT_MOST_ONE)));
    assertEquals(0, valid.bound());
    assertEquals(Verification.Scope.UNDER_PREMISES, valid.scope());
    assertRejected("overstated", Proof.of(PROBLEM, Double.MIN_VALUE, exact(AT_MOST_ONE)));
  }

  @Test
  void aToleranceWeakensTheBound() {
    assertEquals(
        -0.25, accepted(Proof.of(PROBLEM, -1, exact(AT_MOST_ONE.withTolerance(0.25)))).bound());
  }

  @Test
  void provesInfeasibilityOnlyAboveAllValues() {
    List<Cut> three = List.of(Cut.builder().linear(0, 1).linear(1, 1).equalTo(3));
    Certificate enough = resting(three, List.of(), new Use(2, 1, 0, 0));
    assertEquals(INFINITY, accepted(Proof.of(PROBLEM, INFINITY, enough)).bound());
    assertRejected(
        "overstated", Proof.of(PROBLEM, INFINITY, resting(three, List.of(), new Use(1, 1, 0, 0))));
    assertRejected("must be finite", Proof.of(PROBLEM, INFINITY, resting(List.of(), List.of())));
  }

  @Test
  void aForgedUseIsRejected() {
    assertForged("not negative", AT_MOST_ONE, new Use(-1, 1, 0, 0));
    assertForged("no opposite side", AT_MOST_ONE, new Use(1, -1, 0, 0));
    assertForged("no opposite side", AT_MOST_ONE, new Use(1, 1, 0, -1));
    assertForged("names no premise", AT_MOST_ONE, new Use(1, 2, 0, 0));
    assertForged("names no premise", AT_MOST_ONE, new Use(1, Integer.MIN_VALUE, 0, 0));
    assertForged("names no variable", AT_MOST_ONE, new Use(1, 1, 3, 0));
    assertForged("not by both", AT_MOST_ONE, new Use(1, 1, 1, 1));
    assertForged("not linear", SQUARE, new Use(1, 1, 1, 0));
    assertForged("names no variable", Cut.builder().linear(2, 1).atMost(1), new Use(1, 1, 0, 0));
    assertRejected(
        "not negative",
        Proof.of(PROBLEM, -99, resting(List.of(), List.of(new Binary(0, 0, 1, -1)))));
  }

  @Test
  void theRulesForUnconstrainedProblemsAreRefused() {
    Certificate certificate = exact(AT_MOST_ONE);
    Proof.Step leaf = new Proof.Leaf(0);
    assertEquals(2, accepted(tree(0, certificate, new Proof.Ends(0), leaf, leaf)).leaves());
    assertRejected("between its two ends", tree(0, certificate, new Proof.Ends(1), leaf, leaf));
    assertRejected("no mirror", tree(0, certificate, new Proof.Ends(0), leaf, new Proof.Mirror()));
    assertRejected("no grid", tree(0, certificate, leaf).withGrid(1));
    assertRejected("no point", tree(0, certificate, leaf).withPoint(new double[] {1, 1}));
    Certificate inner = resting(List.of(), List.of(new Binary(0, 0, 0.5, 0)));
    assertRejected("between its two ends", tree(-9, inner, new Proof.Ends(0), leaf, leaf));
  }

  @Test
  void aPieceCannotSmuggleInAPremise() {
    Proof inner = Proof.of(PROBLEM, 0, exact(AT_MOST_ONE));
    Proof.Step pieces =
        new Proof.Eliminate(
            1, List.of(), List.of(new Proof.PieceBounds(List.of(0, 1), List.of(inner))));
    assertRejected("piece", Proof.of(PROBLEM.fingerprint(), 0, List.of(), List.of(pieces)));
  }
}
