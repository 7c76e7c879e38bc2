package org.boxqp.internal.backends;

import java.util.List;
import java.util.Optional;
import org.boxqp.spi.RelaxationSolver;

/**
 * One of the project's own adapters. Knowing them tells a missing one from a misspelt one, and
 * finds one whose service file was lost when jars were merged.
 *
 * @param provider the name of its class
 * @param remedy how to install it
 */
record OwnAdapter(String id, String provider, String remedy) {
  static final List<OwnAdapter> ALL =
      List.of(
          new OwnAdapter("builtin", "org.boxqp.builtin.BuiltinSolver", add("builtin")),
          new OwnAdapter("ortools", "org.boxqp.ortools.OrToolsSolver", add("ortools")),
          new OwnAdapter("joptimizer", "org.boxqp.joptimizer.JOptimizerSolver", add("joptimizer")),
          new OwnAdapter("csdp", "org.boxqp.sdpa.CsdpSolver", add("sdpa")),
          new OwnAdapter("sdpa", "org.boxqp.sdpa.SdpaSolver", add("sdpa")),
          new OwnAdapter(
              "mosek",
              "org.boxqp.mosek.MosekSolver",
              "it needs MOSEK and a licence: build it with 'mvn -Pmosek package -pl adapter-mosek"
                  + " -am', then pass '--plugins adapter-mosek/target/plugin', or "
                  + add("mosek")));

  private static String add(String module) {
    return "add org.boxqp:boxqp-adapter-" + module + " to the class path";
  }

  /** Creates the provider by its name, if the loader has its class. */
  Optional<RelaxationSolver> create(ClassLoader loader) throws ReflectiveOperationException {
    Class<?> type;
    try {
      type = Class.forName(provider, false, loader);
    } catch (ClassNotFoundException absent) {
      return Optional.empty();
    }
    return Optional.of(type.asSubclass(RelaxationSolver.class).getConstructor().newInstance());
  }
}
