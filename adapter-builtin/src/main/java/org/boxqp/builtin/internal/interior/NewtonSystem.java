package org.boxqp.builtin.internal.interior;

import java.util.List;
import java.util.Optional;
import org.boxqp.builtin.internal.algebra.Kernels;
import org.boxqp.builtin.internal.model.Row;

/** The linear system of an interior-point step, reduced to one of its two sets of unknowns. */
abstract class NewtonSystem {
  final List<Row> rows;
  final int order;
  final int size;
  final double[] matrix;
  private final Kernels kernels;

  /** Solves the factorised system. */
  interface Solver {
    /** Returns the direction toward GZ = mu I, corrected by the predictor's second-order terms. */
    PrimalDual direction(double mu, PrimalDual predictor);
  }

  NewtonSystem(List<Row> rows, int order, int size, Kernels kernels) {
    this.rows = rows;
    this.order = order;
    this.size = size;
    this.kernels = kernels;
    matrix = new double[size * size];
  }

  /** Assembles and factorises the system; empty if the point is no longer interior. */
  abstract Optional<Solver> at(PrimalDual point);

  final Optional<double[]> inverse(double[] definite) {
    return kernels.cholesky(order, definite).map(Kernels.Cholesky::inverse);
  }

  /** Factorises the upper triangle of the matrix, with as little regularisation as it takes. */
  final Optional<Kernels.Cholesky> factorize() {
    return kernels.choleskyWithRidge(size, matrix);
  }

  /** Subtracts the symmetric part of abc from the target. */
  final void subtractProduct(double[] a, double[] b, double[] c, double[] target) {
    double[] ab = new double[order * order];
    double[] abc = new double[order * order];
    kernels.product(order, order, order, a, b, ab);
    kernels.product(order, order, order, ab, c, abc);
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        target[i * order + j] -= (abc[i * order + j] + abc[j * order + i]) / 2;
      }
    }
  }
}
