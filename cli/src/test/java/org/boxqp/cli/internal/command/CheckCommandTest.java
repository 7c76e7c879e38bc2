package org.boxqp.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.boxqp.Node;
import org.boxqp.Options;
import org.boxqp.Relaxations;
import org.boxqp.Result;
import org.boxqp.Session;
import org.boxqp.certificate.Proof;
import org.boxqp.cli.CommandTest;
import org.boxqp.cli.Shell;
import org.boxqp.cli.Shell.Ran;
import org.boxqp.cli.internal.terminal.ProcessContext;
import org.boxqp.formats.InstanceReader;
import org.boxqp.formats.proof.ProofFile;
import org.boxqp.formulation.Cut;
import org.boxqp.problem.BoxQp;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CheckCommandTest extends CommandTest {
  private Path certificate;
  private double bound;

  @BeforeEach
  void certify() throws IOException {
    certificate = folder.resolve("bound.json");
    Ran ran = shell.run("bound", "--json", "--certificate", certificate, odd);
    bound = ran.exits(0).object("certificate").get("bound").asDouble();
  }

  @Test
  void provesTheBoundThatWasPrinted() throws IOException {
    JsonNode result =
        shell.run("check", "--json", odd, certificate).exits(0).object("valid", "bound");
    assertTrue(result.get("valid").asBoolean());
    assertTrue(bound <= result.get("bound").asDouble() && result.get("bound").asDouble() <= -1.125);
    shell
        .reading(Files.readString(certificate))
        .run("check", odd, "-")
        .exits(0)
        .prints("minimise", "valid", "lower bound");
  }

  private Path resting(Cut cut) throws IOException {
    BoxQp problem = InstanceReader.create().read(odd).problem();
    try (Session session = Relaxations.create().open(problem)) {
      Result result = session.bound(Node.of(problem.box()).withCut(cut), Options.defaults());
      ProofFile.write(Proof.of(problem, result.bound(), result.certificate()), certificate);
    }
    return certificate;
  }

  @Test
  void saysThatPremisesLimitTheVerdict() throws IOException {
    Path bounded = resting(Cut.builder().linear(0, 1).linear(1, 1).equalTo(0.5));
    shell.run("check", odd, bounded).exits(0).prints("premises", "not the optimum");
    JsonNode result = shell.run("check", "--json", odd, bounded).exits(0).object();
    assertEquals("underPremises", result.get("scope").asText());
    assertFalse(result.get("infeasible").asBoolean());

    Path empty = resting(Cut.builder().linear(0, 1).linear(1, 1).equalTo(3));
    shell.run("check", odd, empty).exits(0).prints("infeasible");
    result = shell.run("check", "--json", odd, empty).exits(0).object();
    assertTrue(result.get("infeasible").asBoolean() && result.get("bound").isNull());
  }

  @Test
  void rejectsAnotherInstanceOrSense() throws IOException {
    JsonNode result = shell.run("check", "--json", convex, certificate).exits(1).object("reason");
    assertFalse(result.get("valid").asBoolean());
    assertTrue(result.get("bound").isNull());
    shell.run("check", "--maximize", odd, certificate).exits(1).prints("rejected");
  }

  @Test
  void rejectsAnOverstatedOrTruncatedFile() throws IOException {
    String text = Files.readString(certificate);
    String raised = text.replaceFirst("\"bound\" ?: ?[^,]+", "\"bound\": -1.1");
    assertNotEquals(text, raised);
    shell.run("check", odd, shell.file("raised.json", raised)).exits(1).prints("-1.1");
    shell
        .run("check", odd, shell.file("cut.json", text.substring(0, text.length() / 2)))
        .exits(1)
        .prints("rejected", "cut.json");
  }

  @Test
  void aCheckThatRunsOutOfTimeHasNoVerdict() throws IOException {
    JsonNode result =
        shell.run("check", "--json", "--time-limit=0", odd, certificate).exits(4).object("error");
    assertEquals("TIME_LIMIT", result.get("status").asText());
    assertFalse(result.has("valid") || result.has("bound"));
    Ran ran = shell.run("check", "-q", "--time-limit=0", odd, certificate).exits(4);
    assertEquals("", ran.says("no verdict", "time limit of 0 s").out());
    assertEquals("", shell.run("check", "--time-limit=600", odd, certificate).exits(0).err());
    shell.run("check", "--time-limit=-1", odd, certificate).exits(2).says("0 or more");
  }

  @Test
  void theLimitHoldsWhileAProofNeverArrives() throws IOException {
    try (PipedOutputStream silent = new PipedOutputStream()) {
      shell.reading(new PipedInputStream(silent));
      shell.run("check", "--time-limit=0.1", odd, "-").exits(4).says("while reading -");
    }
  }

  @Test
  void showsProgressAndStopsAtAnInterrupt() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err =
        new ByteArrayOutputStream() {
          @Override
          public void flush() {
            if (toString(UTF_8).contains("s  reading -")) {
              shell.interruption.cancellation().cancel();
            }
          }
        };
    try (PipedOutputStream silent = new PipedOutputStream()) {
      ProcessContext process = shell.reading(new PipedInputStream(silent)).process(out, err, 0);
      int code = Dispatcher.run(process, List.of("check", "--json", odd.toString(), "-"));
      JsonNode result = new Ran(code, out.toString(UTF_8), err.toString(UTF_8)).exits(130).object();
      assertEquals("INTERRUPTED", result.get("status").asText());
      assertFalse(result.has("valid"));
    }
  }

  @Test
  void theInstanceIsTheDoublesThatItsReaderReturns() throws IOException {
    Path same = shell.file("same.txt", Shell.ODD.replace("-2 ", "-2.00000000000000000001 "));
    shell.run("check", same, certificate).exits(0);
    Path other = shell.file("other.txt", Shell.ODD.replace("-2 ", "-2.000000000000001 "));
    shell.run("check", other, certificate).exits(1).prints("another instance");
  }

  @Test
  void treatsAMissingFileAsBadInput() throws IOException {
    Ran ran = shell.run("check", "--json", odd, folder.resolve("none.json")).exits(2);
    Shell.assertKeys(ran.says("none.json").objects().get(0), "file", "error");
    shell.run("check", "-", "-").exits(2).says("only once");
  }
}
