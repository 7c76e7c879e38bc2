package org.boxqp.builtin.internal.linear;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Cycles with their multipliers, laid out for sweeps in a random order. */
final class WorkingSet {
  final int[][] cycles;
  final double[] weights;

  /** The steps of cycle c lie from first[c] up to first[c + 1]. */
  final int[] steps;

  final int[] first;

  /** Takes the cycles that have a weight, and those of the others that are new. */
  WorkingSet(int[][] old, double[] oldWeights, List<int[]> others, SplittableRandom random) {
    int most = old.length + others.size();
    int[][] members = new int[most][];
    double[] memberWeights = new double[most];
    long[] present = new long[4 * Integer.highestOneBit(most + 1)];
    int size = 0;
    for (int c = 0; c < most; c++) {
      int[] cycle = c < old.length ? old[c] : others.get(c - old.length);
      double weight = c < old.length ? oldWeights[c] : 0;
      if ((weight > 0 || c >= old.length) && (isNew(present, fingerprint(cycle)) || weight > 0)) {
        // Shuffled on the way in, as by Fisher and Yates.
        int place = random.nextInt(size + 1);
        members[size] = members[place];
        memberWeights[size++] = memberWeights[place];
        members[place] = cycle;
        memberWeights[place] = weight;
      }
    }
    cycles = Arrays.copyOf(members, size);
    weights = Arrays.copyOf(memberWeights, size);
    first = new int[size + 1];
    for (int c = 0; c < size; c++) {
      first[c + 1] = first[c] + cycles[c].length;
    }
    steps = new int[first[cycles.length]];
    for (int c = 0; c < cycles.length; c++) {
      System.arraycopy(cycles[c], 0, steps, first[c], cycles[c].length);
    }
  }

  /** Enters a key into a table with linear probing, unless it is there. */
  private static boolean isNew(long[] table, long key) {
    int slot = (int) (key >>> 32) & (table.length - 1);
    while (table[slot] != 0 && table[slot] != key) {
      slot = (slot + 1) & (table.length - 1);
    }
    boolean absent = table[slot] == 0;
    table[slot] = key;
    return absent;
  }

  /** Does not depend on where a cycle starts or which way it runs. */
  private static long fingerprint(int[] cycle) {
    long sum = 0;
    for (int step : cycle) {
      long mixed = (step + 1) * 0x9E3779B97F4A7C15L;
      sum += (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
    }
    return sum;
  }
}
