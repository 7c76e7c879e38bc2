package org.boxqp.testkit;

import static org.boxqp.testkit.Instances.box;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.boxqp.Node;
import org.boxqp.Options;
import org.boxqp.Result;
import org.boxqp.Session;
import org.boxqp.Status;
import org.boxqp.WarmStart;
import org.boxqp.formulation.Cut;
import org.boxqp.formulation.Formulation;
import org.boxqp.formulation.Triangle;
import org.boxqp.problem.Box;
import org.boxqp.problem.BoxQp;
import org.junit.jupiter.api.DynamicTest;

/** What a tree search asks of a backend. */
final class NodeChecks {
  private static final Options DEFAULTS = Options.defaults();

  private final Subject subject;

  NodeChecks(Subject subject) {
    this.subject = subject;
  }

  Stream<DynamicTest> all() {
    return Stream.of(
            subject.each("sub-boxes, warm and cold, in one session", this::subBoxes),
            subject.each("a corrupt warm start is harmless", this::corruptWarmStarts),
            subject.each("a linear cut", this::linearCut),
            subject.each("a cut that excludes the middle of the box", this::offCenterCut),
            subject.each("cuts on X", this::productCuts),
            subject.each("cuts that leave no point", this::contradictoryCuts),
            subject.each("given triangles", this::givenTriangles),
            subject.each("separated triangles", this::separatedTriangles),
            subject.each("a cutoff within reach", this::reachableCutoff),
            subject.each("a cutoff out of reach", this::unreachableCutoff),
            subject.formulations().contains(Formulation.RS)
                ? Subject.once("the underestimator l_RS(x)", this::underestimator)
                : Stream.<DynamicTest>empty())
        .flatMap(Function.identity());
  }

  private static Node root(BoxQp problem, Formulation formulation) {
    return Node.of(problem.box()).withFormulation(formulation);
  }

  private Result bound(BoxQp problem, Node node) {
    try (Session session = subject.facade().open(problem)) {
      return session.bound(node, DEFAULTS);
    }
  }

  private void subBoxes(Formulation f) {
    BoxQp problem = Instances.indefinite(4, 11);
    Box whole = problem.box();
    List<Box> parts =
        List.of(whole.with(1, 1, 1), whole.with(2, 0.25, 0.75), box(0, 0, 0.5, 1, 1, 1, 0, 0.6));
    try (Session session = subject.facade().open(problem)) {
      Result parent = session.bound(root(problem, f), DEFAULTS);
      for (Box part : parts) {
        Expected expected = Expected.of(problem.withBox(part), f);
        expected.assertSolvedBy(session.bound(parent.child(part), DEFAULTS));
        Result cold = session.bound(parent.child(part).cold(), DEFAULTS);
        expected.assertSolvedBy(cold);
        assertFalse(cold.warmStarted(), "it claims a warm start that it was not given");
      }
      Expected.of(problem, f).assertSolvedBy(session.bound(root(problem, f), DEFAULTS));
    }
  }

  private void corruptWarmStarts(Formulation f) {
    BoxQp problem = Instances.indefinite(3, 12);
    Box part = problem.box().with(0, 0, 0.5);
    Node child = bound(problem, root(problem, f)).child(part);
    double[] genuine = child.warmStart().map(WarmStart::state).orElse(new double[7]);
    Random random = new Random(1);
    List<double[]> states =
        List.of(
            new double[0],
            Arrays.copyOf(genuine, genuine.length / 2),
            Arrays.stream(genuine).map(entry -> Double.NaN).toArray(),
            // Whole numbers are kept, as they may be the sizes by which a state is recognised.
            Arrays.stream(genuine)
                .map(e -> e == Math.rint(e) ? e : random.nextGaussian())
                .toArray(),
            Arrays.stream(genuine).map(entry -> 1e9 * random.nextGaussian()).toArray());
    for (double[] state : states) {
      WarmStart start = WarmStart.of(subject.solver().id(), problem.box(), state);
      Expected.of(problem.withBox(part), f)
          .assertSolvedBy(bound(problem, child.withWarmStart(start)));
    }
  }

  private void assertWithCuts(double value, BoxQp problem, Formulation f, Cut... cuts) {
    Expected.exactly(value)
        .assertSolvedBy(bound(problem, root(problem, f).withCuts(List.of(cuts))));
  }

  private static Cut.Builder sumOfTwo() {
    return Cut.builder().linear(0, 1).linear(1, 1);
  }

  private void linearCut(Formulation f) {
    BoxQp problem = Instances.of(2, (i, j) -> 0, i -> -1 - i);
    assertWithCuts(-2.5, problem, f, sumOfTwo().atMost(1.5), sumOfTwo().atLeast(0.25));
  }

  private void offCenterCut(Formulation f) {
    BoxQp problem = Instances.of(2, (i, j) -> 0, i -> 1 + i).withBox(box(-1, 3, 2, 4));
    assertWithCuts(9, problem, f, sumOfTwo().atLeast(6));
  }

  /** X[1,1] at most 0.49 allows x[1] = 0.7 by X = xx', but 0.745 by X = 2x - 1. */
  private void productCuts(Formulation f) {
    BoxQp product = Instances.of(2, (i, j) -> i == j ? 0 : -1, i -> 0);
    assertWithCuts(-0.4, product, f, Cut.builder().product(0, 1, 5).atMost(2));
    BoxQp linear = Instances.of(2, (i, j) -> 0, i -> i == 0 ? -1 : 0);
    Cut square = Cut.builder().product(0, 0, 1).atMost(0.49);
    assertWithCuts(f.isSemidefinite() ? -0.7 : -0.745, linear, f, square);
  }

  /** Core refutes linear cuts by itself, so one of these is on X. */
  private void contradictoryCuts(Formulation f) {
    BoxQp problem = Instances.indefinite(2, 13);
    List<Cut> cuts = List.of(Cut.builder().product(0, 1, 1).atLeast(0.75), sumOfTwo().atMost(0.5));
    Result result = bound(problem, root(problem, f).withCuts(cuts));
    assertEquals(Double.POSITIVE_INFINITY, result.bound(), () -> Expected.describe(result));
  }

  /** With a concave diagonal and n = 3, the triangles complete the convex hull: l* = -1/3. */
  private void givenTriangles(Formulation f) {
    BoxQp problem = Instances.family(3);
    List<Triangle> all =
        List.of(
            new Triangle(1, 2, 3),
            new Triangle(1, -2, 3),
            new Triangle(1, 2, -3),
            new Triangle(1, -2, -3));
    Expected.exactly(-1.0 / 3).assertSolvedBy(bound(problem, root(problem, f).withTriangles(all)));
  }

  private void separatedTriangles(Formulation f) {
    BoxQp problem = Instances.family(3);
    Result result = bound(problem, root(problem, f).withTriangleSeparation(true));
    Expected.exactly(-1.0 / 3).assertSolvedBy(result);
    assertTrue(
        result.child(problem.box()).triangles().contains(new Triangle(1, 2, 3)),
        "the child does not inherit the active triangle");
  }

  private static double familyValue(Formulation f) {
    return f.isSemidefinite() ? -0.625 : -1;
  }

  private void reachableCutoff(Formulation f) {
    Options options = DEFAULTS.withCutoff(familyValue(f) - 0.01);
    for (Options variant : List.of(options, options.withCutoffOnly(true))) {
      Result result = subject.facade().solve(Instances.family(5), f, variant);
      assertEquals(Status.CUTOFF, result.status(), () -> Expected.describe(result));
      Expected.exactly(familyValue(f)).assertValidBound(result);
    }
  }

  private void unreachableCutoff(Formulation f) {
    Expected expected = Expected.exactly(familyValue(f));
    Options options = DEFAULTS.withCutoff(familyValue(f) + 0.1);
    expected.assertSolvedBy(subject.facade().solve(Instances.family(5), f, options));
    Result early = subject.facade().solve(Instances.family(5), f, options.withCutoffOnly(true));
    assertTrue(
        Set.of(Status.OPTIMAL, Status.INACCURATE).contains(early.status()),
        () -> Expected.describe(early));
    expected.assertValidBound(early);
  }

  /** It is q itself if q is convex, and the convex envelope for one product or concave squares. */
  private void underestimator() {
    double[] x = {0.3, 1, 0.6, 0.45};
    assertUnderestimate(Instances.convex().value(x), Instances.convex(), x);
    assertUnderestimate(0.5, Instances.of(2, (i, j) -> i == j ? 0 : 1, i -> 0), 0.8, 0.7);
    assertUnderestimate(-0.9, Instances.of(2, (i, j) -> i == j ? -2 : 0, i -> 0), 0.2, 0.7);
    assertUnderestimate(-0.375, Instances.family(3), 0.5, 0.5, 0.5);
  }

  private void assertUnderestimate(double value, BoxQp problem, double... x) {
    try (Session session = subject.facade().open(problem)) {
      Expected.exactly(value).assertSolvedBy(session.underestimate(x, DEFAULTS));
    }
  }
}
