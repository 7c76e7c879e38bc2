package org.boxqp.formulation;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Padberg's clique inequality for 2m + 1 literals: the sum of their products in pairs, less m times
 * their sum, plus m(m + 1)/2 is not negative. Immutable.
 *
 * <p>At a vertex where s of the literals are 1, that is (s - m)(s - m - 1)/2. It has no squares, so
 * it holds on the whole box, for continuous variables too. Three literals give a {@link Triangle},
 * five a pentagonal inequality. Literals are numbered as there, and 0 is the constant 1, which
 * alone may occur more than once.
 */
public final class Clique {
  /** The most literals that a clique may have. */
  public static final int LARGEST = 31;

  private final int[] literals;

  private Clique(int[] literals) {
    this.literals = literals;
  }

  /**
   * Returns the inequality for these literals.
   *
   * @throws IllegalArgumentException unless they are an odd number from 3 to {@link #LARGEST}, and
   *     no variable occurs twice
   */
  public static Clique of(int... literals) {
    int[] copy = literals.clone();
    boolean sound = copy.length % 2 == 1 && copy.length >= 3 && copy.length <= LARGEST;
    for (int a = 0; sound && a < copy.length; a++) {
      sound = copy[a] != Integer.MIN_VALUE;
      for (int b = 0; b < a; b++) {
        sound &= copy[a] == 0 || Math.abs(copy[a]) != Math.abs(copy[b]);
      }
    }
    if (!sound) {
      throw new IllegalArgumentException(
          "a clique needs an odd number of literals from 3 to "
              + LARGEST
              + ", of distinct variables, not "
              + Arrays.toString(copy));
    }
    return new Clique(copy);
  }

  /** Returns a copy of the literals. */
  public int[] literals() {
    return literals.clone();
  }

  /** Returns the same inequality with each literal replaced. */
  public Clique renumbered(IntUnaryOperator literal) {
    int[] replaced = new int[literals.length];
    Arrays.setAll(replaced, a -> literal.applyAsInt(literals[a]));
    return of(replaced);
  }

  /** Returns this inequality as a cut in unit coordinates. */
  public Cut toCut() {
    // A literal is 1 or 0 at t = 0, and the inequality is ((2s - 2m - 1)^2 - 1)/8 at a vertex.
    int atOrigin = 0;
    int[] variables = new int[literals.length];
    int count = 0;
    for (int literal : literals) {
      atOrigin += literal > 0 ? -1 : 1;
      if (literal != 0) {
        variables[count++] = literal;
      }
    }
    int size = 1 + count * (count + 1) / 2;
    int[] rows = new int[size];
    int[] columns = new int[size];
    double[] coefficients = new double[size];
    coefficients[0] = (atOrigin * atOrigin - 1) / 8.0;
    for (int a = 0, k = 1; a < count; a++) {
      int row = Math.abs(variables[a]);
      int sign = Integer.signum(variables[a]);
      rows[k] = row;
      coefficients[k++] = (sign * atOrigin + 1) / 2.0;
      for (int b = 0; b < a; b++) {
        rows[k] = Math.max(row, Math.abs(variables[b]));
        columns[k] = Math.min(row, Math.abs(variables[b]));
        coefficients[k++] = sign * Integer.signum(variables[b]);
      }
    }
    return new Cut(rows, columns, coefficients);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Clique clique && Arrays.equals(literals, clique.literals);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(literals);
  }

  @Override
  public String toString() {
    return "Clique" + Arrays.toString(literals);
  }
}
