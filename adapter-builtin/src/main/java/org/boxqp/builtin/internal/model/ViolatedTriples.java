package org.boxqp.builtin.internal.model;

import java.util.Arrays;

/** Finds the most violated triples that are not yet in a working set. */
public final class ViolatedTriples {
  private final Triples known;
  private final int order;
  private final int limit;
  private final long[] keys;
  private final double[] violations;
  private final double[] worst;
  private int size;
  private double floor;

  /** Starts a search for at most {@code limit} triples that are violated by more than the floor. */
  ViolatedTriples(Triples known, int order, int limit, double floor) {
    this.floor = floor;
    this.known = known;
    this.order = order;
    this.limit = limit;
    worst = new double[order];
    keys = new long[2 * limit];
    violations = new double[2 * limit];
  }

  /** Scans the triples whose first row is in [from, to). */
  ViolatedTriples scan(double[] g, int from, int to) {
    for (int i = from; i < to; i++) {
      for (int j = i + 1; j < order - 1; j++) {
        scanPair(g, i, j);
      }
    }
    return this;
  }

  private void scanPair(double[] g, int i, int j) {
    int rowI = i * order;
    int rowJ = j * order;
    double plus = 1 + g[rowI + j] + floor;
    double minus = 1 - g[rowI + j] + floor;
    for (int k = j + 1; k < order; k++) {
      double sum = g[rowI + k] + g[rowJ + k];
      double difference = g[rowI + k] - g[rowJ + k];
      if (Math.abs(sum) > plus) {
        offer(Triples.key(i, j, k, 0, sum > 0 ? 1 : 0), Math.abs(sum) - 1 - g[rowI + j]);
      }
      if (Math.abs(difference) > minus) {
        offer(
            Triples.key(i, j, k, 1, difference > 0 ? 1 : 0),
            Math.abs(difference) - 1 + g[rowI + j]);
      }
    }
  }

  /** Considers one triple. */
  void offer(long key, double violation) {
    for (int e = 0; e < 3; e++) {
      int row = Triples.row(key, e);
      worst[row] = violation > worst[row] ? violation : worst[row];
    }
    if (violation > floor && !known.contains(key)) {
      keys[size] = key;
      violations[size++] = violation;
      if (size == keys.length) {
        shrink();
      }
    }
  }

  /** Takes over what a search of other rows has found. */
  void absorb(ViolatedTriples other) {
    Arrays.setAll(worst, row -> Math.max(worst[row], other.worst(row)));
    for (int e = 0; e < other.size; e++) {
      offer(other.keys[e], other.violations[e]);
    }
  }

  /** Keeps the worst {@code limit} and raises the floor to match. */
  private void shrink() {
    floor = select(Arrays.copyOf(violations, size), size - limit);
    int ties = limit;
    for (int e = 0; e < size; e++) {
      ties -= violations[e] > floor ? 1 : 0;
    }
    int kept = 0;
    for (int e = 0; e < size; e++) {
      if (violations[e] > floor || (violations[e] == floor && ties-- > 0)) {
        keys[kept] = keys[e];
        violations[kept++] = violations[e];
      }
    }
    size = kept;
  }

  /** Returns the value that sorting would put in this place (Hoare's selection). */
  private static double select(double[] values, int place) {
    for (int low = 0, high = values.length - 1; low < high; ) {
      double pivot = values[place];
      int i = low;
      int j = high;
      while (i <= j) {
        while (values[i] < pivot) {
          i++;
        }
        while (values[j] > pivot) {
          j--;
        }
        if (i <= j) {
          double moved = values[i];
          values[i++] = values[j];
          values[j--] = moved;
        }
      }
      low = j < place ? i : low;
      high = place < i ? j : high;
    }
    return values[place];
  }

  /** Returns a bound on the violation of the scanned triples of a row, known ones included. */
  double worst(int row) {
    return Math.max(floor, worst[row]);
  }

  /** Returns the keys found, sorted. */
  public long[] found() {
    if (size > limit) {
      shrink();
    }
    long[] found = Arrays.copyOf(keys, size);
    Arrays.sort(found);
    return found;
  }
}
