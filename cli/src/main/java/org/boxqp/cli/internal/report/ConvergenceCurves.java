package org.boxqp.cli.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.boxqp.Progress;
import org.boxqp.Result;
import org.boxqp.cli.internal.text.Fields;

/** One curve for each solve: how the backend's estimates approached the certified bound. */
public final class ConvergenceCurves {
  private final List<Fields> curves = new ArrayList<>();
  private EvenSample<Progress> current = new EvenSample<>();

  public void add(Progress progress) {
    current.add(progress);
  }

  /** Ends the current curve, at the result's certified gap. */
  public void finish(Result result) {
    List<double[]> points = new ArrayList<>();
    for (Progress progress : current.toList()) {
      DoubleStream.of(progress.dualEstimate(), progress.primalEstimate())
          .filter(Double::isFinite)
          .map(estimate -> Math.abs(estimate - result.bound()) / result.gapDenominator())
          .max()
          .ifPresent(distance -> points.add(new double[] {progress.seconds(), distance}));
    }
    current = new EvenSample<>();
    if (points.size() > 1) {
      if (Double.isFinite(result.gap())) {
        points.add(new double[] {result.seconds(), result.gap()});
      }
      curves.add(
          new Fields()
              .put("backend", result.backend())
              .put("formulation", result.formulation().label())
              .put("points", points));
    }
  }

  List<Fields> curves() {
    return List.copyOf(curves);
  }
}
