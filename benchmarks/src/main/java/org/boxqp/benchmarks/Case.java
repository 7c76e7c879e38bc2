package org.boxqp.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxqp.formats.Format;
import org.boxqp.formats.InstanceReader;
import org.boxqp.formats.InstanceWriter;
import org.boxqp.problem.BoxQp;
import org.boxqp.problem.Sense;

/**
 * One instance to measure.
 *
 * @param name what the table calls it
 * @param problem the problem
 * @param file where it came from, unless it was generated
 * @param references its row of the values.csv beside the file, by column; may be empty
 */
record Case(String name, BoxQp problem, Optional<Path> file, Map<String, String> references) {
  /** Returns the cases that a file, a folder or FAMILY:N:SEED stands for. */
  static List<Case> of(String input, boolean maximize) throws IOException {
    String[] parts = input.split(":", -1);
    Optional<BoxQp> generated = parts.length == 3 ? generate(parts) : Optional.empty();
    if (generated.isPresent()) {
      return List.of(new Case(input, generated.get(), Optional.empty(), Map.of()));
    }
    Path path = Path.of(input);
    if (!Files.isDirectory(path)) {
      return List.of(read(path, maximize));
    }
    List<Case> cases = new ArrayList<>();
    try (Stream<Path> files = Files.list(path)) {
      for (Path file : files.sorted().toList()) {
        String name = file.getFileName().toString();
        if (Files.isRegularFile(file) && !name.matches("values\\.csv|LICENSE|README.*|\\..*")) {
          cases.add(read(file, maximize));
        }
      }
    }
    return cases;
  }

  private static Optional<BoxQp> generate(String[] parts) {
    return Family.parse(parts[0])
        .map(family -> family.generate(Integer.parseInt(parts[1]), Long.parseLong(parts[2])))
        .or(
            () ->
                SparseFamily.parse(parts[0])
                    .map(
                        family ->
                            family.generate(Integer.parseInt(parts[1]), Long.parseLong(parts[2]))));
  }

  private static Case read(Path file, boolean maximize) throws IOException {
    Map<String, String> references = references(file);
    InstanceReader reader = InstanceReader.create();
    if (maximize || "max".equals(references.get("sense"))) {
      reader = reader.withSense(Sense.MAXIMIZE);
    }
    return new Case(
        file.getFileName().toString(), reader.read(file).problem(), Optional.of(file), references);
  }

  private static Map<String, String> references(Path file) throws IOException {
    Path table = file.resolveSibling("values.csv");
    List<String> lines = Files.exists(table) ? Files.readAllLines(table) : List.of();
    Map<String, String> row = new HashMap<>();
    for (String line : lines) {
      String[] cells = line.split(",", -1);
      if (cells[0].equals(file.getFileName().toString())) {
        String[] columns = lines.get(0).split(",", -1);
        IntStream.range(0, Math.min(columns.length, cells.length))
            .filter(k -> !cells[k].isBlank())
            .forEach(k -> row.put(columns[k], cells[k]));
      }
    }
    return row;
  }

  /** Returns its file, or one that it writes into the folder of a process. */
  Path fileIn(Subprocess process) throws IOException {
    if (file.isPresent()) {
      return file.get();
    }
    Path written = process.file("instance.qplib");
    InstanceWriter.write(problem, Format.QPLIB, written);
    return written;
  }

  /** Returns whether a value is within a relative tolerance of the reference, if there is one. */
  Optional<Boolean> matches(String column, double value, double tolerance) {
    return Optional.ofNullable(references.get(column))
        .map(Double::parseDouble)
        .map(
            reference ->
                Math.abs(value - reference) <= tolerance * Math.max(1, Math.abs(reference)));
  }
}
