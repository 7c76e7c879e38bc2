package org.boxqp.internal.backends;

import java.security.CodeSource;
import java.util.Collection;
import java.util.Optional;
import org.boxqp.spi.RelaxationSolver;

/**
 * Words to end an error about a backend, where the packaging of the application may be at fault.
 */
final class PackagingAdvice {
  private PackagingAdvice() {}

  /** In a merged jar, one adapter's service file overwrites the others. */
  static String forMissing(Collection<RelaxationSolver> solvers) {
    Optional<String> jar = location(PackagingAdvice.class).filter(path -> path.endsWith(".jar"));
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

  /** On the module path, Java does not resolve the modules that an automatic one needs. */
  static String forUnavailable(RelaxationSolver solver, String reason) {
    return solver.getClass().getModule().isNamed() && reason.contains("NoClassDefFoundError")
        ? "; on the module path, start java with '--add-modules ALL-MODULE-PATH'"
        : "";
  }

  private static Optional<String> location(Class<?> type) {
    return Optional.ofNullable(type.getProtectionDomain().getCodeSource())
        .map(CodeSource::getLocation)
        .map(Object::toString);
  }
}
