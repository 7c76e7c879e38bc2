package org.boxqp.internal.constraints;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.boxqp.formulation.Cut;
import org.boxqp.internal.arithmetic.Enclosure;
import org.boxqp.internal.normalising.Normalization;
import org.boxqp.problem.Box;

/** Writes one premise in unit coordinates, by x = lower + width t. */
final class Substitution {
  private final Normalization map;
  private final Map<Long, Enclosure> terms = new TreeMap<>();

  private Substitution(Normalization map) {
    this.map = map;
    terms.put(0L, new Enclosure());
  }

  /** Returns a side of a cut: its terms for a positive number, and their negative otherwise. */
  static Inequality ofSide(Normalization map, Cut cut, int side) {
    Substitution sum = new Substitution(map);
    sum.add(new Enclosure().add(cut.tolerance()), 0, 0);
    for (int k = 0; k < cut.size(); k++) {
      sum.add(
          new Enclosure().add(Integer.signum(side) * cut.coefficient(k)),
          cut.row(k),
          cut.column(k));
    }
    return sum.scaled(side);
  }

  /** Returns (x[i] - lower)(x[i] - upper) &gt;= 0. */
  static Inequality ofBinary(Normalization map, int i, double lower, double upper) {
    Substitution sum = new Substitution(map);
    sum.add(new Enclosure().add(1), i + 1, i + 1);
    sum.add(new Enclosure().add(-lower).add(-upper), i + 1, 0);
    sum.add(new Enclosure().addProduct(lower, upper), 0, 0);
    return sum.scaled(0);
  }

  private void add(Enclosure coefficient, int userRow, int userColumn) {
    for (int row : parts(userRow)) {
      for (int column : parts(userColumn)) {
        Enclosure term = new Enclosure().add(coefficient);
        times(times(term, userRow, row), userColumn, column);
        terms.merge(
            (long) Math.max(row, column) << 32 | Math.min(row, column), term, Enclosure::add);
      }
    }
  }

  private int[] parts(int userRow) {
    int unitRow = map.unitLiteral(userRow);
    return unitRow == 0 ? new int[] {0} : new int[] {0, unitRow};
  }

  private Enclosure times(Enclosure term, int userRow, int part) {
    if (userRow == 0) {
      return term;
    }
    Box box = map.problem().box();
    double lower = box.lower(userRow - 1);
    return part == 0 ? term.times(lower) : term.timesDifference(box.upper(userRow - 1), lower);
  }

  /** Brings the largest coefficient of a variable to about 1. */
  private Inequality scaled(int side) {
    Enclosure constant = Objects.requireNonNull(terms.remove(0L));
    double largest = 0;
    for (Enclosure term : terms.values()) {
      largest = Math.max(largest, Math.abs(term.value()));
    }
    double factor = largest == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(largest));
    constant.times(factor);
    Cut.Builder cut = Cut.builder();
    terms.forEach(
        (entry, term) -> {
          double value = term.times(factor).value();
          constant.widen(term.radius());
          if (value != 0) {
            Inequality.add(cut, (int) (entry >> 32), entry.intValue(), value);
          }
        });
    double upper = constant.upper();
    return new Inequality(cut.atLeast(-upper), side, 0, 0, factor, 2 * (upper - constant.lower()));
  }
}
