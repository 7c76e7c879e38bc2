package org.boxqp.validation;

import java.util.List;
import org.boxqp.Result;
import org.boxqp.problem.BoxQp;

/** What {@link Validator} found on one instance. Immutable. Values are in the user's sense. */
public final class Validation {
  private final BoxQp problem;
  private final List<Run> runs;
  private final List<Skip> skips;
  private final List<Check> checks;
  private final List<CrossCheck> crossChecks;
  private final List<String> notes;
  private final double[] bestPoint;
  private final double seconds;

  Validation(
      BoxQp problem,
      List<Run> runs,
      Solves solves,
      List<Check> checks,
      List<CrossCheck> crossChecks,
      double[] bestPoint,
      double seconds) {
    this.problem = problem;
    this.runs = List.copyOf(runs);
    this.skips = solves.skips();
    this.notes = solves.notes();
    this.checks = List.copyOf(checks);
    this.crossChecks = List.copyOf(crossChecks);
    this.bestPoint = bestPoint.clone();
    this.seconds = seconds;
  }

  /** Returns the instance. */
  public BoxQp problem() {
    return problem;
  }

  /** Returns the solves, backend by backend, each with the judgement on it. */
  public List<Run> runs() {
    return runs;
  }

  /** Returns the results of {@link #runs}. */
  public List<Result> results() {
    return runs.stream().map(Run::result).toList();
  }

  /** Returns the solves that were left out. Each is also a check that is not a pass. */
  public List<Skip> skips() {
    return skips;
  }

  /** Returns all checks. */
  public List<Check> checks() {
    return checks;
  }

  /** Returns the checks with this verdict. */
  public List<Check> checks(Verdict verdict) {
    return checks.stream().filter(check -> check.verdict() == verdict).toList();
  }

  /** Returns which backends confirmed each other, for the LP pair and then for the SDP pair. */
  public List<CrossCheck> crossChecks() {
    return crossChecks;
  }

  /**
   * Returns fail if any check failed, else inconclusive if any was, else pass. A formulation that
   * no backend solved makes it inconclusive.
   */
  public Verdict verdict() {
    return checks.stream().map(Check::verdict).reduce(Verdict.SKIPPED, Verdict::and);
  }

  /** Returns the first check that stands in the way of a pass, as a line; empty after a pass. */
  public String reason() {
    Verdict verdict = verdict();
    return verdict == Verdict.PASS ? "" : checks(verdict).get(0).describe();
  }

  /** Returns remarks for the user, such as that a backend gets both sides from one run. */
  public List<String> notes() {
    return notes;
  }

  /** Returns the best point of the box that a local search found; it need not be optimal. */
  public double[] bestPoint() {
    return bestPoint.clone();
  }

  /** Returns q at {@link #bestPoint}. */
  public double bestValue() {
    return problem.value(bestPoint);
  }

  /** Returns the wall-clock time of all solves and checks. */
  public double seconds() {
    return seconds;
  }

  @Override
  public String toString() {
    return "Validation["
        + verdict()
        + ", runs="
        + runs.size()
        + ", checks="
        + checks.size()
        + (reason().isEmpty() ? "" : ", " + reason())
        + "]";
  }
}
