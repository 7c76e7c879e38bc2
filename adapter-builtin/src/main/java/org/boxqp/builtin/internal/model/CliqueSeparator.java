package org.boxqp.builtin.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.boxqp.formulation.Clique;

/**
 * Finds violated cliques, that is, odd sums of signed rows of V that are shorter than 1. It starts
 * from a constraint that is active, and so has length 1, adds two rows or changes one, and then
 * exchanges rows for as long as that shortens the sum.
 */
final class CliqueSeparator {
  // These are empirical. Larger cliques gained nothing, and cost their size squared in each step.
  private static final int LARGEST = 7;
  private static final int STARTS_PER_ROW = 8;
  private static final int NEW_PER_ROW = 4;
  private static final double LEAST_VIOLATION = 0.004;
  private static final double SHARE_FROM_TRIPLES = 0.3;
  private static final double SHARE_THAT_GROWS = 0.3;
  private static final int TOURNAMENT = 5;
  private static final int MOST_SWEEPS = 3;

  private final SignModel model;
  private final int order;
  private final SplittableRandom random;
  // G in both triangles, with a unit diagonal.
  private final float[][] full;

  // The sum b that is being shortened: its literals, Gb and b'Gb.
  private final int[] rows = new int[Clique.LARGEST];
  private final int[] signs = new int[Clique.LARGEST];
  private int size;
  private final float[] product;
  private double length;
  // The rows that b has; the constant's may be taken again.
  private final boolean[] taken;

  private record Found(SignClique clique, double merit) {}

  CliqueSeparator(SignModel model) {
    this.model = model;
    order = model.order;
    random = new SplittableRandom(order + 31L * model.cliques.size());
    full = new float[order][order];
    product = new float[order];
    taken = new boolean[order];
  }

  /** Returns the most violated of the new cliques that it finds. */
  List<SignClique> separate(double[] g) {
    for (int i = 0; i < order; i++) {
      full[i][i] = 1;
      for (int j = i + 1; j < order; j++) {
        full[i][j] = (float) g[i * order + j];
        full[j][i] = (float) g[i * order + j];
      }
    }
    Set<SignClique> seen = new HashSet<>();
    List<Found> found = new ArrayList<>();
    for (int k = 0;
        k < STARTS_PER_ROW * order && model.triples.size() > 0 && order > LARGEST;
        k++) {
      model.deadline.check(order);
      start();
      shorten();
      double violation = (1 - length) / 2;
      if (violation > LEAST_VIOLATION) {
        SignClique clique = SignClique.of(rows, signs, size);
        if (clique.rows.length > 4 && !model.cliques.contains(clique) && seen.add(clique)) {
          found.add(new Found(clique, violation / (size * Math.sqrt(size))));
        }
      }
    }
    found.sort((a, b) -> Double.compare(b.merit, a.merit));
    return found.stream().limit((long) NEW_PER_ROW * order).map(Found::clique).toList();
  }

  private void start() {
    size = 0;
    length = 0;
    Arrays.fill(product, 0);
    Arrays.fill(taken, false);
    if (model.cliques.size() == 0 || random.nextDouble() < SHARE_FROM_TRIPLES) {
      long key = model.triples.keyAt(random.nextInt(model.triples.size()));
      for (int e = 0; e < 3; e++) {
        put(size++, Triples.row(key, e), Triples.sign(key, e));
      }
    } else {
      SignClique clique = model.cliques.get(random.nextInt(model.cliques.size()));
      for (int a = 0; a < clique.size(); a++) {
        put(size++, clique.row(a), clique.sign(a));
      }
    }
    if (size == 3 || (size < LARGEST && random.nextDouble() < SHARE_THAT_GROWS)) {
      put(size++, likelyRow());
      put(size++, bestRow(product, 0, -1));
    } else {
      int a = random.nextInt(size);
      int row = likelyRow();
      take(a);
      rows[a] = rows[size - 1];
      signs[a] = signs[size - 1];
      put(size - 1, row);
    }
  }

  private void shorten() {
    for (int k = 0, idle = 0; idle < size && k < MOST_SWEEPS * size; k++) {
      int a = k % size;
      int row = bestRow(full[rows[a]], signs[a], Math.abs(product[rows[a]] - signs[a]) + 1e-3f);
      idle = row < 0 ? idle + 1 : 1;
      if (row >= 0) {
        take(a);
        put(a, row);
      }
    }
  }

  /** Returns the best of a few random rows that b does not have. */
  private int likelyRow() {
    int best = 0;
    double most = -1;
    for (int k = 0; k < TOURNAMENT; k++) {
      int row = random.nextInt(order);
      if (!taken[row] && Math.abs(product[row]) > most) {
        best = row;
        most = Math.abs(product[row]);
      }
    }
    return best;
  }

  /** Returns the row that best follows once a signed column is taken out; -1 if none gains more. */
  private int bestRow(float[] column, float sign, float least) {
    int best = -1;
    float most = least;
    for (int row = 0; row < product.length; row++) {
      float gain = Math.abs(product[row] - sign * column[row]);
      if (gain > most && !taken[row]) {
        best = row;
        most = gain;
      }
    }
    return best;
  }

  private void put(int a, int row) {
    put(a, row, product[row] > 0 ? -1 : 1);
  }

  private void put(int a, int row, int sign) {
    rows[a] = row;
    signs[a] = sign;
    taken[row] = row > 0;
    move(row, sign);
  }

  private void take(int a) {
    taken[rows[a]] = false;
    move(rows[a], -signs[a]);
  }

  private void move(int row, float sign) {
    length += 1 + 2 * sign * product[row];
    float[] column = full[row];
    for (int j = 0; j < product.length; j++) {
      product[j] += sign * column[j];
    }
  }
}
