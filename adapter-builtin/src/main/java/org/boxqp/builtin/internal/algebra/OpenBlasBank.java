package org.boxqp.builtin.internal.algebra;

import static org.bytedeco.openblas.global.openblas.cblas_saxpy;
import static org.bytedeco.openblas.global.openblas.cblas_sdot;

import java.util.ArrayList;
import java.util.List;
import org.bytedeco.javacpp.FloatPointer;

/** A bank in native single precision. The JIT does not vectorise dot products; OpenBLAS does. */
final class OpenBlasBank implements VectorBank, AutoCloseable {
  private final List<FloatPointer> vectors = new ArrayList<>();
  private float[] rounded = new float[0];
  private int length;

  /** Makes room, and forgets the content. */
  OpenBlasBank sized(int count, int newLength) {
    if (rounded.length < newLength) {
      close();
      rounded = new float[newLength + newLength / 2];
    }
    while (vectors.size() < count) {
      vectors.add(new FloatPointer((long) rounded.length));
    }
    length = newLength;
    return this;
  }

  @Override
  public void set(int target, double factor, double[] values) {
    for (int k = 0; k < length; k++) {
      rounded[k] = (float) (factor * values[k]);
    }
    vectors.get(target).put(rounded, 0, length);
  }

  @Override
  public void get(int source, double factor, double[] out) {
    vectors.get(source).get(rounded, 0, length);
    for (int k = 0; k < length; k++) {
      out[k] = factor * rounded[k];
    }
  }

  @Override
  public double dot(int a, int b) {
    return cblas_sdot(length, vectors.get(a), 1, vectors.get(b), 1);
  }

  @Override
  public void add(int target, double factor, int source) {
    cblas_saxpy(length, (float) factor, vectors.get(source), 1, vectors.get(target), 1);
  }

  @Override
  public void close() {
    vectors.forEach(FloatPointer::close);
    vectors.clear();
  }
}
