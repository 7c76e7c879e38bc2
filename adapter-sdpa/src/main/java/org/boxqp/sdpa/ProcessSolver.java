package org.boxqp.sdpa;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.boxqp.formulation.Formulation;
import org.boxqp.spi.Availability;
import org.boxqp.spi.RelaxationSolver;
import org.boxqp.spi.Workspace;

/** A backend that runs a program, which is found on the PATH or by the option {@code path}. */
abstract class ProcessSolver implements RelaxationSolver {
  private static final String PATH = "path";

  private final Program program;
  private final Map<String, Installation> installations = new ConcurrentHashMap<>();

  ProcessSolver(Program program) {
    this.program = program;
  }

  @Override
  public String id() {
    return program.id();
  }

  @Override
  public String version() {
    return program.title() + ", run as a process";
  }

  @Override
  public Availability availability() {
    return availability(Map.of());
  }

  @Override
  public Availability availability(Map<String, String> options) {
    return installation(options).availability();
  }

  private Installation installation(Map<String, String> options) {
    return installations.computeIfAbsent(
        options.getOrDefault(PATH, program.id()),
        name -> Installation.find(program, name, System.getenv().getOrDefault("PATH", "")));
  }

  /** A step factorises a matrix with a row for each entry of (x, X), so time grows as n^6. */
  @Override
  public int practicalSize(Formulation formulation) {
    return 50;
  }

  @Override
  public int priority() {
    return program.priority();
  }

  @Override
  public Map<String, String> options() {
    return Map.of(PATH, "the program's file; by default " + program.id() + " on the PATH");
  }

  /** An SDPA file states a relaxation and its dual at once. */
  @Override
  public boolean solvesBothSidesAtOnce() {
    return true;
  }

  @Override
  public Workspace open(Map<String, String> options) {
    Installation installation = installation(options);
    if (!installation.availability().available()) {
      throw new IllegalStateException(installation.availability().detail());
    }
    return request -> new ProcessSolve(program, installation.file(), request).run();
  }
}
