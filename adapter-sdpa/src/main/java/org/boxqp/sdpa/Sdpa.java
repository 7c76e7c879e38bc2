package org.boxqp.sdpa;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** SDPA 7. Its exit code says nothing; the verdict is in the output file. */
final class Sdpa implements Program {
  private static final String PARAMETERS = "param.sdpa";
  private static final String ALL_DIGITS = "%+.17e";

  /** The columns are the iteration, mu, thetaP, thetaD, objP, objD and three step sizes. */
  private static final Pattern STEP =
      Pattern.compile(" *(\\d{1,9})(?: +%1$s){3} +(%1$s) +(%1$s) .*".formatted(Tokens.NUMBER));

  @Override
  public String id() {
    return "sdpa";
  }

  @Override
  public String title() {
    return "SDPA";
  }

  @Override
  public String packages() {
    return "sdpa";
  }

  @Override
  public int priority() {
    return 5;
  }

  /** It gives up, with "primal < dual", once the two values are within an absolute 1e-6. */
  @Override
  public double objectiveScale() {
    return 1024;
  }

  @Override
  public List<String> versionArguments() {
    return List.of("--version");
  }

  @Override
  public List<String> prepare(Path folder, Tuning tuning) throws IOException {
    Files.write(
        folder.resolve(PARAMETERS),
        List.of(
            tuning.iterations() + " maxIteration",
            tuning.tolerance() + " epsilonStar",
            10 * tuning.dualSize() + " lambdaStar",
            "2.0 omegaStar",
            // The usual limits of 1e5 would call a large objective unbounded.
            "-1.0e30 lowerBound",
            "1.0e30 upperBound",
            (tuning.cautious() ? 0.2 : 0.1) + " betaStar",
            (tuning.cautious() ? 0.4 : 0.2) + " betaBar",
            (tuning.cautious() ? 0.7 : 0.9) + " gammaStar",
            "1.0e-7 epsilonDash",
            ALL_DIGITS + " xPrint",
            "NOPRINT XPrint",
            ALL_DIGITS + " YPrint",
            ALL_DIGITS + " infPrint"));
    return List.of(
        "-ds", INPUT, "-o", OUTPUT, "-p", PARAMETERS, "-numThreads", "" + tuning.threads());
  }

  @Override
  public Optional<Step> step(String line) {
    Matcher step = STEP.matcher(line);
    if (!step.matches()) {
      return Optional.empty();
    }
    double primal = Double.parseDouble(step.group(2));
    double dual = Double.parseDouble(step.group(3));
    // The log has three digits, so equal values do not mean that the gap is closed.
    return Optional.of(
        new Step(Integer.parseInt(step.group(1)), dual, primal == dual ? Double.NaN : primal));
  }

  @Override
  public boolean leavesSolution(int exitCode) {
    return exitCode == 0;
  }

  @Override
  public String read(Tokens output, int exitCode, Solution solution) throws IOException {
    output.skipPast("phase.value");
    String phase = output.word();
    output.skipPast("xVec");
    output.fill(solution.variables());
    output.expect("xMat");
    output.skipPast("yMat");
    for (double[] row : solution.block()) {
      output.fill(row);
    }
    output.fill(solution.diagonal());
    output.expect("main");
    return phase;
  }
}
