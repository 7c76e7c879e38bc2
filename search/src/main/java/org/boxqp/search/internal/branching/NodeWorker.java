package org.boxqp.search.internal.branching;

import java.util.Optional;
import java.util.stream.IntStream;
import org.boxqp.Node;
import org.boxqp.Options;
import org.boxqp.Result;
import org.boxqp.Session;
import org.boxqp.Status;
import org.boxqp.problem.Box;
import org.boxqp.search.BranchingRule;
import org.boxqp.search.Method;
import org.boxqp.search.internal.structure.RelaxationChoice;
import org.boxqp.search.internal.structure.Structure;
import org.boxqp.search.internal.tree.Expansion;
import org.boxqp.search.internal.tree.Frontier;
import org.boxqp.search.internal.tree.Notes;
import org.boxqp.search.internal.tree.SearchContext;
import org.boxqp.search.internal.tree.Settings;
import org.boxqp.search.internal.tree.StopSignal;
import org.boxqp.search.internal.tree.Subproblem;
import org.boxqp.search.internal.tree.Task;
import org.boxqp.search.internal.tree.Tolerance;

/** One thread's loop: take a node, bound it, look for a better point, then prune or divide. */
public final class NodeWorker {
  private final Frontier frontier;
  private final Session session;
  private final PointSearch points;
  private final Structure structure;
  private final Notes notes;
  private final Tolerance tolerance;
  private final Settings options;
  private final StopSignal stop;

  private final int sign;

  public NodeWorker(SearchContext context, Frontier frontier, PointSearch points, Session session) {
    this.frontier = frontier;
    this.session = session;
    this.points = points;
    this.structure = new Structure(context, frontier);
    this.notes = context.notes();
    this.tolerance = context.tolerance();
    this.options = context.options();
    this.stop = context.stop();

    this.sign = context.problem().sense().sign();
  }

  public void work() throws InterruptedException {
    while (frontier.goesOn()) {
      Task task = frontier.take();
      if (task != null) {
        frontier.commit(task, expand(task.node()));
      } else if (!points.useIdleThread()) {
        frontier.await();
      }
    }
  }

  private Expansion expand(Subproblem open) {
    Structure.Plan plan = structure.plan(open).orElse(null);
    if (plan == null) {
      return Mirroring.expand(open, half -> divide(half, relax(half)));
    }
    if (!(plan.slow() && open.node().separatesCycles())) {
      return plan.run().get().orElseGet(() -> divide(open, relax(open)));
    }
    Result relaxation = relax(open);
    boolean settled =
        sign * relaxation.bound() >= tolerance.cutoff(frontier.upper()) || wasStopped(relaxation);
    return (settled ? Optional.<Expansion>empty() : plan.run().get())
        .orElseGet(() -> divide(open, relaxation));
  }

  private Expansion divide(Subproblem open, Result relaxation) {
    double upper = frontier.upper();
    double cutoff = tolerance.cutoff(upper);
    Box box = open.node().box();
    Division division = new Division(open, relaxation, cutoff);
    double lower = division.lowerOn(box);
    if (lower >= cutoff) {
      return division.prune();
    }
    if (wasStopped(relaxation)) {
      stop.request(relaxation.status());
      Node advanced = relaxation.child(box);
      return division.keep(
          advanced.warmStart().isPresent() ? advanced : open.node(), open.misses(), true);
    }
    boolean failed = relaxation.status() == Status.FAILED;
    Node heir = failed ? open.node().cold() : relaxation.child(box);
    if (tolerance.isBeyondResolution(lower, upper)
        || IntStream.range(0, box.n()).allMatch(box::isFixed)) {
      return division.keep(heir, BackendMisses.HOPELESS, false);
    }
    Optional<Node> other = RelaxationChoice.instead(open, heir, lower, cutoff);
    if (other.isPresent()) {
      return division.handOver(other.get());
    }
    Box likely = relaxation.likelyBox(sign * cutoff);
    if (!failed && !likely.equals(box)) {
      return division.narrow(likely, heir.cold(), open.misses());
    }
    BranchingRule.Branch branch = choose(relaxation);
    boolean toEnds = Division.isBinary(open.problem(), branch.variable());
    int misses = BackendMisses.after(open, relaxation, cutoff, toEnds);
    boolean tightened = division.tighten();
    if (!division.shrinks(branch)) {
      return division.keep(heir, tightened ? misses : BackendMisses.HOPELESS, false);
    }
    return misses >= BackendMisses.HOPELESS
        ? division.keep(heir, misses, false)
        : division.branch(branch, heir, misses);
  }

  private Result relax(Subproblem open) {
    points.prepare();
    notes.used(open.node().separatesCycles() ? Method.CYCLES : Method.SDP);
    double cutoff = tolerance.cutoff(frontier.upper());
    Result first = boundAndRound(open.node(), cutoff, open.misses());
    // The backend may have given up on a cutoff that a better point has since brought within reach.
    double lowered = tolerance.cutoff(frontier.upper());
    if (first.status() != Status.INACCURATE
        || cutoff - lowered <= 0.1 * (cutoff - sign * first.bound())
        || lowered <= sign * first.bound()
        || lowered > sign * first.primal()) {
      return first;
    }
    Result second = boundAndRound(first.child(open.node().box()), lowered, open.misses());
    return sign * second.bound() >= sign * first.bound() ? second : first;
  }

  private Result boundAndRound(Node node, double cutoff, int misses) {
    Options settings =
        tolerance
            .forRelaxation(stop.limiting(Options.defaults()), cutoff, misses)
            .withCutoff(sign * cutoff)
            .withCutoffOnly(BackendMisses.mayGiveUpEarly(misses));
    Result relaxation =
        points.during(
            node, threads -> session.bound(node.withCliques(true), settings.withThreads(threads)));
    if (sign * relaxation.bound() < cutoff && !wasStopped(relaxation)) {
      points.round(relaxation);
    }
    return relaxation;
  }

  private static boolean wasStopped(Result relaxation) {
    return relaxation.status() == Status.TIME_LIMIT || relaxation.status() == Status.INTERRUPTED;
  }

  private BranchingRule.Branch choose(Result relaxation) {
    BranchingRule.Branch branch = options.branchingRule().choose(relaxation);
    Box box = relaxation.problem().box();
    int i = branch.variable();
    if (i < 0 || i >= box.n() || box.isFixed(i) || !Double.isFinite(branch.at())) {
      throw new IllegalArgumentException(
          "the branching rule must choose a free variable and a finite value, not " + branch);
    }
    return branch;
  }
}
