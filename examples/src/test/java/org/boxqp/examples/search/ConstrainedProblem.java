package org.boxqp.examples.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.boxqp.formulation.Cut;
import org.boxqp.problem.Box;
import org.boxqp.problem.BoxQp;
import org.boxqp.problem.Sense;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A small seeded problem with linear constraints, and its optimum by enumeration. */
final class ConstrainedProblem {
  final BoxQp problem;
  final int[] binaries;
  private final int n;
  // Each row says a'x <= b, or a'x = b, with b in its last place.
  private final double[][] rows;
  private final boolean[] equation;

  /** Cycles through binary, continuous and mixed variables. */
  ConstrainedProblem(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    n = seed % 3 == 0 ? 3 + random.nextInt(8) : 2 + random.nextInt(5);
    binaries =
        IntStream.range(0, n).filter(i -> seed % 3 == 0 || (seed % 3 == 2 && i % 2 == 0)).toArray();
    BoxQp.Builder builder = BoxQp.builder(n);
    for (int i = 0; i < n; i++) {
      builder.linear(i, random.nextInt(-9, 10));
      for (int j = 0; j <= i; j++) {
        builder.entry(i, j, random.nextInt(-9, 10));
      }
    }
    boolean shifted = random.nextInt(4) == 0;
    double[] lower = random.doubles(n).map(u -> shifted ? Math.floor(-2 * u) : 0).toArray();
    double[] upper = Arrays.stream(lower).map(l -> l + (shifted ? 2.5 : 1)).toArray();
    Sense sense = random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE;
    problem = builder.build().withBox(Box.of(lower, upper)).withSense(sense);
    rows = new double[1 + random.nextInt(3)][n + 1];
    equation = new boolean[rows.length];
    double[] vertex =
        IntStream.range(0, n)
            .mapToDouble(i -> random.nextBoolean() ? lower[i] : upper[i])
            .toArray();
    for (int k = 0; k < rows.length; k++) {
      equation[k] = random.nextInt(3) == 0;
      boolean counts = random.nextInt(3) == 0;
      for (int i = 0; i < n; i++) {
        rows[k][i] = counts ? 1 : random.nextInt(-2, 5);
        rows[k][n] += rows[k][i] * vertex[i];
      }
      rows[k][n] += random.nextBoolean() ? 0 : random.nextInt(-8, 4) / 2.0;
    }
  }

  List<Cut> cuts() {
    List<Cut> cuts = new ArrayList<>();
    for (int k = 0; k < rows.length; k++) {
      Cut.Builder cut = Cut.builder();
      for (int i = 0; i < n; i++) {
        cut.linear(i, rows[k][i]);
      }
      cuts.add(equation[k] ? cut.equalTo(rows[k][n]) : cut.atMost(rows[k][n]));
    }
    return cuts;
  }

  /** Some optimum is the only stationary point of its face, so all faces are tried. */
  OptionalDouble optimum() {
    return best(new double[n], 0).stream().map(value -> problem.sense().sign() * value).findAny();
  }

  /** NaN marks a variable between its bounds. */
  private OptionalDouble best(double[] x, int i) {
    if (i == n) {
      return IntStream.range(0, 1 << rows.length)
          .mapToObj(active -> stationary(x, active))
          .filter(this::isFeasible)
          .mapToDouble(point -> problem.sense().sign() * problem.value(point))
          .min();
    }
    double[] places = {problem.box().lower(i), problem.box().upper(i), Double.NaN};
    return Arrays.stream(places, 0, Arrays.binarySearch(binaries, i) >= 0 ? 2 : 3)
        .flatMap(
            place -> {
              double[] next = x.clone();
              next[i] = place;
              return best(next, i + 1).stream();
            })
        .min();
  }

  private double[] stationary(double[] face, int active) {
    int size = n + rows.length;
    DMatrixRMaj system = CommonOps_DDRM.identity(size);
    DMatrixRMaj right = new DMatrixRMaj(size, 1);
    for (int i = 0; i < n; i++) {
      right.set(i, Double.isNaN(face[i]) ? -problem.c(i) : face[i]);
      for (int j = 0; j < size && Double.isNaN(face[i]); j++) {
        system.set(i, j, j < n ? problem.q(i, j) : rows[j - n][i]);
      }
    }
    for (int k = 0; k < rows.length; k++) {
      for (int j = 0; j < size && ((active >> k) & 1) == 1; j++) {
        system.set(n + k, j, j < n ? rows[k][j] : 0);
        right.set(n + k, rows[k][n]);
      }
    }
    DMatrixRMaj solution = new DMatrixRMaj(size, 1);
    // The data are multiples of 1/2, so a smaller determinant is zero.
    if (Math.abs(CommonOps_DDRM.det(system)) < 1e-4
        || !CommonOps_DDRM.solve(system, right, solution)) {
      solution.fill(Double.NaN);
    }
    return Arrays.copyOf(solution.data, n);
  }

  private boolean isFeasible(double[] x) {
    return isFeasible(x, 1e-9);
  }

  boolean isFeasible(double[] x, double tolerance) {
    Box box = problem.box();
    boolean feasible =
        IntStream.range(0, n)
            .allMatch(i -> box.lower(i) - tolerance <= x[i] && x[i] <= box.upper(i) + tolerance);
    for (int i : binaries) {
      feasible &= Math.min(x[i] - box.lower(i), box.upper(i) - x[i]) <= tolerance;
    }
    for (int k = 0; k < rows.length; k++) {
      double[] row = rows[k];
      double excess = IntStream.range(0, n).mapToDouble(i -> row[i] * x[i]).sum() - row[n];
      feasible &= (equation[k] ? Math.abs(excess) : excess) <= tolerance;
    }
    return feasible;
  }
}
