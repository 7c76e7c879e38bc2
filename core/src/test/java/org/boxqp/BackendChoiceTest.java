package org.boxqp;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.boxqp.formulation.Formulation.R;
import static org.boxqp.formulation.Formulation.RS;
import static org.boxqp.formulation.Formulation.RS_D;
import static org.boxqp.formulation.Formulation.R_D;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.boxqp.formulation.Formulation;
import org.boxqp.problem.BoxQp;
import org.boxqp.spi.Availability;
import org.boxqp.spi.RelaxationSolver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class BackendChoiceTest {
  private static final BoxQp PROBLEM = BoxQp.of(new double[][] {{2}}, new double[] {-1});
  private static final String SDP = "boxqp.backend.sdp";

  @TempDir Path directory;
  @TempDir Path classPath;
  private final Properties properties = new Properties();
  private final Map<String, String> environment = new HashMap<>();
  private URLClassLoader loader;

  @BeforeEach
  void openLoader() throws IOException {
    loader = new URLClassLoader(new URL[] {classPath.toUri().toURL()}, getClass().getClassLoader());
  }

  @AfterEach
  void closeLoader() throws IOException {
    loader.close();
  }

  private Relaxations.Builder builder(String... ids) {
    Relaxations.Builder builder =
        Relaxations.builder().classLoader(loader).surroundings(properties, environment, directory);
    Stream.of(ids).forEach(id -> builder.solver(new NamedSolver(id, id.equals("best") ? 1 : 0)));
    return builder;
  }

  private static Path configure(Path folder, String text) throws IOException {
    return Files.writeString(folder.resolve("boxqp.properties"), text);
  }

  private static void assertChosen(String id, String source, Relaxations facade) {
    assertEquals(id, facade.solve(PROBLEM, RS).backend());
    assertTrue(facade.choice(RS).source().contains(source), facade.choice(RS).source());
  }

  private static void assertFails(
      Class<? extends Exception> type, Executable call, String... parts) {
    String message = assertThrows(type, call).getMessage();
    Stream.of(parts).forEach(part -> assertTrue(message.contains(part), message));
  }

  private static void assertRefused(Relaxations.Builder builder, String... parts) {
    assertFails(IllegalArgumentException.class, builder::build, parts);
  }

  private static void assertUnavailable(Relaxations.Builder builder, String... parts) {
    Relaxations facade = builder.build();
    assertFails(BackendUnavailableException.class, () -> facade.solve(PROBLEM, RS), parts);
  }

  @Test
  void eachSourceOverridesThoseBelowIt() throws IOException {
    Relaxations.Builder builder = builder("a", "b", "best", "c", "d", "e", "f", "g");
    assertChosen("best", "best available", builder.build());
    configure(classPath, SDP + "=a");
    assertChosen("a", "on the class path", builder.build());
    configure(directory, SDP + " = b ");
    assertChosen("b", directory.toString(), builder.build());
    builder.config(Files.writeString(directory.resolve("named"), SDP + "=c"));
    assertChosen("c", "named", builder.build());
    environment.put("BOXQP_BACKEND_SDP", "d");
    assertChosen("d", "environment variable BOXQP_BACKEND_SDP", builder.build());
    properties.setProperty(SDP, "e");
    assertChosen("e", "system property " + SDP, builder.build());
    assertChosen("f", "API call", builder.sdpBackend("f").build());
    assertChosen("g", "API call", builder.build().withBackend("g"));
    assertEquals(
        new Relaxations.Choice("best", "best available", false), builder.build().choice(R));
  }

  @Test
  void thePairsAreChosenSeparatelyAndABlankSettingIsNone() throws IOException {
    configure(directory, SDP + "=b");
    environment.putAll(Map.of("BOXQP_BACKEND_LP", "a", "BOXQP_BACKEND_SDP", " "));
    Relaxations facade = builder("a", "b", "best").build();
    assertEquals(
        List.of("a", "a", "b", "b"),
        Stream.of(R, R_D, RS, RS_D).map(f -> facade.solve(PROBLEM, f).backend()).toList());
  }

  @Test
  void vendorOptionsReachOnlyTheirBackend() throws IOException {
    configure(directory, "boxqp.a.engine=file\nboxqp.b.engine=file");
    Relaxations facade = builder("a", "b", "c").option("b", "engine", "api").build();
    assertEquals(
        List.of("{engine=file}", "{engine=api}", "{}"),
        Stream.of("a", "b", "c")
            .map(id -> facade.withBackend(id).solve(PROBLEM, R).claim().message())
            .toList());
  }

  @Test
  void filesFromWindowsAreRead() throws IOException {
    Path file = configure(directory, "\uFEFF" + SDP + "=a\r\n");
    assertChosen("a", SDP, builder("a", "best").build());
    Files.writeString(file, "\uFEFF" + SDP + "=b\r\n", UTF_16LE);
    assertChosen("b", SDP, builder("b", "best").build());
  }

  @Test
  void anUnknownNameIsRefusedWithItsSourceAndTheKnownOnes() throws IOException {
    assertRefused(
        builder("a").option("a", "motor", "x"), "unknown option 'motor'", "known: engine");
    assertRefused(builder("a").option("z", "engine", "x"), "unknown backend 'z'");
    assertFails(IllegalArgumentException.class, () -> builder().build().withBackend("z"), "'z'");
    environment.put("BOXQP_BACKEND_LP", "ortool");
    assertRefused(builder("a"), "'ortool'", "BOXQP_BACKEND_LP", "known: a, builtin, csdp");
    environment.clear();
    Path file = configure(directory, "boxqp.backend=a");
    assertRefused(builder("a"), "unknown setting 'boxqp.backend'", file.toString(), SDP);
  }

  @Test
  void aFileThatCannotBeReadIsNamed() throws IOException {
    assertRefused(builder().config(directory.resolve("absent")), "absent", "no such file");
    Path file = configure(directory, "boxqp.a.engine=C:\\" + "users");
    assertRefused(builder("a"), file.toString(), "backslash");
  }

  @Test
  void anAbsentMosekSaysHowToEnableItAndIsNotReplaced() {
    assertUnavailable(builder("a").backend("mosek"), "not installed", "-Pmosek", "--plugins");
    assertChosen("a", "best", builder("a").option("mosek", "any", "thing").build());
    assertUnavailable(builder(), "no available backend", "boxqp-adapter-builtin");
  }

  @Test
  void aBackendThatCannotServeIsPassedOverUnlessItWasNamed() {
    RelaxationSolver crashing =
        new NamedSolver("crashing", 9) {
          @Override
          public Availability availability() {
            throw new UnsatisfiedLinkError("no libsolver");
          }
        };
    RelaxationSolver linear =
        new NamedSolver("linear", 8) {
          @Override
          public int practicalSize(Formulation formulation) {
            return formulation.isSemidefinite() ? 0 : 10;
          }
        };
    Relaxations.Builder builder = builder("a").solver(crashing).solver(linear);
    assertChosen("a", "best", builder.build());
    assertEquals("linear", builder.build().choice(R).id());
    assertUnavailable(builder.backend("crashing"), "'crashing' is unavailable", "no libsolver");
    assertUnavailable(builder.backend("linear"), "does not support (RS)");
  }

  @Test
  void brokenProvidersAreReportedAndHideNoOther() throws IOException {
    Path services = Files.createDirectories(classPath.resolve("META-INF/services"));
    Files.write(
        services.resolve(RelaxationSolver.class.getName()),
        List.of(
            "no.such.Provider",
            getClass().getName(),
            Unbuildable.class.getName(),
            Unranked.class.getName(),
            Sound.class.getName(),
            Namesake.class.getName()));
    Relaxations facade = builder().build();
    assertEquals(List.of("sound"), facade.backends().stream().map(Backend::id).toList());
    List<String> causes =
        List.of("no.such", "not a subtype", "cannot build", "no rank", "is taken");
    assertEquals(causes.size(), facade.loadFailures().size(), facade.loadFailures().toString());
    for (int k = 0; k < causes.size(); k++) {
      assertTrue(facade.loadFailures().get(k).contains(causes.get(k)), causes.get(k));
    }
    assertRefused(builder().backend("unranked"), "failed to load", "no rank");
  }

  public static class Sound extends NamedSolver {
    public Sound() {
      super("sound", 0);
    }
  }

  public static final class Namesake extends Sound {}

  public static final class Unbuildable extends Sound {
    public Unbuildable() {
      throw new IllegalStateException("cannot build");
    }
  }

  public static final class Unranked extends NamedSolver {
    public Unranked() {
      super("unranked", 0);
    }

    @Override
    public int priority() {
      throw new NoSuchMethodError("no rank");
    }
  }
}
