package org.boxqp.internal.constraints;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.boxqp.formulation.Cut;
import org.boxqp.formulation.LiftedPoint;

/** The RLT products of linear inequalities: with each bound factor, and with each other. */
final class Products {
  /** Products are few if they have at most this many terms for each entry of X. */
  private static final int FEW = 10;

  private static final int NEW_PER_VARIABLE = 4;

  private final int n;
  private final List<Inequality> rows;
  private final Set<Factors> taken = new HashSet<>();

  /** A row with a literal, or with an earlier row if the literal is 0. */
  private record Factors(int row, int literal, int other) {}

  private record Violated(Factors factors, double slack) {}

  Products(int n, List<Inequality> rows) {
    this.n = n;
    this.rows = rows;
  }

  /** Returns all products if they are few, and otherwise none. */
  List<Inequality> allIfFew() {
    double terms = 0;
    double before = 0;
    for (Inequality row : rows) {
      terms += row.cut.size() * (3.0 * n + before / 2);
      before += row.cut.size();
    }
    List<Inequality> all = new ArrayList<>();
    for (int k = 0; k < rows.size() && terms <= FEW * (n + 1.0) * (n + 1); k++) {
      for (int j = 1; j <= n; j++) {
        all.add(take(new Factors(k, j, 0)));
        all.add(take(new Factors(k, -j, 0)));
      }
      for (int other = 0; other < k; other++) {
        all.add(take(new Factors(k, 0, other)));
      }
    }
    return all;
  }

  /** Returns the most violated of the products that have not been returned yet. */
  List<Inequality> violated(LiftedPoint point, double threshold) {
    List<Violated> found = new ArrayList<>();
    for (int k = 0; k < rows.size(); k++) {
      double[] times = timesEachVariable(rows.get(k).cut, point);
      for (int j = 1; j <= n; j++) {
        offer(found, new Factors(k, j, 0), times[j], threshold);
        offer(found, new Factors(k, -j, 0), times[0] - times[j], threshold);
      }
      for (int other = 0; other < k; other++) {
        Cut cut = rows.get(other).cut;
        double slack = 0;
        for (int e = 0; e < cut.size(); e++) {
          slack += cut.coefficient(e) * times[cut.row(e)];
        }
        // A product of two rows has that many more terms, and is worth as much less.
        offer(found, new Factors(k, 0, other), slack / cut.size(), threshold / cut.size());
      }
    }
    return found.stream()
        .sorted(Comparator.comparingDouble(Violated::slack))
        .limit((long) NEW_PER_VARIABLE * n)
        .map(violated -> take(violated.factors()))
        .toList();
  }

  private void offer(List<Violated> found, Factors factors, double slack, double threshold) {
    if (slack < -threshold && !taken.contains(factors)) {
      found.add(new Violated(factors, slack));
    }
  }

  /** Returns the lifted products of a linear cut with 1 and with each variable. */
  private double[] timesEachVariable(Cut cut, LiftedPoint point) {
    double[] times = new double[n + 1];
    for (int e = 0; e < cut.size(); e++) {
      for (int j = 0; j <= n; j++) {
        times[j] += cut.coefficient(e) * point.moment(cut.row(e), j);
      }
    }
    return times;
  }

  private Inequality take(Factors factors) {
    taken.add(factors);
    return rows.get(factors.row())
        .times(
            factors.literal() == 0
                ? rows.get(factors.other())
                : Inequality.ofLiteral(factors.literal()));
  }

  /** Returns whether the part of a cut in X is a multiple of the square of a linear one. */
  static boolean isSquareOf(Cut cut, Cut linear, int n) {
    double[] a = Inequality.dense(linear, n);
    double ratio = 0;
    long terms = 0;
    for (int k = 0; k < cut.size(); k++) {
      if (cut.column(k) > 0) {
        double square = a[cut.row(k)] * a[cut.column(k)] * (cut.row(k) == cut.column(k) ? 1 : 2);
        ratio = terms++ == 0 ? square / cut.coefficient(k) : ratio;
        if (square == 0
            || Math.abs(ratio * cut.coefficient(k) - square) > 1e-12 * Math.abs(square)) {
          return false;
        }
      }
    }
    return terms == linear.size() * (linear.size() - 1L) / 2;
  }
}
