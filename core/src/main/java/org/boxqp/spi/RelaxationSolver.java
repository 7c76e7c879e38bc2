package org.boxqp.spi;

import java.util.Map;
import org.boxqp.formulation.Formulation;

/**
 * A backend, found by {@link java.util.ServiceLoader}. It must be safe to share between threads and
 * print nothing. Only {@link #availability} and workspaces may load native code.
 */
public interface RelaxationSolver {
  /** Returns the name by which users choose this backend: lower case, without dots. */
  String id();

  /** Returns the name and version of the underlying solver. */
  String version();

  /** Returns whether the backend can run here. Called often, so remember a costly answer. */
  Availability availability();

  /** Returns the same under the user's {@link #options}, for a backend that one of them locates. */
  default Availability availability(Map<String, String> options) {
    return availability();
  }

  /** Returns whether it can always run, so that a solve need not wait for {@link #availability}. */
  default boolean alwaysAvailable() {
    return false;
  }

  /** Returns the largest n at which the formulation is practical, or 0 if it is not supported. */
  int practicalSize(Formulation formulation);

  /** Returns its rank when no backend was named: the highest available one is chosen. */
  default int priority() {
    return 0;
  }

  /** Returns the names of the vendor options, each with a line of description. */
  default Map<String, String> options() {
    return Map.of();
  }

  /** Returns whether one run yields primal and dual, so that a dual is not solved on its own. */
  default boolean solvesBothSidesAtOnce() {
    return false;
  }

  /** Returns whether it honours {@link Request#wantsTriangles}; if not, core runs the rounds. */
  default boolean separatesTriangles() {
    return false;
  }

  /**
   * Opens a workspace for one thread.
   *
   * @param options the user's values for some of the names in {@link #options}
   * @throws IllegalArgumentException if a value is not allowed; the message lists those that are
   */
  Workspace open(Map<String, String> options);
}
