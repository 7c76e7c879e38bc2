package org.boxqp.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxqp.Node;
import org.boxqp.Options;
import org.boxqp.Result;
import org.boxqp.Session;
import org.boxqp.Status;
import org.boxqp.certificate.ExactChecker;
import org.boxqp.certificate.Proof;
import org.boxqp.certificate.Verification;
import org.boxqp.formulation.Cut;
import org.boxqp.formulation.Formulation;
import org.boxqp.problem.BoxQp;
import org.junit.jupiter.api.DynamicTest;

/**
 * Side constraints whose values are known in closed form, at a size that the backend calls its own.
 */
final class ConstraintChecks {
  private static final int CUTS_PER_VARIABLE = 4;

  private final Subject subject;
  private final int largest;

  ConstraintChecks(Subject subject, int largest) {
    this.largest = largest;
    this.subject = subject;
  }

  Stream<DynamicTest> all() {
    return Stream.of(
            subject.each("an equation", this::equation),
            subject.each("an equation with its products, on binaries", this::multipliedEquation),
            subject.each("the products of an inequality", this::multipliedInequality),
            subject.each("many cuts", this::manyCuts),
            subject.each("a node that is infeasible in X alone", this::infeasibleInProducts))
        .flatMap(Function.identity());
  }

  /** Returns a multiple of 3, well within the practical size. */
  private int size(Formulation f) {
    return Math.max(6, Math.min(largest, subject.solver().practicalSize(f) / 5 * 2) / 3 * 3);
  }

  private static Cut.Builder row(int n, IntToDoubleFunction coefficient) {
    Cut.Builder row = Cut.builder();
    IntStream.range(0, n).forEach(i -> row.linear(i, coefficient.applyAsDouble(i)));
    return row;
  }

  private static Node binary(BoxQp problem, Formulation f) {
    return Node.of(problem.box())
        .withFormulation(f)
        .withBinaries(IntStream.range(0, problem.n()).toArray());
  }

  /** Bounds the node, and has the exact checker confirm that. */
  private Result bound(BoxQp problem, Node node) {
    try (Session session = subject.facade().open(problem)) {
      Result result = session.bound(node, Options.defaults());
      Verification verdict =
          ExactChecker.check(problem, Proof.of(problem, result.bound(), result.certificate()));
      assertInstanceOf(Verification.Valid.class, verdict, verdict::toString);
      return result;
    }
  }

  private void assertSolved(double value, BoxQp problem, Node node) {
    Result result = bound(problem, node);
    assertEquals(Status.OPTIMAL, result.status(), () -> Expected.describe(result));
    Expected.exactly(value).assertValidBound(result);
    // The point may miss each cut by the gap, and be better than the optimum by as much for each.
    Expected.exactly(value).assertNear("bound", result.bound(), Expected.RAW, result);
    for (Cut cut : node.cuts()) {
      double slack = cut.slack(result.point());
      assertTrue((cut.isEquation() ? Math.abs(slack) : -slack) <= Expected.RAW, cut::toString);
    }
  }

  /** The k cheapest variables go up, and half of the next. */
  private void equation(Formulation f) {
    int n = size(f);
    int k = n / 3;
    BoxQp problem = Instances.of(n, (i, j) -> 0, i -> i + 1);
    Node node = Node.of(problem.box()).withFormulation(f).withCut(row(n, i -> 1).equalTo(k + 0.5));
    assertSolved((k + 1) * (k + 1) / 2.0, problem, node);
  }

  /** Any k binaries make k(k - 1)/2 pairs, which only the products show. */
  private void multipliedEquation(Formulation f) {
    int n = size(f);
    int k = n / 3;
    BoxQp problem = Instances.of(n, (i, j) -> i == j ? 0 : -1, i -> i + 1);
    Node node = binary(problem, f).withCut(row(n, i -> 1).equalTo(k)).withCutProducts(true);
    assertSolved(k, problem, node);
  }

  private void multipliedInequality(Formulation f) {
    int n = size(f);
    int k = n / 3;
    BoxQp problem = Instances.of(n, (i, j) -> i == j ? 0 : -1, i -> 0);
    Node node = binary(problem, f).withCut(row(n, i -> 1).atMost(k)).withCutProducts(true);
    assertSolved(-k * (k - 1) / 2.0, problem, node);
  }

  /** The objective is the sum of the cuts that are tight at a planted point. */
  private void manyCuts(Formulation f) {
    int n = size(f);
    Random random = new Random(3);
    double[] x = random.ints(n, 1, 8).mapToDouble(k -> k / 8.0).toArray();
    double[] c = new double[n];
    List<Cut> cuts = new ArrayList<>();
    for (int k = 0; k < CUTS_PER_VARIABLE * n; k++) {
      double[] a = random.ints(n, -4, 5).asDoubleStream().toArray();
      // As many tight cuts as variables would test the conditioning of a random matrix instead.
      boolean tight = k < n / 2;
      double there = IntStream.range(0, n).mapToDouble(i -> a[i] * x[i]).sum();
      cuts.add(row(n, i -> a[i]).atLeast(there - (tight ? 0 : 1 + random.nextInt(4))));
      IntStream.range(0, n).forEach(i -> c[i] += tight ? a[i] : 0);
    }
    BoxQp problem = Instances.of(n, (i, j) -> 0, i -> c[i]);
    assertSolved(
        problem.value(x), problem, Node.of(problem.box()).withFormulation(f).withCuts(cuts));
  }

  /** The linear rows alone leave points, but k binaries cannot make fewer pairs than they do. */
  private void infeasibleInProducts(Formulation f) {
    int n = size(f);
    int k = n / 3;
    Cut.Builder pairs = Cut.builder();
    IntStream.range(0, n).forEach(i -> IntStream.range(0, i).forEach(j -> pairs.product(i, j, 1)));
    BoxQp problem = Instances.indefinite(n, 21);
    Node node =
        binary(problem, f)
            .withCut(row(n, i -> 1).equalTo(k))
            .withCut(pairs.atMost(k * (k - 1) / 4.0))
            .withCutProducts(true);
    Result result = bound(problem, node);
    assertTrue(result.infeasible(), () -> Expected.describe(result));
    assertEquals(Status.CUTOFF, result.status());
  }
}
