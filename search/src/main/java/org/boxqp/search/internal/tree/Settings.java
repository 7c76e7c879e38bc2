package org.boxqp.search.internal.tree;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.boxqp.Cancellation;
import org.boxqp.search.BranchingRule;
import org.boxqp.search.SearchProgress;

/**
 * A search's options, in the form that its parts read.
 *
 * @param seconds the time limit, or infinity
 * @param nodeOrder the user's order, or nothing for the weakest bound first
 * @param structure whether pieces, elimination and odd cycles may be used
 * @param nesting how many searches this one lies within
 */
public record Settings(
    double gap,
    OptionalDouble absoluteGap,
    double seconds,
    long nodeLimit,
    long memoryLimit,
    int threads,
    Optional<Cancellation> cancellation,
    Consumer<SearchProgress> listener,
    BranchingRule branchingRule,
    Optional<Comparator<Subproblem>> nodeOrder,
    Optional<double[]> start,
    boolean proof,
    Optional<Path> checkpoint,
    double secondsBetweenCheckpoints,
    boolean structure,
    int nesting) {
  /** Returns the settings of a search for one case of a piece, which ends when this one does. */
  public Settings forCase(
      double absolute, long nodes, int caseThreads, boolean proving, StopSignal outer) {
    return new Settings(
        0,
        OptionalDouble.of(absolute),
        Math.max(0, seconds - outer.seconds()),
        nodes,
        memoryLimit,
        caseThreads,
        Optional.of(outer.cancellation()),
        progress -> {},
        branchingRule,
        nodeOrder,
        Optional.empty(),
        proving,
        Optional.empty(),
        secondsBetweenCheckpoints,
        structure,
        nesting + 1);
  }

  /** Returns the settings for work on lent nodes, with these threads, memory and strategies. */
  public Settings forAssignment(Assignment task) {
    return new Settings(
        task.rule().gap(),
        OptionalDouble.of(task.rule().absoluteGap()),
        task.timeLimit(),
        task.nodeLimit(),
        memoryLimit,
        threads,
        cancellation,
        progress -> {},
        branchingRule,
        nodeOrder,
        Optional.empty(),
        task.proof(),
        Optional.empty(),
        secondsBetweenCheckpoints,
        task.structure(),
        0);
  }
}
