package org.boxqp.internal.calling;

import java.util.Objects;
import java.util.Optional;
import org.boxqp.Node;
import org.boxqp.Options;
import org.boxqp.Progress;
import org.boxqp.Status;
import org.boxqp.formulation.Formulation;
import org.boxqp.formulation.UnitProblem;
import org.boxqp.internal.arithmetic.Overdue;
import org.boxqp.internal.certifying.Certified;
import org.boxqp.internal.certifying.Certifier;
import org.boxqp.internal.limits.Clock;
import org.boxqp.internal.normalising.Accuracy;
import org.boxqp.internal.normalising.Normalization;
import org.boxqp.spi.Answer;
import org.boxqp.spi.RelaxationSolver;
import org.boxqp.spi.Request;
import org.boxqp.spi.Restart;
import org.boxqp.spi.Workspace;
import org.jspecify.annotations.Nullable;

/** One call of a backend: the request that it sees, and the certification of what it returns. */
final class BackendCall implements Request {
  private final Normalization map;
  private final UnitProblem problem;
  private final Node node;
  private final Options options;
  private final Clock clock;
  private final RelaxationSolver solver;
  private final Accuracy accuracy;
  private final double cutoff;
  private final Certifier certifier;
  // The seconds by which the backend's deadline comes before the user's.
  private final double reserve;
  private @Nullable Certified bestAssessed;

  BackendCall(
      Normalization map,
      UnitProblem problem,
      Node node,
      Options options,
      Clock clock,
      RelaxationSolver solver) {
    this.map = map;
    this.problem = problem;
    this.node = node;
    this.options = options;
    this.clock = clock;
    this.solver = solver;
    accuracy = new Accuracy(map, options);
    double asked =
        options.cutoff().isPresent()
            ? map.unitCutoff(options.cutoff().getAsDouble())
            : Double.POSITIVE_INFINITY;
    cutoff = Math.min(asked, Certified.ceiling(problem) + 1);
    boolean semidefinite = node.formulation().isSemidefinite();
    Runnable poll = Overdue.poll(problem.n(), () -> clock.isOverdue(problem.n()));
    certifier = new Certifier(problem, semidefinite, accuracy.gap(), poll);
    double needed = Certifier.seconds(problem, semidefinite) - Clock.grace(problem.n());
    double left = clock.secondsLeft();
    // With less time than is needed, only answers from early on can be certified anyway.
    reserve = needed > 0 && needed < left ? Math.min(needed, left / 2) : 0;
  }

  /** Returns the raw answer; whatever goes wrong in the backend becomes a failed one. */
  Answer run(Workspace workspace) {
    Optional<Status> stopped = stopReason();
    if (stopped.isPresent()) {
      return Answer.of(stopped.get());
    }
    try {
      return Objects.requireNonNull(workspace.solve(this), "the backend returned no answer");
    } catch (RuntimeException | LinkageError e) {
      return Answer.of(Status.FAILED).withMessage(e.toString());
    }
  }

  /** Certifies the final answer. One that claims no optimum gives way to a better assessed one. */
  Certified certify(Answer answer) {
    Certified last = certifier.certify(answer);
    if (last.answer().status() != Status.FAILED && wasCutShort()) {
      Answer stopped = last.answer().withStatus(clock.stopReason().orElse(Status.INTERRUPTED));
      last = new Certified(last.problem(), stopped, last.dual(), last.primal());
    }
    boolean superseded =
        last.answer().status() != Status.OPTIMAL
            && bestAssessed != null
            && bestAssessed.bound() > last.bound();
    return superseded ? last.withBoundOf(Objects.requireNonNull(bestAssessed)) : last;
  }

  private boolean wasCutShort() {
    return Overdue.threatens(problem.n()) && isOverdue();
  }

  @Override
  public UnitProblem problem() {
    return problem;
  }

  @Override
  public Formulation formulation() {
    return node.formulation();
  }

  @Override
  public double gap() {
    return accuracy.gap();
  }

  @Override
  public double allowedDifference(double bound) {
    return accuracy.allowedDifference(bound);
  }

  @Override
  public double cutoff() {
    return cutoff;
  }

  @Override
  public boolean cutoffOnly() {
    return options.cutoffOnly() && options.cutoff().isPresent();
  }

  @Override
  public long iterationLimit() {
    return options.iterationLimit();
  }

  @Override
  public double secondsLeft() {
    return Math.max(0, clock.secondsLeft() - reserve);
  }

  @Override
  public int threads() {
    return options.threads();
  }

  @Override
  public boolean wantsTriangles() {
    return (node.separatesTriangles() || wantsCycles(node)) && solver.separatesTriangles();
  }

  @Override
  public boolean allowsCliques() {
    return node.allowsCliques() && wantsTriangles();
  }

  /** For the LP pair, the odd cycles of Q and all triangles give the same bound. */
  static boolean wantsCycles(Node node) {
    return !node.formulation().isSemidefinite()
        && (node.separatesCycles() || node.separatesTriangles());
  }

  @Override
  public Optional<Restart> restart() {
    return ParentState.of(node, solver.id(), map);
  }

  @Override
  public Optional<Status> stopReason() {
    return clock.stopReason(reserve);
  }

  @Override
  public boolean isOverdue() {
    return clock.isOverdue(problem.n());
  }

  @Override
  public Watch onStop(Runnable action) {
    return clock.onStop(reserve, action);
  }

  @Override
  public Assessment assess(Answer candidate) {
    Certified certified = certifier.certify(candidate);
    if (certified.answer().status() != Status.FAILED
        && (bestAssessed == null || certified.bound() > bestAssessed.bound())) {
      bestAssessed = certified;
    }
    return assess(certified);
  }

  /** A backend may miss its own, stricter tolerance with an answer that core can prove optimal. */
  boolean hasConverged(Certified latest) {
    Status claimed = latest.answer().status();
    return claimed == Status.OPTIMAL || (claimed == Status.INACCURATE && assess(latest).done());
  }

  private Assessment assess(Certified certified) {
    double bound = certified.bound();
    double primal = certified.primal().value();
    double gap = accuracy.gapBetween(bound, primal);
    return new Assessment(bound, primal, gap, gap <= gap() || bound >= cutoff);
  }

  @Override
  public void progress(long iteration, double dualEstimate, double primalEstimate) {
    options
        .listener()
        .accept(
            new Progress(
                iteration,
                clock.seconds(),
                map.userValue(dualEstimate),
                map.userValue(primalEstimate)));
  }
}
