package org.rokdeepc.fmi.ffi;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Python's library, which FMUs from PythonFMU expect to find in the process. */
final class PythonRuntime {
  private static final Pattern ITS_SYMBOL = Pattern.compile("undefined symbol: _?Py");
  private static final String PRINT_LIBRARY =
      "import sysconfig; print(*sysconfig.get_config_vars('LIBDIR', 'INSTSONAME'), sep='/')";

  private PythonRuntime() {}

  static boolean isMissedBy(UnsatisfiedLinkError error) {
    return ITS_SYMBOL.matcher(String.valueOf(error.getMessage())).find();
  }

  /** Loads the library of the python3 on the PATH; false if there is none. */
  static boolean load() {
    try {
      Process python =
          new ProcessBuilder("python3", "-I", "-c", PRINT_LIBRARY)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      String library =
          new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
      if (!library.isEmpty()) {
        CRuntime.preload(library);
      }
      return !library.isEmpty();
    } catch (IOException | UnsatisfiedLinkError e) {
      return false;
    }
  }
}
