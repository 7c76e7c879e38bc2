package org.boxqp.internal.backends;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.boxqp.BackendUnavailableException;
import org.boxqp.formulation.Formulation;
import org.boxqp.spi.Availability;
import org.boxqp.spi.RelaxationSolver;

/** The backends that were found, and those that could not even be loaded. */
public final class Providers {
  private static final Map<String, String> REMEDIES =
      OwnAdapter.ALL.stream().collect(Collectors.toMap(OwnAdapter::id, OwnAdapter::remedy));

  /** A loader that cannot read its configuration may fail on every step without advancing. */
  private static final int MOST_FAILURES = 100;

  private final Map<String, RelaxationSolver> solvers = new LinkedHashMap<>();
  private final Set<String> failures = new LinkedHashSet<>();
  private final Settings settings;

  /** Takes the given solvers, then those that the class loader provides under other ids. */
  public Providers(List<RelaxationSolver> given, ClassLoader loader, Settings settings) {
    this.settings = settings;
    Map<String, RelaxationSolver> found = new TreeMap<>();
    Iterator<RelaxationSolver> providers =
        ServiceLoader.load(RelaxationSolver.class, loader).iterator();
    for (int failed = 0; failed < MOST_FAILURES; ) {
      try {
        if (!providers.hasNext()) {
          break;
        }
        RelaxationSolver solver = described(providers.next());
        RelaxationSolver earlier = found.putIfAbsent(solver.id(), solver);
        if (earlier != null) {
          failures.add(
              solver.getClass().getName()
                  + " is ignored: its id '"
                  + solver.id()
                  + "' is taken by "
                  + earlier.getClass().getName());
        }
      } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
        failures.add(e.getMessage() + (e.getCause() == null ? "" : ": " + e.getCause()));
        failed++;
      }
    }
    for (OwnAdapter own : OwnAdapter.ALL) {
      if (!found.containsKey(own.id())) {
        createUnlisted(own, loader).ifPresent(solver -> found.put(own.id(), solver));
      }
    }
    given.forEach(solver -> found.put(solver.id(), solver));
    found.values().stream()
        .sorted(Comparator.comparingInt(RelaxationSolver::priority).reversed())
        .forEach(solver -> solvers.put(solver.id(), solver));
  }

  /** Of the service files in a merged jar only one survives, unless the build joins them. */
  private Optional<RelaxationSolver> createUnlisted(OwnAdapter own, ClassLoader loader) {
    try {
      return own.create(loader).map(Providers::described);
    } catch (ReflectiveOperationException
        | ServiceConfigurationError
        | LinkageError
        | RuntimeException e) {
      if (failures.stream().noneMatch(failure -> failure.contains(own.provider()))) {
        failures.add(own.provider() + ": " + Objects.requireNonNullElse(e.getCause(), e));
      }
      return Optional.empty();
    }
  }

  /**
   * Asks now what listing and ranking will ask later, when a crash would take all backends down.
   */
  private static RelaxationSolver described(RelaxationSolver solver) {
    try {
      Objects.requireNonNull(solver.id(), "its id is null");
      Objects.requireNonNull(solver.version(), "its version is null");
      Objects.requireNonNull(solver.options(), "its options are null");
      solver.priority();
      Arrays.stream(Formulation.values()).forEach(solver::practicalSize);
      return solver;
    } catch (RuntimeException | LinkageError e) {
      throw new ServiceConfigurationError(
          solver.getClass().getName() + " cannot describe itself", e);
    }
  }

  /** Returns the solvers, best first. */
  public List<RelaxationSolver> all() {
    return List.copyOf(solvers.values());
  }

  /** Returns why providers could not be loaded. */
  public List<String> failures() {
    return List.copyOf(failures);
  }

  /** Returns the project's own adapters that are not installed, each with the remedy. */
  public Map<String, String> absent() {
    Map<String, String> absent = new TreeMap<>(REMEDIES);
    absent.keySet().removeAll(solvers.keySet());
    return absent;
  }

  /** Returns the solver with this id, if it is installed. */
  public Optional<RelaxationSolver> find(String id) {
    return Optional.ofNullable(solvers.get(id));
  }

  /** Throws unless the id is installed or is one of the project's own. */
  public void requireKnown(String id, String source) {
    if (!solvers.containsKey(id) && !REMEDIES.containsKey(id)) {
      Set<String> known = new TreeSet<>(solvers.keySet());
      known.addAll(REMEDIES.keySet());
      throw new IllegalArgumentException(
          "unknown backend '"
              + id
              + "' (from "
              + source
              + "); known: "
              + String.join(", ", known)
              + PackagingAdvice.forMissing(solvers.values())
              + loadFailures());
    }
  }

  /** Returns the named solver, or throws if it cannot solve the formulation here. */
  public RelaxationSolver require(String id, Formulation formulation) {
    RelaxationSolver solver =
        find(id)
            .orElseThrow(
                () ->
                    new BackendUnavailableException(
                        "backend '"
                            + id
                            + "' is not installed: "
                            + REMEDIES.get(id)
                            + loadFailures()));
    if (!canRun(solver)) {
      String reason = availability(solver).detail();
      throw new BackendUnavailableException(
          "backend '"
              + id
              + "' is unavailable: "
              + reason
              + PackagingAdvice.forUnavailable(solver, reason));
    }
    if (solver.practicalSize(formulation) <= 0) {
      throw new BackendUnavailableException(
          "backend '" + id + "' does not support (" + formulation.label() + ")");
    }
    return solver;
  }

  /** Returns the best solver for the formulation, asking no other whether it is available. */
  public RelaxationSolver best(Formulation formulation) {
    for (RelaxationSolver solver : solvers.values()) {
      if (solver.practicalSize(formulation) > 0 && canRun(solver)) {
        return solver;
      }
    }
    throw new BackendUnavailableException(
        "no available backend supports ("
            + formulation.label()
            + "): "
            + REMEDIES.get("builtin")
            + loadFailures());
  }

  private boolean canRun(RelaxationSolver solver) {
    return solver.alwaysAvailable() || availability(solver).available();
  }

  private String loadFailures() {
    return failures.isEmpty()
        ? ""
        : "; providers that failed to load: " + String.join("; ", failures);
  }

  /** Asks a solver whether it is available; a crash means no. */
  public Availability availability(RelaxationSolver solver) {
    try {
      return solver.availability(settings.options(solver.id()));
    } catch (RuntimeException | LinkageError e) {
      return Availability.no(e.toString());
    }
  }
}
