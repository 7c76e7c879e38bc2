package org.boxqp.internal.backends;

import java.security.CodeSource;
import java.util.Collection;
import java.util.Optional;
import org.boxqp.spi.RelaxationSolver;

/** Advice for an application that was merged into one jar, where service files overwrite others. */
final class MergedJar {
  private MergedJar() {}

  /** Returns words to end a message about a missing backend; none unless jars were merged. */
  static String advice(Collection<RelaxationSolver> solvers) {
    Optional<String> jar = location(MergedJar.class).filter(path -> path.endsWith(".jar"));
    if (jar.isEmpty() || solvers.stream().noneMatch(one -> location(one.getClass()).equals(jar))) {
      return "";
    }
    return "; if the adapter was merged into "
        + jar.get().substring(jar.get().lastIndexOf('/') + 1)
        + ", the files META-INF/services/"
        + RelaxationSolver.class.getName()
        + " must be merged too (Maven Shade: ServicesResourceTransformer; Gradle Shadow:"
        + " mergeServiceFiles)";
  }

  private static Optional<String> location(Class<?> type) {
    return Optional.ofNullable(type.getProtectionDomain().getCodeSource())
        .map(CodeSource::getLocation)
        .map(Object::toString);
  }
}
