package org.boxqp.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.boxqp.Symmetry;
import org.boxqp.formulation.Clique;
import org.boxqp.formulation.Cut;
import org.boxqp.formulation.LiftedPoint;
import org.boxqp.problem.Box;
import org.boxqp.problem.BoxQp;
import org.junit.jupiter.api.Test;

class CliqueAndMirrorTest {
  /** Minus the cut of the complete graph on five vertices, whose least value is -6. */
  private static final BoxQp CUT = cutOfCompleteGraph(0);

  private static BoxQp cutOfCompleteGraph(double tilt) {
    BoxQp.Builder builder = BoxQp.builder(5).linear(4, tilt);
    for (int i = 0; i < 5; i++) {
      builder.linear(i, -4);
      for (int j = 0; j < i; j++) {
        builder.product(i, j, 2);
      }
    }
    return builder.build();
  }

  private static Certificate clique(Box box, double weight, int... literals) {
    return new Certificate(box, List.of(), List.of(), List.of())
        .withCliques(List.of(new Certificate.WeightedClique(weight, Clique.of(literals))));
  }

  private static Verification check(BoxQp problem, double claim, Proof.Step... steps) {
    List<Certificate> pentagon = List.of(clique(problem.box(), 2, 1, 2, 3, 4, 5));
    return ExactChecker.check(
        problem, Proof.of(problem.fingerprint(), claim, pentagon, List.of(steps)));
  }

  private static void assertRejected(String reason, Verification verdict) {
    String given = assertInstanceOf(Verification.Rejected.class, verdict).reason();
    assertTrue(given.contains(reason), given);
  }

  @Test
  void aPentagonProvesTheCutOfFiveVerticesAndNoMore() {
    Verification.Valid valid =
        assertInstanceOf(Verification.Valid.class, check(CUT, -6, new Proof.Leaf(0)));
    assertEquals(-6, valid.bound());
    assertEquals(Verification.Scope.OPTIMUM, valid.scope());
    assertRejected("overstated", check(CUT, Math.nextUp(-6.0), new Proof.Leaf(0)));
  }

  @Test
  void theCutAndTheCheckerBothFollowTheDefinition() {
    Random random = new Random(5);
    for (int trial = 0; trial < 200; trial++) {
      int[] literals =
          IntStream.rangeClosed(1, 3 + 2 * random.nextInt(4))
              .map(i -> i * (random.nextInt(5) == 0 ? 0 : 2 * random.nextInt(2) - 1))
              .toArray();
      double[] t = random.ints(9, 0, 5).mapToDouble(k -> k / 4.0).toArray();
      double[] v =
          Arrays.stream(literals)
              .mapToDouble(a -> a == 0 ? 1 : a > 0 ? t[a - 1] : 1 - t[-a - 1])
              .toArray();
      int m = v.length / 2;
      double sum = Arrays.stream(v).sum();
      double pairs = (sum * sum - Arrays.stream(v).map(a -> a * a).sum()) / 2;
      double slack = pairs - m * sum + m * (m + 1) / 2.0;
      Cut cut = Clique.of(literals).toCut();
      assertTrue(slack >= 0);
      assertEquals(slack, cut.slack(LiftedPoint.rankOne(t)));

      // With the clique as the objective, and then with its negative, a wrong term would show.
      BoxQp.Builder objective = BoxQp.builder(9);
      for (int k = 1; k < cut.size(); k++) {
        if (cut.column(k) == 0) {
          objective.linear(cut.row(k) - 1, cut.coefficient(k));
        } else {
          objective.product(cut.row(k) - 1, cut.column(k) - 1, cut.coefficient(k));
        }
      }
      BoxQp problem = objective.build().withConstant(cut.coefficient(0));
      Verification verdict =
          ExactChecker.check(problem, Proof.of(problem, 0, clique(problem.box(), 1, literals)));
      assertEquals(0, assertInstanceOf(Verification.Valid.class, verdict).bound());
    }
  }

  @Test
  void aForgedCliqueIsRejected() {
    Box box = CUT.box();
    assertRejected(
        "not negative", ExactChecker.check(CUT, Proof.of(CUT, -99, clique(box, -2, 1, 2, 3))));
    assertRejected(
        "names no variable", ExactChecker.check(CUT, Proof.of(CUT, -99, clique(box, 2, 1, 2, 6))));
    assertThrows(IllegalArgumentException.class, () -> Clique.of(1, 2, 3, 4));
    assertThrows(IllegalArgumentException.class, () -> Clique.of(1, 2, -2));
    assertThrows(IllegalArgumentException.class, () -> Clique.of(new int[33]));
  }

  @Test
  void aMirrorClosesTheUpperEndOfASymmetricBox() {
    assertTrue(Symmetry.isOwnMirrorImage(CUT));
    Verification verdict = check(CUT, -6, new Proof.Ends(0), new Proof.Leaf(0), new Proof.Mirror());
    assertEquals(-6, assertInstanceOf(Verification.Valid.class, verdict).bound());
  }

  @Test
  void aForgedMirrorIsRejected() {
    Proof.Step leaf = new Proof.Leaf(0);
    Proof.Step mirror = new Proof.Mirror();
    Proof.Step ends = new Proof.Ends(0);
    assertRejected("upper part", check(CUT, 0, mirror));
    assertRejected("upper part", check(CUT, 0, ends, mirror, mirror));
    assertRejected("upper part", check(CUT, -6, new Proof.Split(0, 0), leaf, mirror));
    // Once a vertex is fixed, the rest is no longer symmetric.
    assertRejected("slopes", check(CUT, -6, ends, new Proof.Ends(1), leaf, mirror, mirror));

    BoxQp tilted = cutOfCompleteGraph(0x1p-50);
    assertFalse(Symmetry.isOwnMirrorImage(tilted));
    assertRejected("slopes in variable 5", check(tilted, -7, ends, leaf, mirror));
  }
}
