package org.boxqp.search.internal.run;

/**
 * Decides how many nodes a task gets, and for how long. Long tasks cost least, but the nodes that a
 * task opens are out of reach until it ends. So it runs only as long as the waiting nodes should
 * keep the other slots busy: briefly while the tree is split and near its end.
 */
final class TaskSizing {
  /** Below this many seconds, handing a task out would be much of the work. */
  private static final double SHORTEST = 0.2;

  /** Subtrees differ widely, so a task gets more of them than it should reach. */
  private static final double SPARE = 2;

  /** The weight that the earlier tasks keep in the mean, whenever one ends. */
  private static final double MEMORY = 0.8;

  private final double longest;
  private double seconds;
  private double subtrees;

  record Size(int nodes, double seconds) {}

  TaskSizing(double longest) {
    this.longest = longest;
  }

  /** Learns from a task that worked on this many of its nodes. */
  void ended(int reached, double taken) {
    seconds = MEMORY * seconds + taken;
    subtrees = MEMORY * subtrees + reached;
  }

  Size next(int waiting, int slots) {
    double each = subtrees == 0 ? 0 : seconds / subtrees;
    double supply = slots == 1 ? longest : (waiting - 1) * each / (slots - 1);
    double length = Math.min(longest, Math.max(SHORTEST, supply));
    double wanted = each == 0 ? 1 : Math.ceil(SPARE * length / each);
    double share = Math.ceil((double) waiting / slots);
    return new Size((int) Math.max(1, Math.min(wanted, share)), length);
  }
}
