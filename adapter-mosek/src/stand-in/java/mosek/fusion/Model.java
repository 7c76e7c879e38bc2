package mosek.fusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model with free variables, linear constraints and at most one PSD variable. */
public final class Model {
  private static final Set<String> TOLERANCES =
      Set.of("intpntCoTolRelGap", "intpntCoTolPfeas", "intpntCoTolDfeas");
  private static final String TIME = "optimizerMaxTime";
  private static final Set<String> COUNTS = Set.of("numThreads", "intpntMaxIterations");

  private final List<Affine> equations = new ArrayList<>();
  private final List<Affine> inequalities = new ArrayList<>();
  private final Map<String, Double> parameters = new HashMap<>();
  private Affine objective = new Affine();
  private int[][] block = {};
  private int unknowns;
  private AccSolutionStatus accepted = AccSolutionStatus.Optimal;
  private SolutionStatus status = SolutionStatus.Undefined;
  private InteriorPoint.@Nullable Iterate best;
  private int iterations;
  private volatile boolean broken;
  private volatile boolean disposed;

  /** Creates an empty model. */
  public Model() {
    StandIn.called("new");
  }

  /** Adds a vector of free unknowns. */
  public Variable variable(String name, int length, Domain.LinearDomain domain) {
    require(domain.equals(Domain.unbounded()), "bounds on " + name);
    unknowns += length;
    return new Variable(
        this,
        IntStream.range(unknowns - length, unknowns).mapToObj(Affine::unknown).toList(),
        false);
  }

  /** Adds a symmetric positive semidefinite matrix of unknowns. */
  public Variable variable(Domain.PsdDomain domain) {
    require(block.length == 0, "a second PSD variable");
    block = new int[domain.order()][domain.order()];
    for (int i = 0; i < block.length; i++) {
      for (int j = 0; j <= i; j++) {
        block[i][j] = unknowns;
        block[j][i] = unknowns++;
      }
    }
    return new Variable(
        this,
        Arrays.stream(block).flatMapToInt(IntStream::of).mapToObj(Affine::unknown).toList(),
        true);
  }

  /** Adds equations or lower bounds. */
  public Constraint constraint(Expression expression, Domain.LinearDomain domain) {
    require(!expression.entries.isEmpty(), "an empty constraint");
    boolean equal = domain.lower() == domain.upper();
    List<Affine> rows = equal ? equations : inequalities;
    int from = rows.size();
    expression.entries.forEach(entry -> rows.add(new Affine().add(1, entry).add(-domain.lower())));
    return new Constraint(this, equal, from, rows.size());
  }

  /** Sets the objective. */
  public void objective(ObjectiveSense sense, Expression expression) {
    objective = expression.vector(1).get(0);
  }

  /** Sets a tolerance, or the time limit in seconds. */
  public void setSolverParam(String name, double value) {
    boolean known =
        name.equals(TIME) ? Double.isFinite(value) : TOLERANCES.contains(name) && value <= 1;
    require(known && value >= 0, name + " = " + value);
    if (name.equals(TIME)) {
      StandIn.called(name);
    }
    parameters.put(name, value);
  }

  /** Sets a count. */
  public void setSolverParam(String name, int value) {
    require(COUNTS.contains(name) && value >= 0, name + " = " + value);
    StandIn.called(name + "=" + value);
    parameters.put(name, (double) value);
  }

  /** Sets which solutions may be read. */
  public void acceptedSolutionStatus(AccSolutionStatus newAccepted) {
    accepted = newAccepted;
  }

  /** Solves the model, until it is optimal, stalls, is broken off or reaches a limit. */
  public void solve() {
    long start = System.nanoTime();
    double nanoseconds = 1e9 * parameters.getOrDefault(TIME, Double.POSITIVE_INFINITY);
    StandIn.called("solve");
    InteriorPoint running = new InteriorPoint(unknowns, objective, equations, inequalities, block);
    double tolerance =
        TOLERANCES.stream().mapToDouble(t -> parameters.getOrDefault(t, 1e-8)).min().orElseThrow();
    double limit = parameters.getOrDefault("intpntMaxIterations", 400.0);
    best = running.iterate();
    while (best.error() > tolerance
        && iterations < limit
        && !broken
        && System.nanoTime() - start < nanoseconds
        && running.step()) {
      iterations++;
      InteriorPoint.Iterate latest = running.iterate();
      best = latest.error() < best.error() ? latest : best;
    }
    // The manual warns that a solve which was broken off may leave no solution.
    status =
        broken
            ? SolutionStatus.Undefined
            : best.error() <= tolerance ? SolutionStatus.Optimal : SolutionStatus.Unknown;
  }

  /** Ends a solve, from any thread. */
  public void breakSolver() {
    require(!disposed, "breakSolver after dispose");
    broken = true;
    StandIn.called("breakSolver");
  }

  /** Returns the status of the solution. */
  public SolutionStatus getPrimalSolutionStatus() {
    return status;
  }

  /** Returns the number of iterations. */
  public int getSolverIntInfo(String name) {
    require(name.equals("intpntIter"), name);
    return iterations;
  }

  /** Ends the model's life. */
  public void dispose() {
    disposed = true;
    StandIn.called("dispose");
  }

  InteriorPoint.Iterate solution() throws SolutionError {
    require(!disposed, "reading after dispose");
    if (best == null
        || status == SolutionStatus.Undefined
        || (status != SolutionStatus.Optimal && accepted != AccSolutionStatus.Anything)) {
      throw new SolutionError("the solution status is " + status);
    }
    return best;
  }

  private static void require(boolean condition, String what) {
    if (!condition) {
      throw new IllegalArgumentException("the stand-in refuses " + what);
    }
  }
}
