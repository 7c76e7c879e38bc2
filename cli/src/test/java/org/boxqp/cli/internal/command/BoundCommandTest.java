package org.boxqp.cli.internal.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.boxqp.cli.CommandTest;
import org.boxqp.cli.Misbehaving;
import org.boxqp.cli.Shell;
import org.boxqp.cli.Shell.Ran;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoundCommandTest extends CommandTest {
  @ParameterizedTest
  @CsvSource({"R, -1.5", "R-D, -1.5", "RS, -1.125", "rs-d, -1.125"})
  void enclosesEachFormulationsValue(String formulation, double value) throws IOException {
    JsonNode result =
        shell
            .run("bound", "--json", "--formulation", formulation, odd)
            .exits(0)
            .object("formulation", "backend", "status", "bound", "primal", "gap");
    assertEquals(formulation.toUpperCase(Locale.ROOT), result.get("formulation").asText());
    assertEquals(odd.toString(), result.get("file").asText());
    assertEquals(3, result.get("n").asInt());
    assertEquals("min", result.get("sense").asText());
    assertEquals("builtin", result.get("backend").asText());
    assertEquals("OPTIMAL", result.get("status").asText());
    assertTrue(result.get("bound").asDouble() <= value);
    assertEquals(value, result.get("bound").asDouble(), 3e-6);
    assertEquals(value, result.get("primal").asDouble(), 3e-6);
  }

  @ParameterizedTest
  @CsvSource({"rlt, R", "RLT-D, R-D", "sdp, RS", "SDP-RLT, RS", "sdp-d, RS-D", "R_D, R-D"})
  void takesTheUsualNamesToo(String name, String label) throws IOException {
    JsonNode result = shell.run("bound", "--json", "--formulation", name, odd).exits(0).object();
    assertEquals(label, result.get("formulation").asText());
    assertEquals(
        shell.run("convert", "--to=cbf", "--formulation", label, odd, "-").exits(0).out(),
        shell.run("convert", "--to=cbf", "--formulation", name, odd, "-").exits(0).out());
  }

  @Test
  void losesNoAccuracyAtAVertex() throws IOException {
    int n = 100;
    Path linear = shell.file("linear.txt", n + "\n" + "1 ".repeat(n) + "\n" + "0 ".repeat(n * n));
    shell.run("bound", "--gap=1e-12", linear).exits(0).prints("OPTIMAL");
  }

  @Test
  void alwaysPrintsTheSense() throws IOException {
    shell.run("bound", bilinear).exits(0).prints("minimise", "(RS) on builtin", "lower bound");
    shell.run("bound", "--maximize", bilinear).exits(0).prints("maximise", "upper bound");
    JsonNode result = shell.run("--maximize", "bound", "--json", bilinear).object();
    assertEquals("max", result.get("sense").asText());
    assertEquals(1, result.get("bound").asDouble(), 1e-5);
  }

  @Test
  void notesThatSparInstancesAreMaximised() throws IOException {
    Path spar = shell.file("spar002.in", Shell.BILINEAR);
    shell.run("bound", spar).exits(0).says("Burer", "--maximize");
    for (String flag : List.of("--maximize", "--minimize", "--quiet")) {
      assertFalse(shell.run("bound", flag, spar).exits(0).err().contains("Burer"));
    }
  }

  @Test
  void answersAtATimeLimit() throws IOException {
    JsonNode result = shell.run("bound", "--json", "--time-limit", 0, odd).exits(0).object();
    assertEquals("TIME_LIMIT", result.get("status").asText());
    assertTrue(result.get("bound").asDouble() <= -1.125);
  }

  @Test
  void warnsOfAnImpracticalSize() throws IOException {
    Path plugin = shell.plugin(Misbehaving.Endless.class);
    Path large = Shell.EXAMPLES.resolve("exact-rlt-12.txt");
    shell
        .run("bound", "--plugins", plugin, "--backend=odd", "--time-limit=0", large)
        .exits(0)
        .says("only up to n = 10");
  }

  @Test
  void readsStandardInput() throws IOException {
    JsonNode result = shell.reading(Shell.CONVEX).run("bound", "--json", "-").exits(0).object();
    assertEquals("-", result.get("file").asText());
    assertEquals(-0.25, result.get("bound").asDouble(), 1e-5);
  }

  @Test
  void showsResidualsWhenVerbose() {
    shell.run("bound", "--verbose", odd).exits(0).prints("claimed value", "dual-Q");
  }

  @Test
  void namesTheCauseOfABackendsFailureEvenWhenQuiet() throws IOException {
    Path plugin = shell.plugin(Misbehaving.Crashing.class);
    Ran ran = shell.run("bound", "--plugins", plugin, "--backend", "odd", "--json", "-q", odd);
    JsonNode result = ran.exits(3).says("out of cheese").object();
    assertEquals("FAILED", result.get("status").asText());
    assertTrue(result.get("bound").asDouble() <= -1.125);
  }

  @Test
  void givesTheRemedyForAnExhaustedHeap() throws IOException {
    Path plugin = shell.plugin(Misbehaving.Greedy.class);
    shell.run("bound", "--plugins", plugin, "--backend", "odd", odd).exits(3).says("-Xmx");
  }
}
