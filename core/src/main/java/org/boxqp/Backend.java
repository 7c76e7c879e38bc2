package org.boxqp;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.boxqp.formulation.Formulation;
import org.boxqp.internal.backends.Providers;
import org.boxqp.spi.Availability;
import org.boxqp.spi.RelaxationSolver;

/** What an installed backend says of itself. Only {@link #availability} may load native code. */
public final class Backend {
  private final RelaxationSolver solver;
  private final Providers providers;

  Backend(RelaxationSolver solver, Providers providers) {
    this.solver = solver;
    this.providers = providers;
  }

  /** Returns the name by which it is chosen. */
  public String id() {
    return solver.id();
  }

  /** Returns the name and version of the underlying solver. */
  public String version() {
    return solver.version();
  }

  /** Returns whether it can run here. */
  public Availability availability() {
    return providers.availability(solver);
  }

  /** Returns the largest n at which the formulation is practical, or 0 if it is not supported. */
  public int practicalSize(Formulation formulation) {
    return solver.practicalSize(formulation);
  }

  /** Returns whether one run yields primal and dual, so that a dual is not solved on its own. */
  public boolean solvesBothSidesAtOnce() {
    return solver.solvesBothSidesAtOnce();
  }

  /** Returns its vendor options, sorted by name, each with a line of description. */
  public Map<String, String> options() {
    return Collections.unmodifiableMap(new TreeMap<>(solver.options()));
  }

  @Override
  public String toString() {
    return id() + " (" + version() + ")";
  }
}
