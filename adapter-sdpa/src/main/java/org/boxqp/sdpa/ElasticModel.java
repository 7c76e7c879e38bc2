package org.boxqp.sdpa;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.boxqp.Status;
import org.boxqp.formulation.ConicModel;
import org.boxqp.formulation.ConicModel.Row;
import org.boxqp.formulation.ConicModel.Variable;
import org.boxqp.spi.Answer;

/**
 * A conic model as the pair of problems that an SDPA file states:
 *
 * <pre>
 * minimise b'z     subject to  z[1] F[1] + ... + z[m] F[m] - F[0] PSD
 * maximise F[0].Y  subject to  F[k].Y = b[k],  Y PSD
 * </pre>
 *
 * <p>The PSD block comes first, then a diagonal block with the rows and the bounds. The format has
 * no equations, so each becomes two inequalities.
 *
 * <p>Both programs need an interior, which equations and cuts may take away. So these, and any row
 * that the model's start does not clear, are <i>elastic</i>: a'z + t &gt;= b, with one more
 * variable t &gt;= 0 that has a price in the objective. Dependent and contradictory rows then need
 * no special care. The duals prove a bound at any price, and the best one once the price exceeds
 * their sum. With t as the only objective, a positive minimum makes them a Farkas ray.
 */
final class ElasticModel {
  /** The least slack at the start that counts as clearing a row. */
  private static final double ROOM = 1e-2;

  private final ConicModel conic;
  private final List<Variable> variables;
  private final List<Side> sides = new ArrayList<>();
  private final boolean elastic;
  private final int diagonalSize;

  /** An inequality: a row times a sign. */
  private record Side(int row, int sign, boolean elastic) {}

  /** The objective of one run: weight * cost'z + price * t. */
  record Objective(double weight, double price) {}

  ElasticModel(ConicModel conic) {
    this.conic = conic;
    variables = conic.variables();
    double[] start = conic.start();
    List<Row> rows = conic.rows();
    for (int r = 0; r < rows.size(); r++) {
      Row row = rows.get(r);
      sides.add(new Side(r, 1, row.isEquation() || row.slack(start) < ROOM));
      if (row.isEquation()) {
        sides.add(new Side(r, -1, true));
      }
    }
    elastic = sides.stream().anyMatch(Side::elastic);
    int size = sides.size() + (elastic ? 1 : 0);
    for (Variable z : variables) {
      size += (Double.isFinite(z.lower()) ? 1 : 0) + (Double.isFinite(z.upper()) ? 1 : 0);
    }
    diagonalSize = size;
  }

  boolean isElastic() {
    return elastic;
  }

  /** Returns m, the order of the matrix that each step factorises. */
  int size() {
    return variables.size() + (elastic ? 1 : 0);
  }

  /** Returns room for a solution. */
  Solution blank() {
    return new Solution(size(), conic.psdOrder(), diagonalSize);
  }

  /** Writes the file in the sparse format, whose entries may come in any order. */
  void write(Writer out, Objective objective, Runnable poll) throws IOException {
    int order = conic.psdOrder();
    out.write(size() + (order > 0 ? "\n2\n" + order + " " : "\n1\n") + -diagonalSize + "\n");
    for (Variable z : variables) {
      out.write(objective.weight() * z.cost() + " ");
    }
    out.write(elastic ? objective.price() + "\n" : "\n");
    for (int row = 0; row < order; row++) {
      for (int column = row; column < order; column++) {
        int z = conic.psdVariable(row, column);
        entry(out, z + 1, 1, row, column, z < 0 ? -conic.psdConstant(row, column) : 1);
      }
    }
    int place = 0;
    List<Row> rows = conic.rows();
    for (Side side : sides) {
      if (place % 1024 == 0) {
        poll.run();
      }
      Row row = rows.get(side.row());
      linear(out, 0, place, side.sign() * row.rightHandSide());
      for (int k = 0; k < row.size(); k++) {
        linear(out, row.variable(k) + 1, place, side.sign() * row.coefficient(k));
      }
      linear(out, size(), place++, side.elastic() ? 1 : 0);
    }
    for (int k = 0; k < variables.size(); k++) {
      Variable z = variables.get(k);
      if (Double.isFinite(z.lower())) {
        linear(out, 0, place, z.lower());
        linear(out, k + 1, place++, 1);
      }
      if (Double.isFinite(z.upper())) {
        linear(out, 0, place, -z.upper());
        linear(out, k + 1, place++, -1);
      }
    }
    linear(out, size(), place, elastic ? 1 : 0);
  }

  private void linear(Writer out, int matrix, int place, double value) throws IOException {
    entry(out, matrix, conic.psdOrder() > 0 ? 2 : 1, place, place, value);
  }

  private static void entry(Writer out, int matrix, int block, int row, int column, double value)
      throws IOException {
    if (value != 0) {
      out.write(matrix + " " + block + " " + (row + 1) + " " + (column + 1) + " " + value + "\n");
    }
  }

  /** Returns t, by which the solution may miss the elastic rows. */
  double miss(Solution solution) {
    return elastic ? solution.variables()[variables.size()] : 0;
  }

  /** Returns F[0].Y, which is what the program claims as a bound. */
  double dualValue(Solution solution) {
    double[] y = solution.diagonal();
    List<Row> rows = conic.rows();
    double sum = 0;
    int place = 0;
    for (Side side : sides) {
      sum += side.sign() * rows.get(side.row()).rightHandSide() * y[place++];
    }
    for (Variable z : variables) {
      sum += Double.isFinite(z.lower()) ? z.lower() * y[place++] : 0;
      sum -= Double.isFinite(z.upper()) ? z.upper() * y[place++] : 0;
    }
    for (int row = 0; row < solution.order(); row++) {
      for (int column = 0; column <= row; column++) {
        double weight = conic.psdConstant(row, column) * (row == column ? 1 : 2);
        sum -= weight * solution.block()[row][column];
      }
    }
    return sum;
  }

  /** Translates a solution, with its duals times a factor. */
  Answer answer(Solution solution, double factor) {
    double[] rowDuals = new double[conic.rows().size()];
    for (int place = 0; place < sides.size(); place++) {
      Side side = sides.get(place);
      rowDuals[side.row()] += factor * side.sign() * solution.diagonal()[place];
    }
    double[][] psdDual =
        Arrays.stream(solution.block())
            .map(row -> Arrays.stream(row).map(entry -> factor * entry).toArray())
            .toArray(double[][]::new);
    double[] z = Arrays.copyOf(solution.variables(), variables.size());
    return conic
        .answer(Status.INACCURATE, z, rowDuals, psdDual)
        .withValue(conic.offset() + conic.sign() * factor * dualValue(solution));
  }

  /** Returns the sum of the costs' sizes, which bounds the objective on the unit box. */
  double costRange() {
    return variables.stream().mapToDouble(z -> Math.abs(z.cost())).sum();
  }
}
