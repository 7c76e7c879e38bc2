package org.boxqp.builtin.internal.algebra;

/** A bank of plain arrays. */
final class JavaBank implements VectorBank {
  private final double[][] vectors;

  JavaBank(int count, int length) {
    vectors = new double[count][length];
  }

  @Override
  public void set(int target, double factor, double[] values) {
    scale(factor, values, vectors[target]);
  }

  @Override
  public void get(int source, double factor, double[] out) {
    scale(factor, vectors[source], out);
  }

  private static void scale(double factor, double[] from, double[] to) {
    for (int k = 0; k < to.length; k++) {
      to[k] = factor * from[k];
    }
  }

  @Override
  public double dot(int a, int b) {
    return Vectors.dot(vectors[a], vectors[b]);
  }

  @Override
  public void add(int target, double factor, int source) {
    Vectors.axpy(factor, vectors[source], vectors[target]);
  }
}
