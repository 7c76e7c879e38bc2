package org.boxqp.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command as a process, beside the local one. */
class MainTest {
  private static final String INSTANCES = "../examples/instances/";

  @TempDir Path folder;

  private record Ran(int code, String out, String err) {}

  private Ran run(Class<?> main, String... args) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "@jvm.options",
            "-XX:TieredStopAtLevel=1",
            "-Dlog4j2.configurationFile=log4j2.properties"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(args));
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    int code =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start()
            .waitFor();
    return new Ran(
        code, Files.readString(out).replaceAll("\"seconds\":[^,]*,", ""), Files.readString(err));
  }

  @Test
  void aBatchPrintsWhatALocalOneDoes() throws IOException, InterruptedException {
    String[] args = {
      "solve",
      "--json",
      "--quiet",
      "--threads=2",
      INSTANCES + "inexact-sdp-9.txt",
      Files.writeString(folder.resolve("bad.txt"), "2\n1 x\n").toString(),
      INSTANCES + "random-8.txt"
    };
    Ran local = run(org.boxqp.cli.Main.class, args);
    assertEquals(2, local.out().lines().filter(line -> line.contains("OPTIMAL")).count());
    assertEquals(local, run(Main.class, args));
  }

  @Test
  void namesAMasterThatIsNoAddress() throws IOException, InterruptedException {
    Ran ran = run(Main.class, "solve", "--master", "local[two]", INSTANCES + "random-8.txt");
    assertEquals(2, ran.code(), ran::toString);
    assertTrue(ran.err().contains("cannot start Spark on local[two]"), ran::toString);
    assertEquals(-1, ran.err().indexOf("\tat "), ran::toString);
  }
}
