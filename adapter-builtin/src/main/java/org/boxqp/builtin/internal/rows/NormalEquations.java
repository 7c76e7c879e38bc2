package org.boxqp.builtin.internal.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.boxqp.builtin.internal.algebra.Kernels;
import org.boxqp.builtin.internal.algebra.Vectors;
import org.boxqp.builtin.internal.rows.LinearProgram.Row;

/**
 * Solves H dz - A'dy = h and A dz + E dy = t, where H is the weighted sum of the local rows'
 * squares, A holds the m cuts and E is diagonal. Each entry of X is tied to two of x alone, so it
 * is eliminated first. What is left are two dense systems, of order n and m.
 */
final class NormalEquations {
  private final LinearProgram lp;
  private final Kernels kernels;
  private final int n;
  private final List<Row> cuts;
  private final List<Product> products = new ArrayList<>();
  private Optional<Kernels.Cholesky> ofVariables = Optional.empty();
  private Optional<Kernels.Cholesky> ofCuts = Optional.empty();

  /** An entry of X, with its column of the system. */
  private static final class Product {
    // Its local rows, each as X + first x[i] + second x[j] up to the sign.
    final int[] rows = new int[4];
    final double[] first = new double[4];
    final double[] second = new double[4];
    int count;
    int i = -1;
    int j = -1;

    int[] cuts = new int[0];
    double[] values = new double[0];

    // Its diagonal entry of H, and the weighted means of first and second.
    double weight;
    double meanFirst;
    double meanSecond;

    void addLocal(int r, Row row, int own) {
      for (int k = 0; k < row.columns().length; k++) {
        int column = row.columns()[k];
        if (k != own) {
          i = i < 0 ? column : i;
          j = column != i || j < 0 ? column : j;
          (column == i ? first : second)[count] = row.values()[k] / row.values()[own];
        }
      }
      rows[count++] = r;
    }

    void addCut(int cut, double value) {
      cuts = Arrays.copyOf(cuts, cuts.length + 1);
      values = Arrays.copyOf(values, cuts.length);
      cuts[cuts.length - 1] = cut;
      values[cuts.length - 1] = value;
    }
  }

  NormalEquations(LinearProgram lp, Kernels kernels) {
    this.lp = lp;
    this.kernels = kernels;
    n = lp.n;
    cuts = lp.rows.subList(lp.localRows, lp.rows.size());
    for (int e = n; e < lp.cost.length; e++) {
      products.add(new Product());
    }
    for (int r = 0; r < lp.rows.size(); r++) {
      Row row = lp.rows.get(r);
      for (int k = 0; k < row.columns().length; k++) {
        if (row.columns()[k] >= n && r < lp.localRows) {
          products.get(row.columns()[k] - n).addLocal(r, row, k);
        } else if (row.columns()[k] >= n) {
          products.get(row.columns()[k] - n).addCut(r - lp.localRows, row.values()[k]);
        }
      }
    }
  }

  /** Factorises for the weight of each row, of which E has the inverses; false if that fails. */
  boolean factorize(double[] weights) {
    double[] s = new double[n * n];
    for (int r = 0; r < lp.localRows; r++) {
      int[] columns = lp.rows.get(r).columns();
      if (columns.length == 1 && columns[0] < n) {
        s[columns[0] * (n + 1)] += weights[r];
      }
    }
    products.forEach(product -> eliminate(product, weights, s));
    ofVariables = kernels.choleskyWithRidge(n, s);
    ofCuts =
        ofVariables.flatMap(
            factor -> kernels.choleskyWithRidge(cuts.size(), schur(factor, weights)));
    return ofCuts.isPresent();
  }

  /** Sums over pairs of rows, since subtracting the square of their mean would cancel. */
  private void eliminate(Product p, double[] weights, double[] s) {
    p.weight = 0;
    for (int a = 0; a < p.count; a++) {
      p.weight += weights[p.rows[a]];
    }
    p.meanFirst = 0;
    p.meanSecond = 0;
    for (int a = 0; a < p.count; a++) {
      double share = weights[p.rows[a]] / p.weight;
      p.meanFirst += share * p.first[a];
      p.meanSecond += share * p.second[a];
      for (int b = 0; b < a; b++) {
        double weight = share * weights[p.rows[b]];
        double first = p.first[a] - p.first[b];
        double second = p.second[a] - p.second[b];
        s[p.i * (n + 1)] += weight * first * first;
        s[p.j * (n + 1)] += weight * second * second;
        s[Math.min(p.i, p.j) * n + Math.max(p.i, p.j)] += weight * first * second;
      }
    }
  }

  private double[] schur(Kernels.Cholesky factor, double[] weights) {
    int m = cuts.size();
    double[] reduced = new double[m * n];
    for (int k = 0; k < m; k++) {
      Row cut = cuts.get(k);
      for (int e = 0; e < cut.columns().length; e++) {
        if (cut.columns()[e] < n) {
          reduced[k * n + cut.columns()[e]] += cut.values()[e];
        } else {
          Product p = products.get(cut.columns()[e] - n);
          reduced[k * n + p.i] -= cut.values()[e] * p.meanFirst;
          reduced[k * n + p.j] -= cut.values()[e] * p.meanSecond;
        }
      }
    }
    double[] transposed = new double[n * m];
    Arrays.setAll(transposed, place -> reduced[place % m * n + place / m]);
    factor.solve(reduced);
    double[] matrix = new double[m * m];
    kernels.product(m, n, m, reduced, transposed, matrix);
    for (Product p : products) {
      for (int a = 0; a < p.cuts.length; a++) {
        for (int b = a; b < p.cuts.length; b++) {
          matrix[p.cuts[a] * m + p.cuts[b]] += p.values[a] * p.values[b] / p.weight;
        }
      }
    }
    for (int k = 0; k < m; k++) {
      matrix[k * (m + 1)] += 1 / weights[lp.localRows + k];
    }
    return matrix;
  }

  /** Replaces h by dz, and t by dy. */
  void solve(double[] h, double[] t) {
    double[] free = h.clone();
    solveLocal(free);
    for (int k = 0; k < t.length; k++) {
      t[k] -= cuts.get(k).times(free);
    }
    ofCuts.orElseThrow().solve(t);
    Arrays.fill(h, 0);
    for (int k = 0; k < t.length; k++) {
      cuts.get(k).addTo(h, t[k]);
    }
    solveLocal(h);
    Vectors.axpy(1, free, h);
  }

  /** Multiplies by the inverse of H. */
  private void solveLocal(double[] v) {
    double[] x = Arrays.copyOf(v, n);
    for (int e = 0; e < products.size(); e++) {
      Product p = products.get(e);
      x[p.i] -= p.meanFirst * v[n + e];
      x[p.j] -= p.meanSecond * v[n + e];
    }
    ofVariables.orElseThrow().solve(x);
    System.arraycopy(x, 0, v, 0, n);
    for (int e = 0; e < products.size(); e++) {
      Product p = products.get(e);
      v[n + e] = v[n + e] / p.weight - p.meanFirst * x[p.i] - p.meanSecond * x[p.j];
    }
  }
}
