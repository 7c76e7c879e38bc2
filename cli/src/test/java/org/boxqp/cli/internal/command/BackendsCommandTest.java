package org.boxqp.cli.internal.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.boxqp.cli.CommandTest;
import org.boxqp.cli.Misbehaving;
import org.boxqp.cli.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BackendsCommandTest extends CommandTest {
  @Test
  void listsWhatIsInstalledAndWhatIsNot() throws IOException {
    shell
        .run("backends", "--plugins", shell.plugin(Misbehaving.Unlicensed.class))
        .exits(0)
        .prints("builtin: available", "odd: unavailable", "buy one", "mosek: not installed")
        .prints("-Pmosek", "builtin (best available)");
  }

  @Test
  void saysWhichSettingChoseTheDefault() throws IOException {
    Path plugin = shell.plugin(Misbehaving.Crashing.class);
    Path config = shell.file("mine.properties", "boxqp.backend.sdp=odd\n");
    shell.file("boxqp.properties", "boxqp.backend.sdp=builtin\nboxqp.backend.lp=builtin\n");
    shell.environment.put("BOXQP_BACKEND_LP", "odd");
    JsonNode odd =
        shell
            .run("backends", "--json", "--plugins", plugin, "--config", config)
            .exits(0)
            .objects()
            .stream()
            .filter(backend -> backend.get("id").asText().equals("odd"))
            .findFirst()
            .orElseThrow();
    assertTrue(odd.get("available").asBoolean());
    assertEquals(10, odd.at("/practicalSize/RS-D").asInt());
    assertTrue(odd.at("/chosenBy/lp").asText().contains("BOXQP_BACKEND_LP"));
    assertTrue(odd.at("/chosenBy/sdp").asText().contains("mine.properties"));
  }

  @Test
  void oneLineMovesTheSearchOntoCsdp() throws IOException {
    assumeTrue(shell.run("backends").out().contains("csdp: available"), "CSDP is not installed");
    Path file = Shell.EXAMPLES.resolve("inexact-sdp-9.txt");
    shell.file("boxqp.properties", "boxqp.backend.sdp=csdp\n");
    JsonNode solved = shell.run("solve", "--json", file).exits(0).object();
    assertEquals("csdp", solved.get("backend").asText());
    assertEquals("OPTIMAL", solved.get("status").asText());
    assertEquals(-53.56640625, solved.get("objective").asDouble(), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bound", "validate", "classify", "solve"})
  void neverReplacesABackendThatWasNamed(String command) throws IOException {
    shell.run(command, "--backend", "mosek", odd).exits(3).says("-Pmosek");
    shell.run(command, "--backend", "mosec", odd).exits(2).says("mosec", "builtin");
    Path plugin = shell.plugin(Misbehaving.Unlicensed.class);
    shell.environment.put("BOXQP_BACKEND_SDP", "odd");
    shell.run(command, "--plugins", plugin, odd).exits(3).says("buy one");
  }

  @Test
  void refusesBadPluginsAndSettings() throws IOException {
    shell.run("backends", "--plugins", folder.resolve("none")).exits(2).says("no folder");
    shell.run("backends", "--plugins", odd.getParent()).exits(2).says("holds no jar");
    Path broken = shell.file("broken/a.jar", "text");
    shell.run("backends", "--plugins", broken.getParent()).exits(2).says("is not a jar");
    shell.run("backends", "--config", folder.resolve("none")).exits(2).says("no such file");
  }
}
