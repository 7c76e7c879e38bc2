package org.boxqp.certificate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import org.boxqp.certificate.Verification.Scope;
import org.boxqp.problem.Box;
import org.boxqp.problem.BoxQp;
import org.jspecify.annotations.Nullable;

/**
 * Verifies a {@link Proof} in exact arithmetic. It needs no solver, and shares no arithmetic with
 * the code that makes certificates: what must be trusted is this package and {@code BigInteger}.
 */
public final class ExactChecker {
  private final BoxQp problem;
  private final Proof proof;
  private final int sign;
  private final Pace pace;
  private final Objective objective;
  private final Cell cell;
  // A certificate is evaluated at its first leaf, and forgotten when it has no leaf left.
  private final Map<Integer, ExactBound> bounds = new HashMap<>();
  private final int[] leavesLeft;
  private @Nullable Grid grid;
  private double least = Double.POSITIVE_INFINITY;
  private int leaves;

  private final int nesting;

  // The bound holds where the premises of all certificates do.
  private final boolean conditional;
  private final Map<Integer, Premises.Binary> binaries = new HashMap<>();

  private ExactChecker(BoxQp problem, Proof proof, DoublePredicate proceed, int nesting) {
    this.nesting = nesting;
    this.problem = problem;
    this.proof = proof;
    this.sign = problem.sense().sign();
    this.pace = new Pace(proceed, (proof.steps().size() + 1) / 2);
    this.objective = new Objective(problem, pace);
    this.cell = new Cell(problem.box());
    this.conditional = proof.certificates().stream().anyMatch(each -> !each.premises().isEmpty());
    proof.certificates().stream()
        .flatMap(each -> each.premises().binaries().stream())
        .forEach(binary -> binaries.putIfAbsent(binary.variable(), binary));
    this.leavesLeft = new int[proof.certificates().size()];
  }

  /** Returns the bound that the proof establishes for this problem, or its first flaw. */
  public static Verification check(BoxQp problem, Proof proof) {
    return check(problem, proof, share -> true).orElseThrow();
  }

  /**
   * Checks a proof for as long as the caller wants.
   *
   * @param proceed is asked on the calling thread, at the start and then many times a second, also
   *     within a certificate; it gets the share of the leaves that is done, from 0 to 1
   * @return the verdict, or nothing if {@code proceed} returned false: the proof is then neither
   *     valid nor rejected
   */
  public static Optional<Verification> check(BoxQp problem, Proof proof, DoublePredicate proceed) {
    try {
      return Optional.of(new ExactChecker(problem, proof, proceed, 0).verify());
    } catch (Flaw flaw) {
      return Optional.of(new Verification.Rejected(flaw.reason()));
    } catch (Pace.Stopped stopped) {
      return Optional.empty();
    }
  }

  private Verification verify() throws Flaw {
    if (!problem.hasFingerprint(proof.fingerprint())) {
      throw new Flaw(
          "it was made for another instance, or for the other sense: the fingerprints differ");
    }

    OptionalDouble value =
        proof.point().isPresent()
            ? OptionalDouble.of(valueAt(proof.point().get()))
            : OptionalDouble.empty();
    requireBound();
    return new Verification.Valid(sign * least + 0.0, scope(), value, leaves);
  }

  private void requireBound() throws Flaw {
    if (conditional && (nesting > 0 || proof.grid().isPresent() || proof.point().isPresent())) {
      throw new Flaw("a proof with premises has no grid and no point, and is not that of a piece");
    }
    if (!Double.isFinite(proof.bound())
        && !(conditional && sign * proof.bound() == Double.POSITIVE_INFINITY)) {
      throw new Flaw("the claimed bound is " + proof.bound() + ", but must be finite");
    }
    if (proof.grid().isPresent()) {
      grid = new Grid(objective, proof.grid().getAsDouble(), pace);
    }
    requireConditions();
    walkTree();
  }

  private void requireCase(BoxQp piece, Proof inner) throws Flaw {
    if (nesting == Proof.PieceBounds.DEEPEST) {
      throw new Flaw("pieces lie more than " + nesting + " deep");
    }
    new ExactChecker(piece, inner, share -> pace.mayProceed(), nesting + 1).requireBound();
  }

  private double valueAt(double[] x) throws Flaw {
    if (x.length != problem.n()) {
      throw new Flaw("the point has " + x.length + " entries, not " + problem.n());
    }
    for (int i = 0; i < x.length; i++) {
      if (!inRange(i, x[i])) {
        throw new Flaw("the point lies outside the box in variable " + (i + 1));
      }
    }
    // On a box of one point the polynomial is its constant. Negating makes the floor a ceiling.
    Dyadic value = new Polynomial(objective, Box.of(x, x), List.of(), pace).lowerBound();
    return -sign * value.negate().floor() + 0.0;
  }

  private void requireConditions() throws Flaw {
    for (int k = 0; k < proof.certificates().size(); k++) {
      try {
        Conditions.require(proof.certificates().get(k), problem.n(), pace);
      } catch (Flaw flaw) {
        throw new Flaw("certificate " + (k + 1) + ": " + flaw.reason());
      }
    }
  }

  private void walkTree() throws Flaw {
    for (Proof.Step step : proof.steps()) {
      pace.spend(1);
      if (step instanceof Proof.Leaf leaf && exists(leaf.certificate())) {
        leavesLeft[leaf.certificate()]++;
      }
    }
    for (int k = 0; k < proof.steps().size(); k++) {
      pace.spend(1);
      try {
        take(proof.steps().get(k));
      } catch (Flaw flaw) {
        throw new Flaw("step " + (k + 1) + ": " + flaw.reason());
      }
    }
    if (cell.uncovered() > 0) {
      throw new Flaw("the leaves do not cover the box; parts without a leaf: " + cell.uncovered());
    }
  }

  private void take(Proof.Step step) throws Flaw {
    if (cell.uncovered() == 0) {
      throw new Flaw("the tree has already ended");
    }
    if (step instanceof Proof.Split split) {
      int i = variable(split.variable());
      if (!inRange(i, split.at())) {
        throw new Flaw(split.at() + " is outside the range of variable " + (i + 1));
      }
      cell.divide(i, split.at(), split.at());
    } else if (step instanceof Proof.Ends ends) {
      int i = variable(ends.variable());
      if (conditional ? !isBinary(i) : !objective.isConcave(i)) {
        throw new Flaw("variable " + (i + 1) + " may have its optimum between its two ends");
      }
      cell.divide(i, cell.lower(i), cell.upper(i));
    } else if (step instanceof Proof.Mirror) {
      if (conditional) {
        throw new Flaw("a proof with premises has no mirror, as they need not be symmetric");
      }
      if (!cell.isUpperEnd()) {
        throw new Flaw("a mirror must be the upper part of a division into ends");
      }
      objective.requireSymmetry(cell.parent(), pace);
      // The lower part has been closed at the claimed bound or above, and has the same minimum.
      leaves++;
      cell.close();
    } else if (step instanceof Proof.Eliminate elimination) {
      pace.startLeaf(leaves);
      BoxQp onCell = problem.withBox(cell.box());
      close(
          new EliminationBound(onCell, elimination, pace).value(this::requireCase),
          "the elimination");
    } else {
      int certificate = ((Proof.Leaf) step).certificate();
      close(boundBy(certificate), "certificate " + (certificate + 1));
    }
  }

  private double boundBy(int certificate) throws Flaw {
    if (!exists(certificate)) {
      throw new Flaw("there is no certificate " + (certificate + 1L));
    }
    pace.startLeaf(leaves);
    double bound =
        bounds
            .computeIfAbsent(
                certificate, k -> new ExactBound(objective, proof.certificates().get(k), pace))
            .on(cell);
    if (--leavesLeft[certificate] == 0) {
      bounds.remove(certificate);
    }
    return bound;
  }

  private void close(double proved, String evidence) throws Flaw {
    double bound = grid == null ? proved : grid.raise(proved);
    if (bound < sign * proof.bound()) {
      throw new Flaw(
          "the claimed bound "
              + proof.bound()
              + " is overstated: "
              + evidence
              + " proves only "
              + (sign * bound + 0.0));
    }
    least = Math.min(least, bound);
    leaves++;
    cell.close();
  }

  /** Under premises, a concave variable too may have its optimum between its ends. */
  private boolean isBinary(int i) {
    Premises.Binary binary = binaries.get(i);
    return binary != null && binary.lower() <= cell.lower(i) && cell.upper(i) <= binary.upper();
  }

  private boolean exists(int certificate) {
    return certificate >= 0 && certificate < leavesLeft.length;
  }

  private int variable(int i) throws Flaw {
    if (i < 0 || i >= problem.n()) {
      throw new Flaw("there is no variable " + (i + 1L));
    }
    return i;
  }

  private boolean inRange(int i, double value) {
    return cell.lower(i) <= value && value <= cell.upper(i);
  }

  private Scope scope() {
    if (conditional) {
      return Scope.UNDER_PREMISES;
    }
    if (grid == null && proof.steps().get(0) instanceof Proof.Leaf leaf) {
      Certificate only = proof.certificates().get(leaf.certificate());
      if (only.box().equals(problem.box())
          && only.triangles().isEmpty()
          && only.cliques().isEmpty()) {
        return only.sharedSquares().isEmpty() ? Scope.RLT : Scope.SDP_RLT;
      }
    }
    return Scope.OPTIMUM;
  }
}
