package org.boxqp.ortools;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import org.boxqp.spi.Availability;

/** Loads OR-Tools' native libraries, once, when this class is first used. */
final class Natives {
  static final Availability AVAILABILITY = load();

  private Natives() {}

  private static Availability load() {
    try {
      Loader.loadNativeLibraries();
      // The loader swallows some failures, so only a native call can tell.
      MPSolver.infinity();
      return Availability.yes("");
    } catch (RuntimeException | LinkageError e) {
      return Availability.no(
          "its native library did not load ("
              + e
              + "); it needs the com.google.ortools jar for "
              + System.getProperty("os.name")
              + " on "
              + System.getProperty("os.arch")
              + ", "
              + systemLibraries()
              + ", and 80 MB in a folder from which libraries may run: java.io.tmpdir is "
              + System.getProperty("java.io.tmpdir"));
    }
  }

  private static String systemLibraries() {
    String system = System.getProperty("os.name", "");
    if (system.startsWith("Windows")) {
      return "a current Microsoft Visual C++ runtime";
    }
    return system.startsWith("Mac") ? "macOS 11 or later" : "glibc 2.26 or later";
  }
}
