package org.boxqp.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxqp.Node;
import org.boxqp.formulation.Cut;
import org.boxqp.formulation.Formulation;
import org.boxqp.problem.Box;
import org.boxqp.problem.BoxQp;

/** Seeded side constraints for any problem, stated on its box. */
final class SideConstraints {
  private static final int MANY = 200;

  private SideConstraints() {}

  /** Returns the plain root, the one with an equation and a knapsack, and that with products. */
  static List<Contender> roots(Limits limits) {
    return List.of(
        Contenders.relaxation("builtin", Formulation.RS, limits),
        Contenders.node("two-rows", "builtin", SideConstraints::equationAndKnapsack, limits),
        Contenders.node(
            "products",
            "builtin",
            problem -> equationAndKnapsack(problem).withCutProducts(true),
            limits));
  }

  /** Returns the built-in backend and its peers, on (R) with many rows. */
  static List<Contender> linearPrograms(List<String> peers, Limits limits) {
    return Stream.concat(Stream.of("builtin"), peers.stream())
        .map(name -> Contenders.node(name, name, SideConstraints::manyRows, limits))
        .toList();
  }

  /** Returns (RS) with a third of the variables up, and a knapsack for a quarter of the weights. */
  static Node equationAndKnapsack(BoxQp problem) {
    int n = problem.n();
    double[] weights = randomFor(problem).doubles(n, 1, 51).map(Math::floor).toArray();
    double[] ones = IntStream.range(0, n).mapToDouble(i -> 1).toArray();
    Box box = problem.box();
    return Node.of(box)
        .withCut(row(ones).equalTo(at(box, ones, Math.floorDiv(n, 3) / (double) n)))
        .withCut(row(weights).atMost(at(box, weights, 0.25)));
  }

  /** Returns (R) with dense rows of both signs, which leave a little room near the middle. */
  static Node manyRows(BoxQp problem) {
    SplittableRandom random = randomFor(problem);
    List<Cut> cuts = new ArrayList<>();
    for (int k = 0; k < MANY; k++) {
      double[] a = random.doubles(problem.n(), -10, 11).map(Math::floor).toArray();
      cuts.add(row(a).atMost(at(problem.box(), a, 0.4) + random.nextInt(1, 11)));
    }
    return Node.of(problem.box()).withFormulation(Formulation.R).withCuts(cuts);
  }

  private static SplittableRandom randomFor(BoxQp problem) {
    return new SplittableRandom(Double.hashCode(problem.c(0) + 1e3 * problem.c(problem.n() - 1)));
  }

  private static Cut.Builder row(double[] a) {
    Cut.Builder row = Cut.builder();
    IntStream.range(0, a.length).forEach(i -> row.linear(i, a[i]));
    return row;
  }

  /** Returns a'x where each variable is at this fraction of its range, rounded. */
  private static double at(Box box, double[] a, double fraction) {
    return Math.rint(
        IntStream.range(0, a.length).mapToDouble(i -> a[i] * box.at(i, fraction)).sum());
  }
}
