package org.boxqp.certificate;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.boxqp.formulation.Clique;
import org.boxqp.formulation.Triangle;
import org.boxqp.problem.Box;

/**
 * Nonnegative polynomials whose removal from the objective leaves an obvious bound. Immutable, and
 * only a claim until it is checked.
 *
 * <p>Let x = lower + (upper - lower) t on the certificate's box, and p(t) = q(x), negated for
 * maximisation. Literal k &gt; 0 is t[k-1], literal -k is 1 - t[k-1], and literal 0 is the constant
 * 1. Subtract from p each weighted product, each weighted triangle and clique, and half of each
 * square. As all monomials lie in [0,1], p is at least the remainder's constant plus its negative
 * coefficients.
 */
public final class Certificate {
  private final Box box;
  private final List<Product> products;
  private final List<WeightedTriangle> triangles;
  private final List<WeightedClique> cliques;
  private final double[][] squares;
  private final Premises premises;

  /**
   * The term weight * a * b.
   *
   * @param weight must be nonnegative
   * @param a a literal
   * @param b a literal
   */
  public record Product(double weight, int a, int b) {}

  /**
   * The term weight * (1 - a - b - c + ab + ac + bc).
   *
   * @param weight must be nonnegative
   * @param triangle the literals a, b and c
   */
  public record WeightedTriangle(double weight, Triangle triangle) {}

  /**
   * The term weight times the left-hand side of a clique inequality.
   *
   * @param weight must be nonnegative
   * @param clique the literals
   */
  public record WeightedClique(double weight, Clique clique) {}

  /**
   * Creates a certificate.
   *
   * @param box the box on which it holds
   * @param products the products of literals
   * @param triangles the triangles
   * @param squares each an array f for the term (f[0] + f[1] t[0] + f[2] t[1] + ...)^2 / 2; zeros
   *     at the end, as in a triangular factor, may be left off
   */
  public Certificate(
      Box box, List<Product> products, List<WeightedTriangle> triangles, List<double[]> squares) {
    this(
        box,
        products,
        triangles,
        List.of(),
        squares.stream().map(double[]::clone).toArray(double[][]::new),
        Premises.NONE);
  }

  private Certificate(
      Box box,
      List<Product> products,
      List<WeightedTriangle> triangles,
      List<WeightedClique> cliques,
      double[][] squares,
      Premises premises) {
    this.box = box;
    this.products = List.copyOf(products);
    this.triangles = List.copyOf(triangles);
    this.cliques = List.copyOf(cliques);
    this.squares = squares;
    this.premises = Objects.requireNonNull(premises);
  }

  /** Returns this certificate with exactly these cliques. */
  public Certificate withCliques(List<WeightedClique> newCliques) {
    return new Certificate(box, products, triangles, newCliques, squares, premises);
  }

  /** Returns this certificate with these premises, whose terms are subtracted too. */
  public Certificate withPremises(Premises newPremises) {
    return new Certificate(box, products, triangles, cliques, squares, newPremises);
  }

  /** Returns what it assumes about x; usually nothing. */
  public Premises premises() {
    return premises;
  }

  /** Returns the box on which it holds. */
  public Box box() {
    return box;
  }

  /** Returns the products of literals. */
  public List<Product> products() {
    return products;
  }

  /** Returns the triangles. */
  public List<WeightedTriangle> triangles() {
    return triangles;
  }

  /** Returns the cliques. */
  public List<WeightedClique> cliques() {
    return cliques;
  }

  /** Returns a copy of the squares. */
  public List<double[]> squares() {
    return Arrays.stream(squares).map(double[]::clone).toList();
  }

  /** Returns the squares themselves, for the checker, which only reads them. */
  List<double[]> sharedSquares() {
    return Arrays.asList(squares);
  }

  @Override
  public String toString() {
    return "Certificate[n="
        + box.n()
        + ", products="
        + products.size()
        + ", triangles="
        + triangles.size()
        + ", squares="
        + sharedSquares().size()
        + "]";
  }
}
