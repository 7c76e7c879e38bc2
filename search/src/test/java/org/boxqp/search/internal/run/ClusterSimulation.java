package org.boxqp.search.internal.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import org.boxqp.formats.InstanceReader;
import org.boxqp.search.internal.run.SampledTree.Node;

/**
 * A simulation, not a measurement: it plays a {@link SampledTree} through on many cores, with the
 * real {@link TaskSizing}. docs/spark.md has the command and the results.
 */
final class ClusterSimulation {
  private static final double TASK_LENGTH = 5;
  private static final Comparator<Node> WEAKEST = Comparator.comparingDouble(node -> node.lower);

  private final int cores;
  private final double driverSeconds;
  private final double travelSeconds;
  private final TaskSizing sizing = new TaskSizing(TASK_LENGTH);
  private final Queue<Node> waiting = new PriorityQueue<>(WEAKEST);
  private final Queue<Task> running = new PriorityQueue<>(Comparator.comparingDouble(Task::end));
  private double driverFree;

  long nodes;
  long tasks;
  double work;
  double now;

  /** The core seconds without a task before all cores first had one. */
  double splitting;

  /** The core seconds without a task after that. */
  double starving;

  private record Task(double end, int reached, double seconds, List<Node> open) {}

  /**
   * Plays the tree through.
   *
   * @param driverSeconds what the driver spends on a task; it serves one at a time
   * @param travelSeconds what else passes between handing a task out and having its answer
   */
  ClusterSimulation(Node root, int cores, double driverSeconds, double travelSeconds) {
    this.cores = cores;
    this.driverSeconds = driverSeconds;
    this.travelSeconds = travelSeconds;
    waiting.add(root);
    boolean split = false;
    for (lend(); !running.isEmpty(); lend()) {
      split |= running.size() == cores;
      double idle = (cores - running.size()) * (running.element().end() - now);
      splitting += split ? 0 : idle;
      starving += split ? idle : 0;
      Task task = running.remove();
      now = task.end();
      sizing.ended(task.reached(), task.seconds());
      waiting.addAll(task.open());
    }
  }

  double efficiency() {
    return work / (cores * now);
  }

  private void lend() {
    while (running.size() < cores && !waiting.isEmpty()) {
      TaskSizing.Size size = sizing.next(waiting.size(), cores);
      List<Node> open = new ArrayList<>();
      double seconds = 0;
      int reached = 0;
      for (int k = 0; k < size.nodes(); k++) {
        Queue<Node> subtree = new PriorityQueue<>(WEAKEST);
        subtree.add(waiting.remove());
        reached += seconds < size.seconds() ? 1 : 0;
        while (seconds < size.seconds() && !subtree.isEmpty()) {
          Node node = subtree.remove();
          seconds += node.seconds;
          subtree.addAll(node.parts);
          nodes++;
        }
        open.addAll(subtree);
      }
      tasks++;
      work += seconds;
      driverFree = Math.max(driverFree, now) + driverSeconds;
      running.add(new Task(driverFree + travelSeconds + seconds, reached, seconds, open));
    }
  }

  /** Takes an integral instance, the sample's width and seed, and the two costs of a task. */
  public static void main(String[] args) throws IOException {
    SampledTree tree =
        new SampledTree(
            InstanceReader.create().read(Path.of(args[0])).problem(),
            Integer.parseInt(args[1]),
            new Random(Long.parseLong(args[2])));
    System.out.printf(
        "recorded: %d tasks, %.1f CPU seconds, answers of %d bytes on average, best point %s%n",
        tree.tasks, tree.seconds, tree.answerBytes / tree.tasks, tree.objective());
    System.out.println("simulated: costs cores nodes tasks seconds efficiency splitting starving");
    for (int costs : new int[] {1, 0, 3}) {
      for (int cores : new int[] {1, 2, 16, 64, 240}) {
        ClusterSimulation run =
            new ClusterSimulation(
                tree.root,
                cores,
                costs * Double.parseDouble(args[3]),
                costs * Double.parseDouble(args[4]));
        double percent = 100 / (cores * run.now);
        System.out.printf(
            "%dx %d %d %d %.0f %.0f%% %.0f%% %.0f%%%n",
            costs,
            cores,
            run.nodes,
            run.tasks,
            run.now,
            100 * run.efficiency(),
            percent * run.splitting,
            percent * run.starving);
      }
    }
  }
}
