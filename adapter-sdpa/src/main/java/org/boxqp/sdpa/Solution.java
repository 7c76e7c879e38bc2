package org.boxqp.sdpa;

import java.util.Arrays;
import java.util.stream.Stream;

/** The numbers that a program returns for an SDPA file, in arrays for its reader to fill. */
final class Solution {
  private final double[] variables;
  private final double[][] block;
  private final double[] diagonal;

  Solution(int variables, int order, int diagonal) {
    this.variables = new double[variables];
    this.block = new double[order][order];
    this.diagonal = new double[diagonal];
  }

  boolean isFinite() {
    return Stream.concat(Stream.of(variables, diagonal), Arrays.stream(block))
        .flatMapToDouble(Arrays::stream)
        .allMatch(Double::isFinite);
  }

  /** Returns the order of the PSD block, or 0 without one. */
  int order() {
    return block.length;
  }

  /** Returns the scalar variables. */
  double[] variables() {
    return variables;
  }

  /** Returns the dual matrix of the PSD block; its lower triangle counts. */
  double[][] block() {
    return block;
  }

  /** Returns the duals of the linear inequalities. */
  double[] diagonal() {
    return diagonal;
  }
}
