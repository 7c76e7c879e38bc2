package org.boxqp.benchmarks;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.boxqp.generate.Generator;
import org.boxqp.generate.Kind;
import org.boxqp.problem.BoxQp;
import org.ejml.dense.row.RandomMatrices_DDRM;

/** Seeded instance families that stress a method in different ways. */
enum Family {
  /** Half dense, integers in [-50, 50], like Burer's set. */
  RANDOM,
  /** As random, with a diagonal in [1, 200], so that no variable is binary. */
  POSITIVE_DIAGONAL,
  /** As random, with about five entries in a row. */
  SPARSE,
  /** The maximum cut of a half dense graph. */
  MAX_CUT,
  /** An indefinite Q of rank five. */
  LOW_RANK,
  /** As random, with each variable scaled by a factor between 0.1 and 10. */
  BADLY_SCALED,
  /** An instance with an exact SDP-RLT relaxation, and noise in [-1, 1] on each entry of Q. */
  NEARLY_EXACT,
  /** Random eigenvectors, a quarter of the eigenvalues negative, and c near -Qe/2. */
  MOSTLY_CONVEX;

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static Optional<Family> parse(String label) {
    return Arrays.stream(values()).filter(family -> family.label().equals(label)).findFirst();
  }

  BoxQp generate(int n, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    BoxQp base =
        Generator.of(this == NEARLY_EXACT ? Kind.EXACT_SDP : Kind.RANDOM, n)
            .withSeed(seed)
            .withDensity(this == SPARSE ? Math.min(1, 5.0 / n) : 0.5)
            .withScale(50)
            .generate()
            .problem();
    double[] weight =
        random.doubles(n).map(u -> this == BADLY_SCALED ? Math.pow(10, 2 * u - 1) : 1).toArray();
    double[][] axes = new double[5][];
    Arrays.setAll(axes, k -> random.doubles(n, -5, 5).toArray());
    double[][] spectral = this == MOSTLY_CONVEX ? mostlyConvex(n, random) : new double[0][];
    double[][] q = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        q[i][j] =
            switch (this) {
              case POSITIVE_DIAGONAL -> i == j ? 1 + random.nextInt(200) : base.q(i, j);
              case MAX_CUT -> i != j && base.q(i, j) != 0 ? 2 : 0;
              case LOW_RANK -> alternatingSum(axes, i, j);
              case MOSTLY_CONVEX -> spectral[i][j];
              case NEARLY_EXACT -> base.q(i, j) + random.nextDouble(-1, 1);
              case RANDOM, SPARSE, BADLY_SCALED -> base.q(i, j) * weight[i] * weight[j];
            };
        q[j][i] = q[i][j];
      }
    }
    double[] c = new double[n];
    // Without a pull toward the middle, the cut's presolve would settle most of a low-rank
    // instance.
    Arrays.setAll(
        c,
        i ->
            switch (this) {
              case MAX_CUT -> -Arrays.stream(q[i]).sum() / 2;
              case LOW_RANK -> base.c(i) - Arrays.stream(q[i]).sum() / 2;
              case MOSTLY_CONVEX -> base.c(i) / 10 - Arrays.stream(q[i]).sum() / 2;
              default -> base.c(i) * weight[i];
            });
    return BoxQp.of(q, c);
  }

  private static double alternatingSum(double[][] axes, int i, int j) {
    return IntStream.range(0, axes.length)
        .mapToDouble(k -> (k % 2 == 0 ? -1 : 1) * axes[k][i] * axes[k][j])
        .sum();
  }

  /** Returns a matrix whose eigenvalues have sizes uniform up to 100, every fourth negative. */
  private static double[][] mostlyConvex(int n, SplittableRandom random) {
    Random source = new Random(random.nextLong());
    double[] eigenvalues = new double[n];
    Arrays.setAll(eigenvalues, k -> (k % 4 == 0 ? -100 : 100) * source.nextDouble());
    return RandomMatrices_DDRM.symmetricWithEigenvalues(n, source, eigenvalues).get2DData();
  }
}
