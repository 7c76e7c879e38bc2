package org.boxqp.builtin.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.boxqp.formulation.Cut;
import org.boxqp.formulation.Multipliers;
import org.boxqp.formulation.UnitProblem;

/**
 * A problem's general cuts in the coordinates of a {@link SignModel}, which then has a row for
 * every variable. It reads the layout of {@link UnitProblem#cuts}: X[i,i] &gt;= x[i] puts a row on
 * the sphere, two opposite cuts are an equation, and one with its products is a {@link Face}.
 */
public final class SideRows {
  private final List<Cut> cuts;
  private final int order;
  private final double width;

  public final Face face;
  final List<Row> rows = new ArrayList<>();
  private final List<Source> sources = new ArrayList<>();

  // For each row of G: the cut that makes it binary or -1, and whether a cut may want it short.
  private final int[] binaryCuts;
  private final boolean[] pressed;

  /** The first cut of a row, and the length by which it was divided. */
  private record Source(int cut, double norm) {}

  /** Takes two sides as an equation if they are at most this width apart. */
  SideRows(UnitProblem problem, int order, double width) {
    this.order = order;
    this.width = width;
    cuts = problem.cuts().subList(0, problem.generalCutCount());
    face = new Face(order);
    binaryCuts = new int[order];
    Arrays.fill(binaryCuts, -1);
    pressed = new boolean[order];
    for (int k = 0; k < cuts.size(); ) {
      k += add(k);
    }
  }

  /** Adds what begins at cut k, and returns how many cuts that is. */
  private int add(int k) {
    Cut cut = cuts.get(k);
    if (isBinary(cut) && binaryCuts[cut.row(2)] < 0) {
      binaryCuts[cut.row(2)] = k;
      return 1;
    }
    if (!isPair(cuts, k, width)) {
      addRow(Row.Kind.CUT, k, cut.coefficient(0));
      return 1;
    }
    double constant = (cut.coefficient(0) - cuts.get(k + 1).coefficient(0)) / 2;
    if (!hasProducts(k)) {
      addRow(Row.Kind.EQUATION, k, constant);
      return 2;
    }
    face.add(cut, constant, k);
    for (int e = 1; e < cut.size(); e++) {
      pressed[cut.row(e)] = true;
    }
    return 2 * order;
  }

  private boolean isBinary(Cut cut) {
    return cut.size() == 3
        && cut.coefficient(2) > 0
        && cut.column(1) == 0
        && cut.row(1) == cut.row(2)
        && cut.column(2) == cut.row(2)
        && Math.abs(cut.coefficient(0)) + Math.abs(cut.coefficient(1) + cut.coefficient(2)) < 1e-12;
  }

  /** Returns whether cut k and the next are opposite, and at most this width apart. */
  public static boolean isPair(List<Cut> cuts, int k, double width) {
    Cut a = cuts.get(k);
    Cut b = cuts.get(Math.min(k + 1, cuts.size() - 1));
    boolean opposite =
        a.size() > 1
            && a.size() == b.size()
            && Math.abs(a.coefficient(0) + b.coefficient(0)) <= width;
    for (int e = 1; opposite && e < a.size(); e++) {
      opposite =
          a.row(e) == b.row(e)
              && a.column(e) == b.column(e)
              && a.coefficient(e) == -b.coefficient(e);
    }
    return opposite;
  }

  /** Returns whether the two sides at k are followed by their products with each variable. */
  private boolean hasProducts(int k) {
    boolean found = cuts.get(k).isLinear() && k + 2 * order <= cuts.size();
    for (int place = 2; found && place < 2 * order; place++) {
      found = isProduct(cuts.get(k + place), cuts.get(k + place % 2), place / 2);
    }
    return found;
  }

  private boolean isProduct(Cut product, Cut side, int row) {
    // Both have their terms in the order of the side's rows; a constant of 0 gives no term.
    int skipped = side.coefficient(0) == 0 ? 1 : 0;
    if (product.size() != side.size() + 1 - skipped || Math.abs(product.coefficient(0)) > width) {
      return false;
    }
    for (int e = 1; e < product.size(); e++) {
      int own = e - 1 + skipped;
      if (product.row(e) != Math.max(row, side.row(own))
          || product.column(e) != Math.min(row, side.row(own))
          || product.coefficient(e) != side.coefficient(own)) {
        return false;
      }
    }
    return true;
  }

  /** Expands a cut with x[i] = (G[0,0] + G[0,i])/2, and scales it to unit length. */
  private void addRow(Row.Kind kind, int k, double given) {
    Cut cut = cuts.get(k);
    int[] places = new int[cut.size() + order];
    double[] coefficients = new double[places.length];
    int size = 0;
    double[] border = new double[order];
    border[0] = given;
    for (int e = 1; e < cut.size(); e++) {
      double quarter = cut.coefficient(e) / 4;
      border[0] += quarter;
      border[cut.row(e)] += quarter;
      border[cut.column(e)] += quarter;
      if (cut.column(e) == 0) {
        border[cut.row(e)] += quarter;
      } else {
        places[size] = cut.column(e) * order + cut.row(e);
        coefficients[size++] = quarter;
        pressed[cut.row(e)] |=
            cut.row(e) == cut.column(e) && (quarter < 0 || kind == Row.Kind.EQUATION);
      }
    }
    for (int row = 1; row < order; row++) {
      places[size] = row;
      coefficients[size] = border[row];
      size += border[row] == 0 ? 0 : 1;
    }
    double squares = Arrays.stream(coefficients, 0, size).map(value -> value * value).sum();
    double norm = Math.max(Math.abs(border[0]) / order, squares == 0 ? 1 : Math.sqrt(squares));
    rows.add(
        new Row(
            kind,
            border[0] / norm,
            Arrays.copyOf(places, size),
            Arrays.stream(coefficients, 0, size).map(value -> value / norm).toArray(),
            SignModel.ROW_PENALTY));
    sources.add(new Source(k, norm));
  }

  boolean isEmpty() {
    return cuts.isEmpty();
  }

  boolean isBinary(int row) {
    return binaryCuts[row] >= 0;
  }

  /** Returns whether raising Y[row, row] can break a cut. */
  boolean presses(int row) {
    return pressed[row];
  }

  /** Returns the largest violation of a cut, in the problem's own units. */
  public double violation(double[] g) {
    double worst = face.violation(g);
    for (int k = 0; k < rows.size(); k++) {
      worst = Math.max(worst, rows.get(k).violation(g) * sources.get(k).norm());
    }
    return worst;
  }

  void addMultipliers(Multipliers.Builder out, double scale) {
    for (int k = 0; k < rows.size(); k++) {
      Source source = sources.get(k);
      addToPair(out, source.cut(), scale * rows.get(k).multiplier / source.norm());
    }
    face.addMultipliers(out, scale);
  }

  /** Adds a multiplier of X[i,i] - x[i] for a binary row. */
  void addBinary(Multipliers.Builder out, int row, double weight) {
    out.cut(binaryCuts[row], weight / cuts.get(binaryCuts[row]).coefficient(2));
  }

  /** Gives a weight to a cut, or if it is negative, its size to the opposite one that follows. */
  static void addToPair(Multipliers.Builder out, int first, double weight) {
    out.cut(weight < 0 ? first + 1 : first, Math.abs(weight));
  }
}
