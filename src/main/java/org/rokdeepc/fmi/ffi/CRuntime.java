package org.rokdeepc.fmi.ffi;

import com.sun.jna.Function;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The C library of this process, set up as FMUs take it for granted. */
public final class CRuntime {
  private static final NativeLibrary C = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
  private static final int LC_NUMERIC = Platform.isLinux() ? 1 : 4;
  private static final int RTLD_LAZY_GLOBAL = 0x101;
  private static final int SIGINT = 2;
  private static final int SIG_IGN = 1;
  private static final int UNBUFFERED = 2;
  private static final int NO_ERROR_DIALOGS = 0x8003;

  /** Held so that they stay loaded. */
  private static final List<NativeLibrary> PRELOADED = new ArrayList<>();

  private CRuntime() {}

  /** The JVM adopts the user's decimal comma, and some FMUs use libm without linking it. */
  static synchronized void prepare() {
    C.getFunction("setlocale").invokePointer(new Object[] {LC_NUMERIC, "C"});
    if (Platform.isLinux() && PRELOADED.isEmpty()) {
      preload("libm.so.6");
    }
  }

  /** Makes a library's symbols visible to all that are loaded after it. Linux only. */
  static synchronized void preload(String library) {
    Map<String, Integer> global = Map.of(Library.OPTION_OPEN_FLAGS, RTLD_LAZY_GLOBAL);
    PRELOADED.add(NativeLibrary.getInstance(library, global));
  }

  /** In a worker, Ctrl-C is left to the master, and what an FMU prints survives its crash. */
  public static void prepareWorker() {
    function("signal").invokePointer(new Object[] {SIGINT, Pointer.createConstant(SIG_IGN)});
    if (Platform.isWindows()) {
      // JNA would turn a crash into a Java error, and Windows would wait on a dialog box.
      Native.setProtected(false);
      NativeLibrary.getInstance("kernel32")
          .getFunction("SetErrorMode")
          .invokeInt(new Object[] {NO_ERROR_DIALOGS});
    } else {
      Pointer stdout = C.getGlobalVariableAddress(Platform.isMac() ? "__stdoutp" : "stdout");
      function("setvbuf").invokeInt(new Object[] {stdout.getPointer(0), null, UNBUFFERED, 0L});
    }
  }

  /** Puts C's generators where a new process has them. On Windows, each thread has its own. */
  public static void resetRandomNumbers() {
    function("srand").invokeVoid(new Object[] {1});
    if (!Platform.isWindows()) {
      function("srandom").invokeVoid(new Object[] {1});
      short[] first =
          Platform.isLinux() ? new short[3] : new short[] {0x330E, (short) 0xABCD, 0x1234};
      function("seed48").invokePointer(new Object[] {first});
    }
  }

  /** The environment as C sees it now. Linux only. */
  public static List<String> environment() {
    Pointer variables = C.getGlobalVariableAddress("environ").getPointer(0);
    return variables == null ? List.of() : List.of(variables.getStringArray(0));
  }

  /** Ends this process at once. An FMU's exit handlers could hang or crash. */
  public static void exit(int code) {
    function("_exit").invokeVoid(new Object[] {code});
  }

  public static void flushFiles() {
    function("fflush").invokeInt(new Object[] {null});
  }

  public static Function function(String name) {
    return C.getFunction(name);
  }
}
