package org.boxqp.sdpa;

/** The provider of the backend {@code sdpa}. An iteration is one interior-point step. */
public final class SdpaSolver extends ProcessSolver {
  /** Creates the provider; the program is not looked for yet. */
  public SdpaSolver() {
    super(new Sdpa());
  }
}
