package org.rokdeepc.linalg;

/**
 * Chooses the back end once: OpenBLAS where it loads, and EJML elsewhere, with a warning, or when
 * the system property {@code rokdeepc.linalg} is {@code ejml}.
 */
public final class Linalg {
  private Linalg() {}

  /** Starts loading the native library, so that it is ready when the data is. */
  public static void loadInBackground() {
    Thread loader = new Thread(Linalg::backend, "linalg-loader");
    loader.setDaemon(true);
    loader.start();
  }

  /** "OpenBLAS" or "EJML". */
  public static String backendName() {
    return backend() instanceof OpenBlasBackend ? "OpenBLAS" : "EJML";
  }

  static Backend backend() {
    return Chosen.BACKEND;
  }

  private static final class Chosen {
    static final Backend BACKEND = choose();

    private static Backend choose() {
      if ("ejml".equalsIgnoreCase(System.getProperty("rokdeepc.linalg"))) {
        return new JavaBackend();
      }
      try {
        return new OpenBlasBackend();
      } catch (LinkageError unavailable) {
        System.err.printf(
            "warning: OpenBLAS does not load on %s, %s (%s), so the linear algebra runs in Java, on"
                + " EJML, and training takes several times as long.%n",
            System.getProperty("os.name"),
            System.getProperty("os.arch"),
            String.valueOf(unavailable.getMessage()).split("[:\\n]", -1)[0]);
        return new JavaBackend();
      }
    }
  }
}
