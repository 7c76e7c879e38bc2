package mosek.fusion;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * An infeasible primal-dual path-following method with the AHO direction: minimise an affine f(x)
 * with a(x) = 0, g(x) = s &gt;= 0 and a matrix P of unknowns PSD. The duals are y, l and Z.
 */
final class InteriorPoint {
  private final int n;
  private final Affine f;
  private final List<Affine> a;
  private final List<Affine> g;
  private final int[][] block;
  private final int triangle;
  // In a Newton system, an entry of Z comes this many places after that of P.
  private final int dualShift;
  private final double[] x;
  private final double[] y;
  private final double[] s;
  private final double[] l;
  private final DMatrixRMaj z;
  private double centering = 0.5;

  InteriorPoint(int n, Affine f, List<Affine> a, List<Affine> g, int[][] block) {
    this.n = n;
    this.f = f;
    this.a = a;
    this.g = g;
    this.block = block;
    triangle = block.length * (block.length + 1) / 2;
    dualShift = triangle == 0 ? 0 : n + a.size() - block[0][0];
    x = new double[n];
    y = new double[a.size()];
    s = new double[g.size()];
    l = new double[g.size()];
    // The price of a soft cut is a cost in a primal model, and a bound in a dual one.
    double cost = f.terms.values().stream().mapToDouble(Math::abs).max().orElse(0);
    for (int i = 0; i < s.length; i++) {
      s[i] = Math.max(10, Math.abs(g.get(i).at(x)));
      l[i] = Math.max(10, cost);
    }
    z = CommonOps_DDRM.identity(block.length);
    CommonOps_DDRM.scale(Math.max(10, cost), z);
    IntStream.range(0, block.length).forEach(i -> x[block[i][i]] = 10);
  }

  /** A copy of the unknowns and the linear duals. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and private to the stand-in.
  record Iterate(double[] x, double[] y, double[] l, double error) {}

  Iterate iterate() {
    return new Iterate(x.clone(), y.clone(), l.clone(), error());
  }

  /** Returns the largest of the relative gap and the residuals. */
  private double error() {
    double error = complementarity() / (1 + Math.abs(f.at(x)));
    for (double entry : lagrangianGradient(l)) {
      error = Math.max(error, Math.abs(entry));
    }
    for (Affine row : a) {
      error = Math.max(error, Math.abs(row.at(x)));
    }
    for (int i = 0; i < s.length; i++) {
      error = Math.max(error, Math.abs(g.get(i).at(x) - s[i]));
    }
    return error;
  }

  /** Takes a damped Newton step; returns false, having changed nothing, if rounding forbids one. */
  boolean step() {
    double mu = centering * complementarity() / (s.length + block.length);
    double[] d = Elimination.solve(newtonSystem(mu));
    double[] ds = new double[s.length];
    double[] dl = new double[s.length];
    Arrays.setAll(ds, i -> g.get(i).at(x) - s[i] + g.get(i).along(d));
    Arrays.setAll(dl, i -> (mu - l[i] * ds[i]) / s[i] - l[i]);
    DMatrixRMaj dz = matrix(Arrays.copyOfRange(d, dualShift, d.length));
    double length = 1;
    while (!(isInside(s, ds, matrix(x), matrix(d), length / 0.97)
        && isInside(l, dl, z, dz, length / 0.97))) {
      length *= 0.9;
      if (length < 1e-3) {
        return false;
      }
    }
    move(x, length, d, 0);
    move(y, -length, d, n);
    move(s, length, ds, 0);
    move(l, length, dl, 0);
    CommonOps_DDRM.addEquals(z, length, dz);
    centering = Math.max(0.05, Math.min(0.5, 1 - length));
    return true;
  }

  /** Returns the system whose solution is the step in x, minus that in y, and that in Z. */
  private double[][] newtonSystem(double mu) {
    int size = n + y.length + triangle;
    double[][] system = new double[size][size + 1];
    double[] target = new double[s.length];
    for (int i = 0; i < s.length; i++) {
      Affine row = g.get(i);
      double weight = l[i] / s[i];
      target[i] = mu / s[i] - weight * (row.at(x) - s[i]);
      row.terms.forEach((j, value) -> row.addGradient(weight * value, system[j]));
    }
    double[] gradient = lagrangianGradient(target);
    for (int j = 0; j < n; j++) {
      system[j][size] = -gradient[j];
    }
    for (int r = 0; r < y.length; r++) {
      int place = n + r;
      a.get(r).addGradient(1, system[place]);
      a.get(r).terms.forEach((j, value) -> system[j][place] = value);
      system[place][size] = -a.get(r).at(x);
    }
    addBlock(system, mu);
    return system;
  }

  /** Linearises the symmetric part of PZ = mu I; entries (i, j) and (j, i) share an equation. */
  private void addBlock(double[][] system, double mu) {
    for (int i = 0; i < block.length; i++) {
      system[block[i][i] + dualShift][system.length] += mu;
      for (int j = 0; j < block.length; j++) {
        system[block[i][j]][block[i][j] + dualShift] -= 1;
        double[] equation = system[block[i][j] + dualShift];
        for (int k = 0; k < block.length; k++) {
          equation[block[i][k]] += z.get(k, j);
          equation[block[k][j] + dualShift] += x[block[i][k]];
          equation[system.length] -= x[block[i][k]] * z.get(k, j);
        }
      }
    }
  }

  private double[] lagrangianGradient(double[] ofInequalities) {
    double[] gradient = new double[n];
    f.addGradient(1, gradient);
    IntStream.range(0, y.length).forEach(r -> a.get(r).addGradient(-y[r], gradient));
    IntStream.range(0, s.length).forEach(i -> g.get(i).addGradient(-ofInequalities[i], gradient));
    for (int i = 0; i < block.length; i++) {
      for (int j = 0; j < block.length; j++) {
        gradient[block[i][j]] -= z.get(i, j);
      }
    }
    return gradient;
  }

  private double complementarity() {
    return IntStream.range(0, s.length).mapToDouble(i -> s[i] * l[i]).sum()
        + CommonOps_DDRM.elementSum(CommonOps_DDRM.elementMult(matrix(x), z, null));
  }

  private DMatrixRMaj matrix(double[] values) {
    double[] entries =
        Arrays.stream(block).flatMapToInt(IntStream::of).mapToDouble(k -> values[k]).toArray();
    return DMatrixRMaj.wrap(block.length, block.length, entries);
  }

  private static boolean isInside(
      double[] v, double[] dv, DMatrixRMaj m, DMatrixRMaj dm, double length) {
    return IntStream.range(0, v.length).allMatch(i -> v[i] + length * dv[i] > 0)
        && new CholeskyDecompositionInner_DDRM(true)
            .decompose(CommonOps_DDRM.add(m, length, dm, null));
  }

  private static void move(double[] v, double length, double[] direction, int offset) {
    Arrays.setAll(v, i -> v[i] + length * direction[offset + i]);
  }
}
