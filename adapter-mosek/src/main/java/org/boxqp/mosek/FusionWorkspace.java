package org.boxqp.mosek;

import java.util.List;
import java.util.Optional;
import mosek.fusion.AccSolutionStatus;
import mosek.fusion.Model;
import mosek.fusion.SolutionError;
import mosek.fusion.SolutionStatus;
import org.boxqp.Status;
import org.boxqp.formulation.ConicModel;
import org.boxqp.formulation.Formulation;
import org.boxqp.formulation.UnitProblem;
import org.boxqp.spi.Answer;
import org.boxqp.spi.Request;
import org.boxqp.spi.Workspace;

/** Runs one Fusion model for each request, or two, and disposes of them before returning. */
final class FusionWorkspace implements Workspace {
  /** The price of missing a cut, for each variable. Soft cuts spare the reading of rays. */
  private static final double CUT_PRICE = 1e3;

  /** A higher price than needed costs accuracy, so this one is tried if the gap is missed. */
  private static final double LOW_PRICE = 1e2;

  /** Fails as any solve would without the jar, the library or a licence. */
  static void solveSmallest() {
    UnitProblem problem = UnitProblem.of(new double[][] {{1}}, new double[] {-1});
    Model fusion = new Model();
    try {
      FusionModel.build(fusion, ConicModel.of(problem, Formulation.RS));
      fusion.solve();
    } finally {
      fusion.dispose();
    }
  }

  @Override
  public Answer solve(Request request) {
    Answer first = solve(request, CUT_PRICE * request.problem().n());
    if (first.status() != Status.INACCURATE
        || request.problem().generalCutCount() == 0
        || request.iterationLimit() < Integer.MAX_VALUE
        || request.assess(first).done()) {
      return first;
    }
    Answer second = solve(request, LOW_PRICE);
    return (request.assess(second).done() ? second : first)
        .withIterations(first.iterations() + second.iterations());
  }

  private static Answer solve(Request request, double price) {
    ConicModel conic = ConicModel.withSoftCuts(request.problem(), request.formulation(), price);
    Model fusion = new Model();
    try {
      FusionModel model = FusionModel.build(fusion, conic);
      configure(fusion, request);
      Optional<Status> early = request.stopReason();
      if (early.isPresent()) {
        return Answer.of(early.get());
      }
      Request.Watch watch = request.onStop(() -> breakIfNeeded(fusion, request));
      try (watch) {
        fusion.solve();
      }
      return read(fusion, model, request);
    } finally {
      fusion.dispose();
    }
  }

  /** A broken solve may leave no solution, so MOSEK first gets to meet its own time limit. */
  private static void breakIfNeeded(Model fusion, Request request) {
    if (request.secondsLeft() > 0 || request.isOverdue()) {
      fusion.breakSolver();
    }
  }

  private static void configure(Model fusion, Request request) {
    // Certification adds up the residuals, so MOSEK must aim well below the gap.
    double tolerance = Math.max(1e-12, Math.min(1e-8, request.gap() / 1000));
    for (String name : List.of("intpntCoTolRelGap", "intpntCoTolPfeas", "intpntCoTolDfeas")) {
      fusion.setSolverParam(name, tolerance);
    }
    fusion.setSolverParam("numThreads", request.threads());
    if (Double.isFinite(request.secondsLeft())) {
      fusion.setSolverParam("optimizerMaxTime", request.secondsLeft());
    }
    if (request.iterationLimit() < Integer.MAX_VALUE) {
      fusion.setSolverParam("intpntMaxIterations", (int) request.iterationLimit());
    }
    // An unfinished iterate still proves a bound.
    fusion.acceptedSolutionStatus(AccSolutionStatus.Anything);
  }

  private static Answer read(Model fusion, FusionModel model, Request request) {
    int iterations = fusion.getSolverIntInfo("intpntIter");
    Optional<Status> limit =
        iterations >= request.iterationLimit()
            ? Optional.of(Status.ITERATION_LIMIT)
            : request.stopReason();
    try {
      SolutionStatus status = fusion.getPrimalSolutionStatus();
      Answer answer =
          status == SolutionStatus.Optimal
              ? model.answer(Status.OPTIMAL)
              : model
                  .answer(limit.orElse(Status.INACCURATE))
                  .withMessage("MOSEK's solution status is " + status);
      return answer.withIterations(iterations);
    } catch (SolutionError e) {
      return Answer.of(limit.orElse(Status.FAILED))
          .withMessage("MOSEK has no solution: " + e)
          .withIterations(iterations);
    }
  }
}
