package org.boxqp.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The archive is built after the tests, so its content is taken from the assembly descriptor. */
class ArchiveLinksTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  /** An include of files; those of artifacts have a colon. */
  private static final Pattern INCLUDE =
      Pattern.compile("<include>([^:<]+?)(?:/\\*\\*)?</include>");

  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)\\s]+)\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");

  private static List<String> matches(Pattern pattern, Path file) throws IOException {
    return pattern.matcher(Files.readString(file)).results().map(match -> match.group(1)).toList();
  }

  private static List<Path> shipped() throws IOException {
    List<Path> files = new ArrayList<>();
    for (String include : matches(INCLUDE, Path.of("src/main/assembly/common.xml"))) {
      try (Stream<Path> below = Files.walk(ROOT.resolve(include))) {
        below.filter(Files::isRegularFile).forEach(files::add);
      }
    }
    return files;
  }

  private static String anchor(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-');
  }

  private static boolean resolves(Path page, String link, List<Path> shipped) throws IOException {
    String[] parts = link.split("#", 2);
    Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]).normalize();
    if (shipped.stream().noneMatch(file -> file.startsWith(target))) {
      return false;
    }
    return parts.length == 1
        || matches(HEADING, target).stream().anyMatch(title -> anchor(title).equals(parts[1]));
  }

  @Test
  void everyLinkLeadsToAShippedFileAndItsHeading() throws IOException {
    List<Path> shipped = shipped();
    assertTrue(shipped.contains(ROOT.resolve("docs/walk-through.md")));
    List<String> dead = new ArrayList<>();
    for (Path page : shipped.stream().filter(file -> file.toString().endsWith(".md")).toList()) {
      for (String link : matches(LINK, page)) {
        if (!resolves(page, link, shipped)) {
          dead.add(ROOT.relativize(page) + " -> " + link);
        }
      }
    }
    assertEquals(List.of(), dead);
  }

  @Test
  void aFileThatOnlyTheCheckoutHasAndAMissingHeadingAreDead() throws IOException {
    Path readme = ROOT.resolve("README.md");
    assertEquals(
        List.of(true, false, false),
        List.of(
            resolves(readme, "#limits", shipped()),
            resolves(readme, "#no-such-heading", shipped()),
            resolves(readme, "pom.xml", shipped())));
  }
}
