package org.boxqp.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Any exact solver as a command. It gets a copy of the instance, as some write beside that. */
final class OutsideSolver {
  private OutsideSolver() {}

  /**
   * Returns the contender.
   *
   * @param command words between blanks, in which {file}, {threads} and {seconds} are replaced
   * @param answer a pattern that it prints once it has proved the optimum, which is its first group
   * @throws IllegalArgumentException if the pattern has no group
   */
  static Contender of(String name, String command, String answer, Limits limits) {
    if (Pattern.compile(answer).matcher("").groupCount() == 0) {
      throw new IllegalArgumentException(
          "the pattern of " + name + " needs a group in parentheses for the optimum");
    }
    return new Contender(
        name,
        instance -> {
          try (Subprocess process = new Subprocess()) {
            Path original = instance.fileIn(process);
            Path copy = Files.copy(original, process.file("copy-" + original.getFileName()));
            List<String> words =
                Arrays.stream(command.strip().split("\\s+"))
                    .map(word -> word.replace("{threads}", String.valueOf(limits.threads())))
                    .map(
                        word ->
                            word.replace("{seconds}", String.valueOf(limits.time().toSeconds())))
                    .map(word -> word.replace("{file}", copy.toString()))
                    .toList();
            return process.run(words, limits, answer, answer, value -> value);
          }
        });
  }
}
