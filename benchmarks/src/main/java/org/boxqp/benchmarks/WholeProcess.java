package org.boxqp.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.boxqp.problem.Sense;

/** The command line from start to exit, and the check of the proof that it wrote. */
final class WholeProcess implements AutoCloseable {
  /** A process stops itself at the limit, and is killed only well after it. */
  private static final Duration GRACE = Duration.ofSeconds(30);

  private final Path launcher;
  private final Limits limits;
  private final boolean proves;
  private final Subprocess process = new Subprocess();

  WholeProcess(Path launcher, Limits limits, boolean proves) throws IOException {
    this.launcher = launcher;
    this.limits = limits;
    this.proves = proves;
  }

  /** Returns `bound` or `solve` with these further words, and then `check` if a proof is wanted. */
  List<Contender> contenders(String name, List<String> words) {
    boolean solves = words.get(0).equals("solve");
    String proof = process.file("proof.json").toString();
    List<String> main = new ArrayList<>(words);
    main.addAll(
        List.of(
            "--gap=" + limits.gap(),
            "--threads=" + limits.threads(),
            "--time-limit=" + limits.time().toSeconds()));
    main.addAll(proves ? List.of(solves ? "--proof" : "--certificate", proof) : List.of());
    Contender first =
        new Contender(
            name,
            instance ->
                run(
                    main,
                    instance,
                    List.of(),
                    "\"status\":\"OPTIMAL\"",
                    solves ? "objective" : "bound"));
    Contender check =
        new Contender(
            "check",
            instance -> run(List.of("check"), instance, List.of(proof), "\"valid\":true", "bound"));
    return proves ? List.of(first, check) : List.of(first);
  }

  private Outcome run(
      List<String> words, Case instance, List<String> last, String success, String key)
      throws IOException, InterruptedException {
    Path file = instance.fileIn(process);
    List<String> command = new ArrayList<>(List.of(launcher.toAbsolutePath().toString()));
    command.addAll(words);
    command.addAll(
        List.of(
            "--json",
            "--quiet",
            instance.problem().sense() == Sense.MAXIMIZE ? "--maximize" : "--minimize"));
    command.add(file.toAbsolutePath().toString());
    command.addAll(last);
    Limits patient = new Limits(limits.gap(), limits.threads(), limits.time().plus(GRACE));
    return process.run(command, patient, success, "\"" + key + "\":(\\S+?),", value -> value);
  }

  @Override
  public void close() throws IOException {
    process.close();
  }
}
