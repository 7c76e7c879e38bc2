package org.boxqp.search.internal.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.boxqp.search.internal.run.SampledTree.Node;
import org.junit.jupiter.api.Test;

/** Task sizes, judged in simulated time. */
class TaskSizingTest {
  private static Node full(int depth) {
    Node node = new Node(-depth, 0.1);
    if (depth > 0) {
      Node part = full(depth - 1);
      node.parts.addAll(List.of(part, part));
    }
    return node;
  }

  @Test
  void oneDeepSubtreeDoesNotIdleTheRest() {
    Node root = full(14);
    for (int k = 0; k < 10; k++) {
      Node above = new Node(-100, 0.1);
      above.parts.addAll(List.of(full(0), root));
      root = above;
    }
    ClusterSimulation run = new ClusterSimulation(root, 16, 0.01, 0.05);
    assertEquals((1 << 15) - 1 + 20, run.nodes);
    assertTrue(run.efficiency() > 0.9, () -> "efficiency " + run.efficiency());
  }

  @Test
  void aLoneSlotGetsTasksOfTheFullLength() {
    assertEquals(5, new TaskSizing(5).next(1, 1).seconds());
    assertTrue(new TaskSizing(5).next(1, 2).seconds() < 1);
  }
}
