package org.rokdeepc.fmi;

import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The C library of this process, set up as FMUs take it for granted. */
final class CRuntime {
  private static final NativeLibrary C = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
  private static final int LC_NUMERIC = Platform.isLinux() ? 1 : 4;
  private static final int RTLD_LAZY_GLOBAL = 0x101;

  /** Held so that they stay loaded. */
  private static final List<NativeLibrary> PRELOADED = new ArrayList<>();

  private CRuntime() {}

  /** The JVM adopts the user's decimal comma, and some FMUs use libm without linking it. */
  static synchronized void prepare() {
    C.getFunction("setlocale").invokePointer(new Object[] {LC_NUMERIC, "C"});
    if (Platform.isLinux() && PRELOADED.isEmpty()) {
      Map<String, Integer> global = Map.of(Library.OPTION_OPEN_FLAGS, RTLD_LAZY_GLOBAL);
      PRELOADED.add(NativeLibrary.getInstance("libm.so.6", global));
    }
  }

  static Pointer function(String name) {
    return C.getFunction(name);
  }
}
