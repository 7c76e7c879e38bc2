package org.boxqp.builtin.internal.model;

import java.util.Arrays;

/**
 * The inequality (b'y)^2 &gt;= 1 for an integer vector b of odd sum, with 1 in place of each
 * y[i]^2. Its slack is half the difference. Only the constant's row may have a weight beyond 1 or
 * -1.
 */
public final class SignClique {
  /** Rising. */
  public final int[] rows;

  /** The entries of b in those rows; the first is positive. */
  public final int[] weights;

  public double multiplier;

  private SignClique(int[] rows, int[] weights) {
    this.rows = rows;
    this.weights = weights;
  }

  /** Returns the clique of so many signed rows, in any order. Only row 0 may be repeated. */
  public static SignClique of(int[] rows, int[] signs, int count) {
    int constant = 0;
    int size = 0;
    int[] packed = new int[count];
    for (int a = 0; a < count; a++) {
      if (rows[a] == 0) {
        constant += signs[a];
      } else {
        packed[size++] = 2 * rows[a] + (signs[a] < 0 ? 1 : 0);
      }
    }
    Arrays.sort(packed, 0, size);
    int first = constant == 0 ? 0 : 1;
    int flip = constant != 0 ? Integer.signum(constant) : 1 - 2 * (packed[0] & 1);
    SignClique clique = new SignClique(new int[first + size], new int[first + size]);
    clique.weights[0] = flip * constant;
    for (int a = 0; a < size; a++) {
      clique.rows[first + a] = packed[a] >> 1;
      clique.weights[first + a] = flip * (1 - 2 * (packed[a] & 1));
    }
    return clique;
  }

  /** Returns the number of literals, the constant counted as often as its weight says. */
  public int size() {
    return rows.length + weights[0] - 1;
  }

  /** Returns the row of literal a. */
  public int row(int a) {
    return rows[Math.max(0, a - weights[0] + 1)];
  }

  /** Returns the sign of literal a. */
  public int sign(int a) {
    return a < weights[0] ? 1 : weights[a - weights[0] + 1];
  }

  /** Returns the slack at G = I. */
  double constant() {
    return (weights[0] * weights[0] + rows.length - 2) / 2.0;
  }

  int pairs() {
    return rows.length * (rows.length - 1) / 2;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof SignClique clique
        && Arrays.equals(rows, clique.rows)
        && Arrays.equals(weights, clique.weights);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (int a = 0; a < rows.length; a++) {
      hash = 0x9E3779B1 * hash + 4 * rows[a] + weights[a];
    }
    return hash;
  }
}
