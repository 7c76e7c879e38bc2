package org.boxqp.internal.constraints;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.boxqp.certificate.Premises;

/** Puts a proof of infeasibility into words. */
public final class Infeasibility {
  private static final int MOST_NAMED = 10;

  private Infeasibility() {}

  /** Names the premises that the proof uses, with cuts counted from 0. */
  public static String explain(Premises premises) {
    List<Integer> cuts =
        premises.uses().stream()
            .flatMap(use -> Stream.of(use.side(), use.other()))
            .filter(side -> side != 0)
            .map(side -> Math.abs(side) - 1)
            .distinct()
            .sorted()
            .toList();
    if (cuts.isEmpty()) {
      return "the box holds neither value of a binary variable";
    }
    boolean binary = premises.binaries().stream().anyMatch(variable -> variable.weight() > 0);
    boolean exact = cuts.stream().anyMatch(k -> premises.cuts().get(k).tolerance() == 0);
    return "no point of the box satisfies "
        + (cuts.size() == 1 ? "cut " : "the cuts ")
        + cuts.stream().limit(MOST_NAMED).map(String::valueOf).collect(Collectors.joining(", "))
        + (cuts.size() > MOST_NAMED ? " and " + (cuts.size() - MOST_NAMED) + " more" : "")
        + (binary ? " with the binary variables" : "")
        + (exact ? "; if decimal data may miss by rounding, use Cut.withTolerance" : "");
  }
}
