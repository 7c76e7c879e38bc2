package org.boxqp.validation;

import java.util.List;
import org.boxqp.formulation.Formulation;

/**
 * Whether a relaxation's value got a second opinion. A validation can pass without one, as each
 * bound is certified on its own.
 *
 * @param relaxation (R) or (RS), which stands for its dual too
 * @param backends those that reached the optimum, passed their checks and agree with another such
 *     backend; so none, or at least two
 * @param reason if there are none, why, and what to install or name; otherwise empty
 */
public record CrossCheck(Formulation relaxation, List<String> backends, String reason) {
  /** Copies the list. */
  public CrossCheck {
    backends = List.copyOf(backends);
  }
}
