package org.boxqp.cli.internal.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.boxqp.Result;
import org.boxqp.Status;
import org.boxqp.cli.internal.batch.Job;
import org.boxqp.cli.internal.report.Report.Section;
import org.boxqp.cli.internal.text.ResultText;
import org.boxqp.cli.internal.text.Table;
import org.boxqp.cli.internal.text.ValidationText;
import org.boxqp.formulation.Formulation;
import org.boxqp.paper.Classification;
import org.boxqp.search.SearchProgress;
import org.boxqp.search.SearchResult;
import org.boxqp.validation.Validation;

/** Lays out one problem's part of a report, for each command. */
public final class SectionLayout {
  private final Job job;
  private final ChartSolves solves;
  private final Charts charts;
  private final Html body = new Html();

  public SectionLayout(Job job, ChartSolves solves) {
    this.job = job;
    this.solves = solves;
    this.charts = new Charts(job.problem(), body);
  }

  public Section validation(
      Validation validation, ValidationText text, ConvergenceCurves convergence) {
    charts.scale(validation.results(), Optional.empty(), validation.bestValue());
    body.element("h3", "Backends").table(text.results());
    body.element("p", "remark", text.coverage());
    text.remarks().forEach(remark -> body.element("p", "remark", remark));
    text.objections().forEach(objection -> body.element("p", "objection", objection.strip()));
    figures(validation.results(), validation.bestPoint(), () -> charts.convergence(convergence));
    body.element("h3", "Checks");
    body.table(text.overview()).folded("All " + text.tally(), text.allChecks());

    return new Section(job.heading(), validation.verdict().label(), body);
  }

  public Section search(
      SearchResult result, Table answer, Table point, List<SearchProgress> history) {
    List<Result> roots = solves.relaxations(result.backend());
    charts.scale(roots, Optional.of(result.bound()), result.objective());
    body.element("h3", "Global optimum").table(answer).folded("The best point", point);
    result.notes().forEach(note -> body.element("p", "remark", note));
    relaxations(roots);
    figures(roots, result.x(), () -> charts.closingGap(history));
    return new Section(job.heading(), result.status().name(), body);
  }

  public Section bound(Result result, ConvergenceCurves convergence) {
    charts.scale(List.of(result), Optional.empty(), job.problem().value(result.x()));
    relaxations(List.of(result));
    figures(List.of(result), result.x(), () -> charts.convergence(convergence));
    return new Section(job.heading(), result.status().name(), body);
  }

  public Section classification(Classification found, Table answer, String backend) {
    List<Result> roots = solves.relaxations(backend);
    charts.scale(roots, Optional.empty(), found.bestValue());
    body.element("h3", "Class").table(answer);
    relaxations(roots);
    figures(roots, found.bestPoint().stream().mapToDouble(x -> x).toArray(), () -> {});
    return new Section(job.heading(), found.instanceClass().label(), body);
  }

  private void relaxations(List<Result> results) {
    Table table = ResultText.table(job.problem().sense());
    results.forEach(result -> ResultText.addRow(table, result));
    body.element("h3", "Relaxations").table(table);
  }

  private void figures(List<Result> results, double[] best, Runnable progressChart) {
    body.markup("<div class=\"figures\">\n");
    charts.line(solves.line(best, fastestSdpBackend(results)));
    progressChart.run();
    ResultText.strongest(results, true)
        .or(() -> ResultText.strongest(results, false))
        .ifPresent(charts::deviation);
    body.markup("</div>\n");
    charts.leftOut().forEach(sentence -> body.element("p", "remark", sentence));
  }

  /** The chart of underestimators takes dozens of solves, so it gets the fastest backend. */
  private static Optional<String> fastestSdpBackend(List<Result> results) {
    return results.stream()
        .filter(result -> result.formulation() == Formulation.RS)
        .min(
            Comparator.comparing((Result result) -> result.status() != Status.OPTIMAL)
                .thenComparingDouble(Result::seconds))
        .map(Result::backend);
  }
}
