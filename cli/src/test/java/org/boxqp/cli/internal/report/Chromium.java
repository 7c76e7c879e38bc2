package org.boxqp.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A headless browser that opens local files and has no network. */
record Chromium(Path program) {
  private static final List<String> FLAGS =
      List.of(
          "--headless",
          "--disable-gpu",
          "--no-first-run",
          "--disable-quic",
          "--disable-sync",
          "--disable-background-networking",
          "--disable-component-update",
          "--host-resolver-rules=MAP * ~NOTFOUND",
          "--window-size=1200,900",
          // The page's clock, which stands still while a script runs.
          "--virtual-time-budget=2000",
          "--dump-dom");

  private static final Pattern FINDINGS = Pattern.compile("<html[^>]*><output>([^<]*)</output>");

  /** Finds it on the PATH, or else skips the test, unless -Dprograms.required=true. */
  static Chromium find() {
    Optional<Path> program =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv().getOrDefault("PATH", ""))
            .map(folder -> new File(folder, "chromium"))
            .filter(file -> file.isFile() && file.canExecute())
            .map(file -> file.toPath().toAbsolutePath())
            .findFirst();
    if (program.isEmpty()) {
      String why = "there is no chromium on the PATH; 'apt-get install chromium' installs it";
      assertFalse(Boolean.getBoolean("programs.required"), why);
      System.out.println("SKIPPED the reports in a browser, as " + why);
      abort(why);
    }
    return new Chromium(program.orElseThrow());
  }

  /** Opens a page with probe.js in its head, and returns the lines that the probe leaves. */
  List<String> examine(String page, Path folder) throws IOException, InterruptedException {
    Path file = folder.resolve("probed.html");
    try (InputStream probe = Chromium.class.getResourceAsStream("probe.js")) {
      String script = "<script>" + new String(probe.readAllBytes(), UTF_8) + "</script>";
      Files.writeString(
          file, page.replaceFirst("</title>", "$0" + Matcher.quoteReplacement(script)));
    }
    List<String> command = new ArrayList<>(List.of(program.toString()));
    command.addAll(FLAGS);
    if ("root".equals(System.getProperty("user.name"))) {
      command.add("--no-sandbox"); // As root it does not start otherwise.
    }
    command.add("--user-data-dir=" + folder.resolve("profile"));
    command.add(file.toUri().toString());

    Path dom = folder.resolve("dom.html");
    Path log = folder.resolve("chromium.log");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertTrue(process.waitFor(2, TimeUnit.MINUTES), "the browser hangs");
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    Matcher findings = FINDINGS.matcher(Files.readString(dom));
    assertTrue(findings.find(), "the probe did not finish:\n" + Files.readString(log));
    return findings.group(1).lines().toList();
  }
}
