package org.boxqp.sdpa;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What differs between the programs: their names, command lines, parameters and output. */
interface Program {
  /** The names of the files in the folder of a run. */
  String INPUT = "problem.dat-s";

  String OUTPUT = "solution.txt";

  /**
   * How one run is set up.
   *
   * @param tolerance the relative gap to aim at
   * @param iterations the most steps
   * @param threads the most threads
   * @param cautious whether to take shorter steps, after a run that fell short
   * @param dualSize how large the dual variables may have to become
   */
  record Tuning(double tolerance, int iterations, int threads, boolean cautious, double dualSize) {}

  /** A line of the iteration log, in the file's scale; NaN stands for an unknown value. */
  record Step(int iteration, double dualValue, double primalValue) {}

  /** Returns the backend's id, which is also the name of the program's file. */
  String id();

  /** Returns the name that the program prints before its version. */
  String title();

  /** Returns the Debian packages that provide it. */
  String packages();

  /** Returns its rank among the backends. */
  int priority();

  /** Returns the factor on the objective at which its stopping rules work best. */
  double objectiveScale();

  /** Returns the arguments that make it print its version and end. */
  List<String> versionArguments();

  /** Writes the parameter file into the folder, and returns the arguments of the run. */
  List<String> prepare(Path folder, Tuning tuning) throws IOException;

  /** Reads a line that the program printed, if it reports an iteration. */
  Optional<Step> step(String line);

  /** Returns whether it has written a solution when it ends with this code. */
  boolean leavesSolution(int exitCode);

  /** Fills the solution from the output file, and returns the program's own verdict. */
  String read(Tokens output, int exitCode, Solution solution) throws IOException;
}
