package org.boxqp.cli.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.boxqp.cli.CommandTest;
import org.boxqp.formats.Format;
import org.boxqp.formats.InstanceReader;
import org.boxqp.formats.InstanceWriter;
import org.boxqp.problem.BoxQp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportTest extends CommandTest {
  private String page(String command, Path... files) throws IOException {
    Path page = folder.resolve("report.html");
    Stream<Object> flags = Stream.of(command, "--backend=builtin", "--report", page);
    shell.run(Stream.concat(flags, Arrays.stream(files)).toArray()).says("wrote the report");
    return Files.readString(page);
  }

  private static JsonNode chart(String page, String kind) throws IOException {
    Matcher data =
        Pattern.compile("data-kind=\"" + kind + "\" data-chart=\"([^\"]*)\"").matcher(page);
    assertTrue(data.find(), kind);
    return new ObjectMapper().readTree(data.group(1).replace("&quot;", "\""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"validate", "solve", "classify"})
  void drawsTheValuesOfThePaper(String command) throws IOException {
    String page = page(command, convex);
    JsonNode marks = chart(page, "scale").get("marks");
    assertEquals(-0.5, marks.at("/0/value").asDouble(), 1e-5);
    assertEquals(-0.25, marks.at("/1/value").asDouble(), 1e-5);
    assertEquals(-0.25, marks.get(marks.size() - 1).get("value").asDouble(), 1e-5);
    assertEquals(0.25, marks.at("/0/gap").asDouble(), 1e-5);
    assertFalse(page.contains("data-kind=\"deviation\""));
    assertTrue(page.contains("every entry is below 0.001"));
    // With q = x^2 - x, l_RS(x) = q(x) and l_R(x) = -min(x, 1 - x).
    JsonNode line = chart(page, "line");
    assertEquals(33, line.get("sdp").size());
    for (JsonNode point : line.get("sdp")) {
      double x = point.get(0).asDouble();
      assertEquals(x * x - x, point.get(1).asDouble(), 3e-3);
    }
    for (JsonNode point : line.get("rlt")) {
      double x = point.get(0).asDouble();
      assertEquals(-Math.min(x, 1 - x), point.get(1).asDouble(), 1e-12);
    }
  }

  @Test
  void needsNoOtherFile() throws IOException {
    String page = page("solve", odd);
    assertTrue(page.length() > 500_000, "the chart library is inline");
    String markup = page.replaceAll("(?s)<script>.*?</script>", "");
    assertFalse(Pattern.compile("src=|href=|url\\(|@import").matcher(markup).find());
  }

  @Test
  void coversABatchWithItsErrors() throws IOException {
    String page = page("validate", odd, folder.resolve("none.txt"), convex);
    assertTrue(page.contains("none.txt") && page.contains("2 instances: 2 pass"));
    assertTrue(0 < page.indexOf("odd.txt") && page.indexOf("odd.txt") < page.indexOf("convex.txt"));
    // At each optimum of this instance X - xx' is not zero, but its rows add up to zero.
    JsonNode row = chart(page, "deviation").at("/rows/0");
    assertTrue(row.get(0).asDouble() > 0.1);
    assertEquals(0, row.get(0).asDouble() + row.get(1).asDouble() + row.get(2).asDouble(), 1e-2);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void escapesNames() throws IOException {
    Path hostile = folder.resolve("<marquee>.json");
    BoxQp problem = InstanceReader.create().read(convex).problem();
    InstanceWriter.write(
        problem.withNames(List.of("\"></script><marquee>")), Format.parse("json"), hostile);
    String page = page("solve", hostile);
    assertFalse(page.contains("<marquee>"));
    assertTrue(page.contains("&lt;marquee&gt;.json") && page.contains("&quot;&gt;&lt;/script&gt;"));
  }
}
