package org.boxqp.cli.internal.text;

import java.util.ArrayList;
import java.util.List;
import org.boxqp.cli.internal.text.Table.Column;
import org.boxqp.validation.Summary;
import org.boxqp.validation.Validation;
import org.boxqp.validation.Verdict;

/** Adds up the validations of a batch, by backend. Thread-safe. */
public final class ValidationTotals {
  private final List<Verdict> verdicts = new ArrayList<>();
  private final ValidationCoverage coverage = new ValidationCoverage();
  private Summary summary = Summary.empty();

  public synchronized void add(Validation validation) {
    summary = summary.plus(validation);
    verdicts.add(validation.verdict());
    coverage.add(validation.crossChecks());
  }

  /** Returns the closing table, or nothing for a single instance. */
  public synchronized List<String> lines() {
    if (verdicts.size() < 2) {
      return List.of();
    }
    Table table =
        new Table(
            Column.text("backend"),
            Column.number("solved"),
            Column.number("inconclusive"),
            Column.number("failed"),
            Column.number("skipped"),
            Column.number("worst gap"),
            Column.number("worst disagreement"),
            Column.number("invalid claims"),
            Column.number("seconds"));
    for (Summary.Row row : summary.rows()) {
      table.add(
          row.backend(),
          Integer.toString(row.solved()),
          Integer.toString(row.inconclusive()),
          Integer.toString(row.failed()),
          Integer.toString(row.skipped()),
          Numbers.small(row.worstGap()),
          Numbers.small(row.worstDisagreement()),
          Integer.toString(row.invalidClaims()),
          Numbers.seconds(row.seconds()));
    }
    List<String> lines = new ArrayList<>(List.of("", "Summary, counting formulations:"));
    lines.addAll(table.lines());
    lines.add(
        Terms.count(verdicts.size(), "instance")
            + ": "
            + Terms.tally(verdicts)
            + "; "
            + coverage.describe());
    return lines;
  }
}
