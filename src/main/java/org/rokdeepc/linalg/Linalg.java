package org.rokdeepc.linalg;

/**
 * Chooses the back end once: OpenBLAS where it loads, and EJML elsewhere or when the system
 * property {@code rokdeepc.linalg} is {@code ejml}.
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
    return backend().name();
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
        return new JavaBackend();
      }
    }
  }
}
