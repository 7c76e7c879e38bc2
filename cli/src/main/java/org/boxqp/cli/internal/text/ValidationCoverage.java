package org.boxqp.cli.internal.text;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.boxqp.validation.CrossCheck;

/** Says which backends cross-checked each pair, over one validation or many. */
final class ValidationCoverage {
  private final Pair lp = new Pair();
  private final Pair sdp = new Pair();

  private static final class Pair {
    private final Set<String> backends = new LinkedHashSet<>();
    private final List<String> reasons = new ArrayList<>();
    private int confirmed;

    String describe() {
      String by = "cross-checked by " + String.join(", ", backends);
      if (reasons.isEmpty()) {
        return by;
      }
      // Instances finish in any order, so the reason shown must not depend on it.
      List<String> distinct = reasons.stream().distinct().sorted().toList();
      String why =
          " (" + distinct.get(0) + (distinct.size() > 1 ? "; --json has more reasons)" : ")");
      return confirmed == 0
          ? "not cross-checked" + why
          : by + " on " + confirmed + ", but not on " + reasons.size() + why;
    }
  }

  static String name(CrossCheck check) {
    return check.relaxation().isSemidefinite() ? "SDP-RLT" : "RLT";
  }

  ValidationCoverage add(List<CrossCheck> checks) {
    for (CrossCheck check : checks) {
      Pair pair = check.relaxation().isSemidefinite() ? sdp : lp;
      pair.backends.addAll(check.backends());
      if (check.backends().isEmpty()) {
        pair.reasons.add(check.reason());
      } else {
        pair.confirmed++;
      }
    }
    return this;
  }

  String describe() {
    return lp.describe().equals(sdp.describe())
        ? "RLT and SDP-RLT " + lp.describe()
        : "RLT " + lp.describe() + "; SDP-RLT " + sdp.describe();
  }
}
