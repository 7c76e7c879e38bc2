package org.boxqp.certificate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.boxqp.formulation.Cut;
import org.boxqp.problem.Box;

/** Expands the terms that rest on {@link Premises}, as products of two affine functions of t. */
final class PremiseTerms {
  private static final Dyadic ONE = Dyadic.of(1);

  // An affine function maps each k to its coefficient of t[k], where t[0] is the constant 1.
  private static final Map<Integer, Dyadic> CONSTANT = Map.of(0, ONE);

  private final Box box;
  private final List<Cut> cuts;
  private final Polynomial remainder;
  private final Map<Integer, Map<Integer, Dyadic>> linearSides = new HashMap<>();

  private PremiseTerms(Certificate certificate, Polynomial remainder) {
    this.box = certificate.box();
    this.cuts = certificate.premises().cuts();
    this.remainder = remainder;
  }

  /** The certificate must meet the {@link Conditions}. */
  static void subtract(Certificate certificate, Polynomial remainder) {
    PremiseTerms terms = new PremiseTerms(certificate, remainder);
    certificate.premises().binaries().forEach(terms::subtract);
    certificate.premises().uses().forEach(terms::subtract);
  }

  private void subtract(Premises.Binary binary) {
    subtract(
        Dyadic.of(binary.weight()),
        moment(binary.variable() + 1, binary.lower()),
        moment(binary.variable() + 1, binary.upper()));
  }

  private void subtract(Premises.Use use) {
    Dyadic weight = Dyadic.of(use.weight());
    if (use.literal() != 0 || use.other() != 0) {
      Map<Integer, Dyadic> factor = use.other() == 0 ? literal(use.literal()) : linear(use.other());
      subtract(weight, linear(use.side()), factor);
      return;
    }
    Cut cut = cuts.get(Math.abs(use.side()) - 1);
    subtract(weight.times(Dyadic.of(cut.tolerance())), CONSTANT, CONSTANT);
    for (int k = 0; k < cut.size(); k++) {
      subtract(
          weight.times(Dyadic.of(Integer.signum(use.side()) * cut.coefficient(k))),
          moment(cut.row(k), 0),
          moment(cut.column(k), 0));
    }
  }

  private void subtract(Dyadic weight, Map<Integer, Dyadic> a, Map<Integer, Dyadic> b) {
    a.forEach((i, p) -> b.forEach((j, q) -> remainder.subtract(i, j, weight.times(p).times(q))));
  }

  private static Map<Integer, Dyadic> literal(int a) {
    return a > 0 ? Map.of(a, ONE) : Map.of(0, ONE, -a, ONE.negate());
  }

  /** Returns x[row - 1] less a number, or the constant for row 0. */
  private Map<Integer, Dyadic> moment(int row, double less) {
    if (row == 0) {
      return CONSTANT;
    }
    Dyadic lower = Dyadic.of(box.lower(row - 1));
    return Map.of(0, lower.minus(Dyadic.of(less)), row, Dyadic.of(box.upper(row - 1)).minus(lower));
  }

  private Map<Integer, Dyadic> linear(int side) {
    return linearSides.computeIfAbsent(side, this::expandLinear);
  }

  private Map<Integer, Dyadic> expandLinear(int side) {
    Cut cut = cuts.get(Math.abs(side) - 1);
    Map<Integer, Dyadic> sum = new HashMap<>(Map.of(0, Dyadic.of(cut.tolerance())));
    for (int k = 0; k < cut.size(); k++) {
      Dyadic coefficient = Dyadic.of(Integer.signum(side) * cut.coefficient(k));
      moment(cut.row(k), 0).forEach((i, p) -> sum.merge(i, coefficient.times(p), Dyadic::plus));
    }
    return sum;
  }
}
