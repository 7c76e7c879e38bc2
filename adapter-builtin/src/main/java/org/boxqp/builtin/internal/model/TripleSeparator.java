package org.boxqp.builtin.internal.model;

import java.util.Arrays;
import java.util.List;
import org.boxqp.spi.Request;
import org.jspecify.annotations.Nullable;

/**
 * Knows which constraints belong to the relaxation that was asked for, and finds the violated ones.
 */
public final class TripleSeparator {
  private final Request request;
  private final SignModel model;
  private final long[] given;
  private @Nullable CliqueSeparator cliqueSeparator;

  public TripleSeparator(Request request, SignModel model) {
    this.request = request;
    this.model = model;
    given = Arrays.stream(model.givenTriangles()).filter(key -> key >= 0).sorted().toArray();
  }

  public boolean wantsTriangles() {
    return request.wantsTriangles();
  }

  public boolean allowsCliques() {
    return request.allowsCliques();
  }

  /** Returns new cliques that are violated. */
  public List<SignClique> cliques(double[] g) {
    if (cliqueSeparator == null) {
      cliqueSeparator = new CliqueSeparator(model);
    }
    return cliqueSeparator.separate(g);
  }

  /** Returns whether a triple belongs to the relaxation that was asked for. */
  public boolean mayUse(long key) {
    return wantsTriangles() || Triples.row(key, 0) == 0 || Arrays.binarySearch(given, key) >= 0;
  }

  /**
   * Searches the RLT constraints and the given triangles, and if asked for, all triangles.
   * Violations up to the floor are passed over.
   */
  public ViolatedTriples separate(double[] g, boolean allTriangles, int limit, double floor) {
    model.deadline.check(model.order);
    ViolatedTriples scan =
        new ViolatedTriples(model.triples, model.order, limit, floor).scan(g, 0, 1);
    if (allTriangles) {
      for (int i = 1; i < model.order && request.stopReason().isEmpty(); i++) {
        scan.scan(g, i, i + 1);
      }
    } else if (!wantsTriangles()) {
      for (long key : given) {
        scan.offer(key, -Triples.slack(key, g, model.order));
      }
    }
    model.deadline.check(model.order);
    return scan;
  }
}
