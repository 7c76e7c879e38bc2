package org.boxqp.spi;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.boxqp.Status;
import org.boxqp.formulation.Clique;
import org.boxqp.formulation.LiftedPoint;
import org.boxqp.formulation.Multipliers;
import org.boxqp.formulation.Triangle;
import org.jspecify.annotations.Nullable;

/** A backend's raw claims about {@link Request#problem}. Immutable; every part is optional. */
public final class Answer {
  private Status status;
  private @Nullable LiftedPoint point;
  private @Nullable Multipliers multipliers;
  private double value = Double.NaN;
  private long iterations;
  private String message = "";
  private List<Triangle> triangles = List.of();
  private List<Clique> cliques = List.of();
  private double[] state = new double[0];
  private boolean warmStarted;

  private Answer(Status status) {
    this.status = Objects.requireNonNull(status);
  }

  /** Returns an answer that holds only the reason why the backend stopped. */
  public static Answer of(Status status) {
    return new Answer(status);
  }

  private Answer edited(Consumer<Answer> edit) {
    Answer copy = new Answer(status);
    copy.point = point;
    copy.multipliers = multipliers;
    copy.value = value;
    copy.iterations = iterations;
    copy.message = message;
    copy.triangles = triangles;
    copy.cliques = cliques;
    copy.state = state;
    copy.warmStarted = warmStarted;
    edit.accept(copy);
    return copy;
  }

  /** Returns this answer with another status. */
  public Answer withStatus(Status newStatus) {
    return edited(a -> a.status = Objects.requireNonNull(newStatus));
  }

  /** Returns this answer with a primal point. */
  public Answer withPoint(LiftedPoint newPoint) {
    return edited(a -> a.point = newPoint);
  }

  /** Returns this answer with multipliers. */
  public Answer withMultipliers(Multipliers newMultipliers) {
    return edited(a -> a.multipliers = newMultipliers);
  }

  /** Returns this answer with the value that the backend itself found for the relaxation. */
  public Answer withValue(double newValue) {
    return edited(a -> a.value = newValue);
  }

  /** Returns this answer with a count of iterations. */
  public Answer withIterations(long count) {
    return edited(a -> a.iterations = count);
  }

  /** Returns this answer with a remark for the user, such as the cause of a failure. */
  public Answer withMessage(String text) {
    return edited(a -> a.message = Objects.requireNonNull(text));
  }

  /** Returns this answer with added triangles, whose multipliers follow those of the given cuts. */
  public Answer withTriangles(List<Triangle> added) {
    return edited(a -> a.triangles = List.copyOf(added));
  }

  /** Returns this answer with added cliques, whose multipliers come last of all. */
  public Answer withCliques(List<Clique> added) {
    return edited(a -> a.cliques = List.copyOf(added));
  }

  /**
   * Returns this answer with a state, in the backend's own layout, for child nodes to start from.
   */
  public Answer withState(double[] newState) {
    return edited(a -> a.state = newState.clone());
  }

  /** Returns this answer, saying whether the request's restart was used. */
  public Answer withWarmStarted(boolean used) {
    return edited(a -> a.warmStarted = used);
  }

  /** Returns why the backend says that it stopped. */
  public Status status() {
    return status;
  }

  /** Returns the primal point. */
  public Optional<LiftedPoint> point() {
    return Optional.ofNullable(point);
  }

  /** Returns the multipliers. */
  public Optional<Multipliers> multipliers() {
    return Optional.ofNullable(multipliers);
  }

  /** Returns the claimed value, or NaN. */
  public double value() {
    return value;
  }

  /** Returns the count of iterations. */
  public long iterations() {
    return iterations;
  }

  /** Returns the remark, or an empty string. */
  public String message() {
    return message;
  }

  /** Returns the triangles that the backend added. */
  public List<Triangle> triangles() {
    return triangles;
  }

  /** Returns the cliques that the backend added. */
  public List<Clique> cliques() {
    return cliques;
  }

  /** Returns a copy of the state for child nodes; empty without one. */
  public double[] state() {
    return state.clone();
  }

  /** Returns whether the request's restart was used. */
  public boolean warmStarted() {
    return warmStarted;
  }

  @Override
  public String toString() {
    return "Answer["
        + status
        + ", value="
        + value
        + ", iterations="
        + iterations
        + (message.isEmpty() ? "" : ", " + message)
        + "]";
  }
}
