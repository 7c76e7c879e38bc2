package org.boxqp.builtin.internal.lowrank;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.boxqp.builtin.internal.model.SignClique;
import org.boxqp.builtin.internal.model.SignModel;
import org.boxqp.formulation.Clique;

/**
 * The active cliques in a warm start. Each has its multiplier, and then its size and its literals
 * as 16-bit fields, three to a number, since a search holds thousands of cliques for each node.
 */
final class CliqueState {
  private static final int FIELDS = 3;

  private CliqueState() {}

  static double[] save(SignModel model) {
    List<SignClique> active = model.cliques.active();
    double[] state = new double[active.stream().mapToInt(clique -> length(clique.size())).sum()];
    int at = 0;
    for (SignClique clique : active) {
      int[] literals = model.literals(clique);
      state[at] = clique.multiplier;
      for (int f = 0; f <= literals.length; f++) {
        long field = (f == 0 ? literals.length : literals[f - 1]) & 0xFFFF;
        state[at + 1 + f / FIELDS] += (double) (field << (Short.SIZE * (f % FIELDS)));
      }
      at += length(literals.length);
    }
    return state;
  }

  private static int length(int size) {
    return 2 + size / FIELDS;
  }

  private static int field(double[] state, int at, int f) {
    return (short) ((long) state[at + 1 + f / FIELDS] >> (Short.SIZE * (f % FIELDS)));
  }

  /**
   * Gives the model the cliques that begin at this place, as far as they are sound, and returns
   * those that have shrunk to a triple because variables are now fixed.
   *
   * @param rowOf the child's row for each of the parent's
   * @param signOf the sign with which it stands there
   * @param ratio the factor for the multipliers
   */
  static List<SignClique> restore(
      double[] state, int from, int[] rowOf, int[] signOf, double ratio, SignModel model) {
    Map<SignClique, SignClique> cliques = new LinkedHashMap<>();
    List<SignClique> triples = new ArrayList<>();
    int[] rows = new int[Clique.LARGEST];
    int[] signs = new int[Clique.LARGEST];
    for (int at = from; at + 1 < state.length; ) {
      int size = field(state, at, 0);
      boolean sound = size % 2 == 1 && size <= rows.length && at + length(size) <= state.length;
      for (int a = 0; sound && a < size; a++) {
        int literal = field(state, at, a + 1);
        int p = Math.abs(literal);
        sound = p < rowOf.length;
        rows[a] = sound ? rowOf[p] : 0;
        signs[a] = sound ? (literal < 0 ? -signOf[p] : signOf[p]) : 0;
        for (int b = 0; b < a; b++) {
          sound &= rows[a] == 0 || rows[a] != rows[b];
        }
      }
      if (!sound) {
        break;
      }
      SignClique clique = SignClique.of(rows, signs, size);
      double multiplier = ratio * Math.max(0, state[at]);
      if (clique.size() == 3 && clique.rows.length == 3) {
        clique.multiplier = multiplier;
        triples.add(clique);
      } else if (clique.rows.length > 2) {
        cliques.computeIfAbsent(clique, same -> same).multiplier += multiplier;
      }
      at += length(size);
    }
    model.cliques.revise(c -> false, cliques.keySet());
    return triples;
  }
}
