package org.boxqp.cli.internal.flags;

import java.time.Duration;
import java.util.Optional;
import org.boxqp.Options;
import org.boxqp.cli.internal.batch.Job;
import org.boxqp.search.SearchOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that bound the effort spent on each input. */
public final class LimitFlags {
  @Option(
      names = "--gap",
      order = 60,
      paramLabel = "TOLERANCE",
      description =
          "The relative gap to prove (default: 1e-6; for solve, 1e-4). With 0, solve finds the"
              + " exact optimum of an integral objective.")
  @Nullable Double gap;

  @Option(
      names = "--absolute-gap",
      order = 60,
      paramLabel = "TOLERANCE",
      description =
          "A difference that is accepted however small the bound is (default: 1e-6, and less for a"
              + " smaller --gap or a tiny objective).")
  @Nullable Double absoluteGap;

  @Option(
      names = "--time-limit",
      order = 61,
      paramLabel = "SECONDS",
      description = "Stop after this time on each input, with a valid bound.")
  @Nullable Double seconds;

  @Option(
      names = "--threads",
      order = 62,
      paramLabel = "N",
      description = "Threads in all, shared among the inputs (default: all cores).")
  @Nullable Integer threads;

  /** Rejects bad values before any input is read. */
  public void check() {
    FlagRules.require(
        gap == null || (gap >= 0 && Double.isFinite(gap)),
        "--gap must be finite and 0 or more",
        gap);
    FlagRules.require(
        absoluteGap == null || (absoluteGap >= 0 && Double.isFinite(absoluteGap)),
        "--absolute-gap must be finite and 0 or more",
        absoluteGap);
    FlagRules.require(seconds == null || seconds >= 0, "--time-limit must be 0 or more", seconds);
    FlagRules.require(threads == null || threads > 0, "--threads must be 1 or more", threads);
  }

  public int threads() {
    return threads == null ? Runtime.getRuntime().availableProcessors() : threads;
  }

  public Optional<Duration> timeLimit() {
    // The cast saturates at 292 years.
    return Optional.ofNullable(seconds).map(limit -> Duration.ofNanos((long) (limit * 1e9)));
  }

  public SearchOptions searchOptions(Job job) {
    SearchOptions options =
        SearchOptions.defaults().withCancellation(job.cancellation()).withThreads(job.threads());
    options = gap == null ? options : options.withGap(gap);
    options = absoluteGap == null ? options : options.withAbsoluteGap(absoluteGap);
    return timeLimit().map(options::withTimeLimit).orElse(options);
  }

  /** Returns the options for a relaxation. */
  public Options options(Job job) {
    Options options =
        Options.defaults().withCancellation(job.cancellation()).withThreads(job.threads());
    options = gap == null ? options : options.withGap(gap);
    options = absoluteGap == null ? options : options.withAbsoluteGap(absoluteGap);
    return timeLimit().map(options::withTimeLimit).orElse(options);
  }
}
