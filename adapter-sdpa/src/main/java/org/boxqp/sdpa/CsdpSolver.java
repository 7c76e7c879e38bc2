package org.boxqp.sdpa;

/** The provider of the backend {@code csdp}. An iteration is one interior-point step. */
public final class CsdpSolver extends ProcessSolver {
  /** Creates the provider; the program is not looked for yet. */
  public CsdpSolver() {
    super(new Csdp());
  }
}
