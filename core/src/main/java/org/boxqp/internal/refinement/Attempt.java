package org.boxqp.internal.refinement;

import java.util.Optional;
import org.boxqp.WarmStart;
import org.boxqp.certificate.Certificate;
import org.boxqp.internal.certifying.Certified;
import org.boxqp.internal.certifying.Tightening;
import org.boxqp.internal.normalising.Normalization;

/** One certified answer, with the map under which the backend saw the problem. */
public record Attempt(Normalization map, Certified certified) {
  /** Returns the bound in the user's sense. */
  public double bound() {
    return map.userBound(certified.bound());
  }

  boolean isSoftened() {
    return map.hasRemovedTerms();
  }

  /** Returns the bound on the minimised objective. */
  double lower() {
    return map.problem().sense().sign() * bound();
  }

  /** Returns the weight of a cut of the unit problem, in the user's scale. */
  public double cutWeight(int k) {
    return certified.dual().cutWeight(k) * map.scale();
  }

  /** Returns the evidence for the bound, less the terms of general cuts. */
  public Certificate certificate() {
    return certified.dual().certificate(map);
  }

  /** Returns what the bound says about parts of the box. */
  public Tightening tightening() {
    return new Tightening(map, certified);
  }

  /** Returns the warm start that a child inherits: the backend's state and the removed terms. */
  public Optional<WarmStart> warmStart(String backend) {
    double[] state = Inheritance.pack(this, certified.answer().state());
    return state.length == 0
        ? Optional.empty()
        : Optional.of(WarmStart.of(backend, map.problem().box(), state));
  }
}
