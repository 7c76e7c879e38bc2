package org.boxqp.builtin.internal.algebra;

/**
 * Numbered vectors of one length, kept where dot products are fast. They may be rounded to single
 * precision, so they serve only to suggest directions.
 */
public interface VectorBank {
  /** Sets a vector to factor times the values. */
  void set(int target, double factor, double[] values);

  /** Sets out to factor times a vector. */
  void get(int source, double factor, double[] out);

  double dot(int a, int b);

  /** Adds factor times one vector to another. */
  void add(int target, double factor, int source);
}
