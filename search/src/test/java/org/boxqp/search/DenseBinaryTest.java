package org.boxqp.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.boxqp.Status;
import org.boxqp.certificate.Proof;
import org.boxqp.problem.BoxQp;
import org.boxqp.problem.Sense;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Mirrors and cliques, on maximum cuts that can be enumerated. */
class DenseBinaryTest {
  private static final SearchOptions EXACT = Verdicts.PROVING.withGap(0);
  private static final Search SEARCH = Backends.builtin();

  @TempDir Path folder;

  /** Returns the cut of a complete graph whose weights are nearly equal, which is hard to bound. */
  static BoxQp cut(int n, int seed) {
    Random random = new Random(seed);
    BoxQp.Builder builder = BoxQp.builder(n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        int weight = 100 + random.nextInt(100);
        builder.product(i, j, -2 * weight).linear(i, weight).linear(j, weight);
      }
    }
    return builder.build().withSense(Sense.MAXIMIZE);
  }

  /** Visits all vertices in the order of a Gray code. */
  private static double enumerated(BoxQp problem) {
    double[] gradient = new double[problem.n()];
    Arrays.setAll(gradient, problem::c);
    double value = 0;
    double best = 0;
    for (int k = 1; k < 1 << problem.n(); k++) {
      int i = Integer.numberOfTrailingZeros(k);
      int step = ((k ^ k >> 1) >> i & 1) == 1 ? 1 : -1;
      value += step * gradient[i];
      problem.forEachInRow(i, (j, q) -> gradient[j] += step * q);
      best = Math.max(best, value);
    }
    return best;
  }

  private static boolean hasCliques(Proof proof) {
    return proof.certificates().stream().anyMatch(each -> !each.cliques().isEmpty());
  }

  @Test
  void matchesEnumerationWithHalfOfTheBox() {
    int withCliques = 0;
    for (int seed = 0; seed < 30; seed++) {
      BoxQp problem = cut(13 + seed % 7, seed);
      SearchResult result = SEARCH.solve(problem, EXACT);
      Verdicts.assertSolved(problem, result);
      assertEquals(enumerated(problem), result.bound());
      Proof proof = result.proof().orElseThrow();
      assertEquals(new Proof.Mirror(), proof.steps().get(proof.steps().size() - 1));
      withCliques += hasCliques(proof) ? 1 : 0;
    }
    assertTrue(withCliques >= 5, "proofs with cliques: " + withCliques);
  }

  @Test
  void aProblemThatIsNotQuiteSymmetricIsSearchedWhole() {
    BoxQp symmetric = cut(14, 1);
    BoxQp.Builder builder = BoxQp.builder(14).linear(3, 1);
    for (int i = 0; i < 14; i++) {
      int row = i;
      builder.linear(i, symmetric.c(i));
      symmetric.forEachLeftOfDiagonal(i, (j, q) -> builder.product(row, j, q));
    }
    BoxQp problem = builder.build().withSense(Sense.MAXIMIZE);
    SearchResult result = SEARCH.solve(problem, EXACT);
    Verdicts.assertSolved(problem, result);
    assertEquals(enumerated(symmetric) + 1, result.bound());
    assertFalse(result.proof().orElseThrow().steps().contains(new Proof.Mirror()));
  }

  @Test
  void opensAStoredCheckpointOfVersionThree() throws IOException {
    Path file = folder.resolve("c");
    try (InputStream in = getClass().getResourceAsStream("checkpoint-v3.bin")) {
      Files.copy(in, file);
    }
    BoxQp problem = cut(19, 6);
    SearchResult stored = SEARCH.solve(problem, EXACT.withCheckpoint(file).withNodeLimit(0));
    assertEquals(Status.NODE_LIMIT, stored.status());
    Verdicts.assertSound(problem, stored);
    assertTrue(hasCliques(stored.proof().orElseThrow()));
    assertTrue(stored.proof().orElseThrow().steps().contains(new Proof.Mirror()));
    Verdicts.assertMatches(
        problem, SEARCH.solve(problem, EXACT.withCheckpoint(file)), enumerated(problem));
  }

  @Test
  void opensAStoredNodeOfVersionThree() throws IOException {
    try (InputStream in = getClass().getResourceAsStream("node-v3.bin")) {
      OpenNode node = OpenNode.fromBytes(in.readAllBytes());
      assertEquals(cut(19, 6).withBox(node.node().box()), node.problem());
      Verdicts.assertSolved(node.problem(), SEARCH.solve(node, EXACT));
    }
  }
}
