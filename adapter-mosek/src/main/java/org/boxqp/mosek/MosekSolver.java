package org.boxqp.mosek;

import java.util.Map;
import org.boxqp.formulation.Formulation;
import org.boxqp.spi.Availability;
import org.boxqp.spi.RelaxationSolver;
import org.boxqp.spi.Workspace;
import org.jspecify.annotations.Nullable;

/** The provider. It names no Fusion class, so that it loads even when MOSEK's jar is missing. */
public final class MosekSolver implements RelaxationSolver {
  private @Nullable Availability availability;

  /** Creates the backend, as ServiceLoader does. */
  public MosekSolver() {}

  @Override
  public String id() {
    return "mosek";
  }

  @Override
  public String version() {
    return "MOSEK Fusion 11";
  }

  @Override
  public synchronized Availability availability() {
    if (availability == null) {
      availability = probe();
    }
    return availability;
  }

  private static Availability probe() {
    try {
      FusionWorkspace.solveSmallest();
      return Availability.yes("");
    } catch (NoClassDefFoundError e) {
      return e.getCause() instanceof ClassNotFoundException
          ? Availability.no(
              "MOSEK's jar is missing; put com.mosek:mosek beside the adapter's jar (" + e + ")")
          : noLibrary(e);
    } catch (UnsatisfiedLinkError | ExceptionInInitializerError e) {
      return noLibrary(e);
    } catch (LinkageError e) {
      return Availability.no(
          "this is not the MOSEK that the adapter was built for; rebuild it with -Pmosek"
              + " -Dmosek.version=<yours> ("
              + e
              + ")");
    } catch (RuntimeException e) {
      return Availability.no(
          "MOSEK cannot solve, most likely for want of a licence; put yours at"
              + " ~/mosek/mosek.lic or name it in MOSEKLM_LICENSE_FILE ("
              + e
              + ")");
    }
  }

  private static Availability noLibrary(LinkageError e) {
    return Availability.no(
        "MOSEK's native library does not load; use the whole jar com.mosek:mosek, which holds the"
            + " binaries, on a platform that MOSEK supports; Intel macOS is none ("
            + (e.getCause() == null ? e : e.getCause())
            + ")");
  }

  /** Estimates, not measurements: the SDP pair has a dense system of order n^2/2 in each step. */
  @Override
  public int practicalSize(Formulation formulation) {
    return formulation.isSemidefinite() ? 100 : 300;
  }

  @Override
  public Workspace open(Map<String, String> options) {
    return new FusionWorkspace();
  }
}
