package org.boxqp.sdpa;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.boxqp.Node;
import org.boxqp.Options;
import org.boxqp.Relaxations;
import org.boxqp.Result;
import org.boxqp.Session;
import org.boxqp.Status;
import org.boxqp.formulation.Cut;
import org.boxqp.formulation.Formulation;
import org.boxqp.problem.BoxQp;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cuts that leave no interior or no point, on the real programs. The objective is -x - 2y. */
class ElasticRowsTest {
  private static final BoxQp PROBLEM = BoxQp.of(new double[2][2], new double[] {-1, -2});

  private static Result bound(String id, Formulation formulation, List<Cut> cuts) {
    Installed.assume(id.equals("csdp") ? new CsdpSolver() : new SdpaSolver(), "a test of cuts");
    try (Session session = Relaxations.builder().backend(id).build().open(PROBLEM)) {
      Node node = Node.of(PROBLEM.box()).withFormulation(formulation).withCuts(cuts);
      return session.bound(node, Options.defaults());
    }
  }

  private static Cut.Builder sum(double factor) {
    return Cut.builder().linear(0, factor).linear(1, factor);
  }

  @ParameterizedTest
  @CsvSource({"csdp, R", "csdp, RS", "sdpa, R", "sdpa, RS"})
  void dependentEquationsNeedNoInterior(String id, Formulation formulation) {
    List<Cut> cuts = new ArrayList<>();
    for (double factor : new double[] {1, 3, -0.7}) {
      cuts.addAll(List.of(sum(factor).atLeast(factor / 2), sum(factor).atMost(factor / 2)));
    }
    Result result = bound(id, formulation, cuts);
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(-1, result.bound(), 1e-6);
  }

  /** Missing these costs too little to lift the bound above the box; it takes a ray. */
  @ParameterizedTest
  @CsvSource({"csdp, R", "csdp, RS", "sdpa, R", "sdpa, RS"})
  void aNarrowContradictionIsProved(String id, Formulation formulation) {
    Result result = bound(id, formulation, List.of(sum(1).atLeast(1.0001), sum(1).atMost(1)));
    assertEquals(Double.POSITIVE_INFINITY, result.bound());
  }
}
