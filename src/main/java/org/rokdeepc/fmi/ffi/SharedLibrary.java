package org.rokdeepc.fmi.ffi;

import com.sun.jna.Function;
import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rokdeepc.fmi.files.Binaries;
import org.rokdeepc.fmi.files.ScratchFolder;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.RunFailedException;

/** An FMU's library, loaded for one instance with global variables of its own. */
public final class SharedLibrary {
  private static final int RTLD_NOW = 2;
  private static final int RTLD_LOCAL_ON_MAC = 4;
  private static final int LOAD_WITH_ALTERED_SEARCH_PATH = 8;
  private static final Pattern MISSING =
      Pattern.compile("([^\\s:]+): cannot open shared object file|Library not loaded: (\\S+)");

  /** The files that this process has loaded. A loader maps a file once, and may never unmap it. */
  private static final Set<Path> LOADED = ConcurrentHashMap.newKeySet();

  private static final AtomicLong COPIES = new AtomicLong();

  private final Path file;
  private final boolean isCopy;
  private final List<NativeLibrary> handles = new ArrayList<>();
  private final List<DirectCall> calls = new ArrayList<>();
  private final NativeLibrary library;
  private String symbolToBind = "";

  public SharedLibrary(Path original) {
    CRuntime.prepare();
    isCopy = !LOADED.add(original);
    file = isCopy ? copy(original) : original;
    library = load(file, original.getFileName().toString());
  }

  private static Path copy(Path original) {
    long pid = ProcessHandle.current().pid();
    String name =
        Binaries.COPY + pid + "-" + COPIES.incrementAndGet() + "-" + original.getFileName();
    try {
      return Files.copy(original, original.resolveSibling(name));
    } catch (IOException e) {
      throw new RunFailedException("The FMU's library cannot be copied: " + e, e);
    }
  }

  /** Loads a library, after those that it needs and that lie beside it. */
  private NativeLibrary load(Path path, String name) {
    String lastMissing = "";
    boolean hasPython = false;
    while (true) {
      try {
        FunctionMapper mapper = (unused, method) -> symbolToBind;
        Map<String, Object> options =
            Map.of(Library.OPTION_OPEN_FLAGS, openFlags(), Library.OPTION_FUNCTION_MAPPER, mapper);
        NativeLibrary loaded = NativeLibrary.getInstance(path.toString(), options);
        handles.add(0, loaded);
        return loaded;
      } catch (UnsatisfiedLinkError e) {
        if (!hasPython && PythonRuntime.isMissedBy(e) && PythonRuntime.load()) {
          hasPython = true;
          continue;
        }
        String missing = missingLibrary(e);
        Path bundled = path.resolveSibling(missing);
        if (missing.equals(lastMissing) || bundled.equals(path) || !Files.isRegularFile(bundled)) {
          throw unloadable(path, name, e);
        }
        lastMissing = missing;
        load(bundled, missing);
      }
    }
  }

  /** Local scope keeps the symbols of two FMUs apart; binding now finds a missing one early. */
  private static int openFlags() {
    if (Platform.isWindows()) {
      return LOAD_WITH_ALTERED_SEARCH_PATH;
    }
    return Platform.isMac() ? RTLD_NOW | RTLD_LOCAL_ON_MAC : RTLD_NOW;
  }

  private static String missingLibrary(UnsatisfiedLinkError error) {
    Matcher matcher = MISSING.matcher(String.valueOf(error.getMessage()));
    return matcher.find() ? matcher.group(matcher.group(1) == null ? 2 : 1) : "";
  }

  private static boolean isInstalled(String dll) {
    try {
      NativeLibrary.getInstance(dll);
      return true;
    } catch (UnsatisfiedLinkError e) {
      return false;
    }
  }

  private static InvalidInputException unloadable(Path path, String name, UnsatisfiedLinkError e) {
    if (PythonRuntime.isMissedBy(e)) {
      return new InvalidInputException(
          name
              + " needs Python. Put a python3 of the version that the FMU was made for on the PATH,"
              + " with its shared library installed.",
          e);
    }
    String missing =
        Platform.isWindows()
            ? String.join(" and ", DllImports.missing(path, SharedLibrary::isInstalled))
            : missingLibrary(e);
    if (!missing.isEmpty() && !missing.endsWith(path.getFileName().toString())) {
      if (Files.isRegularFile(path.resolveSibling(missing))) {
        return new InvalidInputException(
            "%s needs the library %s, which lies beside it but was linked without that name."
                    .formatted(name, missing)
                + " Unpack it into a folder on LD_LIBRARY_PATH.",
            e);
      }
      return new InvalidInputException(
          "%s needs the library %s, which is neither in the FMU nor installed. Install it, or"
                  .formatted(name, missing)
              + " export the FMU with its libraries included.",
          e);
    }
    // JNA puts a heading above the loader's own words.
    List<String> lines = String.valueOf(e.getMessage()).lines().toList();
    String cause = lines.get(Math.min(1, lines.size() - 1)).replace(path + ": ", "");
    return new InvalidInputException(
        name + " cannot be loaded (" + cause + "). Export the FMU again for this machine.", e);
  }

  /** The file that is loaded, which may be a copy. */
  public Path file() {
    return file;
  }

  public boolean has(String symbol) {
    try {
      library.getFunction(symbol);
      return true;
    } catch (UnsatisfiedLinkError e) {
      return false;
    }
  }

  public Function function(String symbol) {
    return library.getFunction(symbol);
  }

  public DirectCall direct(String symbol) {
    symbolToBind = symbol;
    DirectCall call = DirectCall.bind(library);
    calls.add(call);
    return call;
  }

  public void close() {
    calls.forEach(call -> Native.unregister(call.getClass()));
    handles.forEach(NativeLibrary::close);
    if (isCopy) {
      ScratchFolder.delete(file);
    }
  }
}
