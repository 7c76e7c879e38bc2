package org.boxqp.cli.internal.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.boxqp.Backend;
import org.boxqp.Relaxations;
import org.boxqp.cli.CommandTest;
import org.boxqp.cli.Misbehaving;
import org.boxqp.cli.Shell;
import org.boxqp.cli.Shell.Ran;
import org.junit.jupiter.api.Test;

class ValidateCommandTest extends CommandTest {
  @Test
  void passesTheShippedExampleOnEveryBackend() throws IOException {
    JsonNode validation =
        shell
            .run("validate", "--json", Shell.EXAMPLES.resolve("random-8.txt"))
            .exits(0)
            .object("results", "checks", "verdict");
    assertEquals("pass", validation.get("verdict").asText());
    List<String> solved = new ArrayList<>();
    for (JsonNode result : validation.get("results")) {
      Shell.assertKeys(result, "formulation", "backend", "status", "bound", "primal", "gap");
      assertEquals("OPTIMAL", result.get("status").asText());
      assertEquals(result.get("bound").asDouble(), result.get("claimedValue").asDouble(), 1e-2);
      solved.add(result.get("backend").asText() + " " + result.get("formulation").asText());
    }
    for (Backend backend : Relaxations.create().backends()) {
      for (String formulation : List.of("R", "R-D", "RS", "RS-D")) {
        assertEquals(
            backend.availability().available(),
            solved.contains(backend.id() + " " + formulation),
            solved::toString);
      }
    }
    assertTrue(
        validation.at("/results/0/primal").asDouble()
            < validation.at("/results/2/bound").asDouble());
    for (String pair : List.of("/crossChecks/lp", "/crossChecks/sdp")) {
      assertEquals(solved.size() / 4, validation.at(pair + "/backends").size());
      assertTrue(validation.at(pair + "/reason").isNull());
    }
    assertFalse(validation.get("checks").isEmpty());
    for (JsonNode check : validation.get("checks")) {
      Shell.assertKeys(check, "name", "description", "verdict", "residual", "tolerance");
      assertEquals(check.get("verdict").asText().equals("pass"), check.get("reason").isNull());
    }
  }

  @Test
  void printsTablesForPeople() {
    shell
        .run("validate", "--backend", "builtin", odd)
        .exits(0)
        .prints(
            "n = 3, minimise",
            "lower bound",
            "(RS-D)",
            "Lemma 5.3",
            "SDP answers meet the optimality conditions",
            "best point -1",
            "verdict: pass");
    shell.run("validate", "--backend", "builtin", "-v", odd).exits(0).prints("Lemma 5.3 dual-Q");
  }

  @Test
  void endsWithWhoCrossCheckedEachPair() {
    String out = shell.run("validate", "--backend", "builtin,joptimizer", odd).exits(0).out();
    assertTrue(
        out.strip().endsWith("); RLT and SDP-RLT cross-checked by builtin, joptimizer"), out);
    shell
        .run("validate", "--backend", "builtin", odd)
        .prints("RLT not cross-checked (only builtin ran; name ortools too); SDP-RLT not");
  }

  @Test
  void saysWhatToInstallForASecondOpinion() throws IOException {
    shell.file("boxqp.properties", "boxqp.csdp.path=no/csdp\nboxqp.sdpa.path=no/sdpa\n");
    Path large = Shell.EXAMPLES.resolve("random-40.txt");
    JsonNode validation = shell.run("validate", "--json", large).exits(0).object();
    assertEquals("pass", validation.get("verdict").asText());
    assertEquals("[\"builtin\",\"ortools\"]", validation.at("/crossChecks/lp/backends").toString());
    assertTrue(validation.at("/crossChecks/sdp/backends").isEmpty());
    String reason = validation.at("/crossChecks/sdp/reason").asText();
    assertTrue(reason.contains("apt-get install coinor-csdp"), reason);
    shell
        .run("validate", odd, large)
        .prints("RLT only", "on 1, but not on 1 (only builtin ran; csdp is unavailable");
  }

  @Test
  void failsAFalseOptimumAndNamesTheBackend() throws IOException {
    Path plugin = shell.plugin(Misbehaving.Boasting.class);
    shell
        .run("validate", "--plugins", plugin, "--backend", "builtin,odd", odd)
        .exits(1)
        .prints(
            "fail: odd (R)", "verdict: fail", "not cross-checked (no verified optimum from odd)");
  }

  @Test
  void exitsWithThreeWhenABackendCrashes() throws IOException {
    Path plugin = shell.plugin(Misbehaving.Crashing.class);
    shell
        .run("validate", "--plugins", plugin, "--backend", "builtin,odd", odd)
        .exits(3)
        .prints("out of cheese", "verdict: fail");
  }

  @Test
  void isInconclusiveAtALimit() throws IOException {
    JsonNode validation =
        shell
            .run("validate", "--backend=builtin", "--time-limit=0", "--json", odd)
            .exits(0)
            .object();
    assertEquals("inconclusive", validation.get("verdict").asText());
    assertTrue(validation.get("reason").isTextual());
  }

  @Test
  void endsABatchWithASummaryForEachBackend() throws IOException {
    Path plugin = shell.plugin(Misbehaving.Boasting.class);
    Ran ran = shell.run("validate", "--plugins", plugin, "--backend=builtin,odd", odd, convex);
    ran.exits(1).prints("worst disagreement", "2 instances: 2 fail");
    assertTrue(Pattern.compile("builtin +8 +0 +0 +0 ").matcher(ran.out()).find(), ran.out());
    assertTrue(Pattern.compile("odd +0 +0 +8 +0 ").matcher(ran.out()).find(), ran.out());

    ran = shell.run("validate", "--backend=builtin", "--json", odd, convex);
    assertEquals(2, ran.exits(0).says("2 instances: 2 pass").objects().size());
  }
}
