package org.rokdeepc.fmi.ffi;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;

/** Windows does not say which library a DLL lacks, so this reads the DLL's table of imports. */
final class DllImports {
  // Offsets and sizes of the PE32+ format.
  private static final int HEADER_POINTER = 0x3C;
  private static final int SECTION_COUNT = 6;
  private static final int OPTIONAL_HEADER_SIZE = 20;
  private static final int OPTIONAL_HEADER = 24;
  private static final int IMPORT_TABLE = OPTIONAL_HEADER + 120;
  private static final int SECTION_BYTES = 40;
  private static final int IMPORT_BYTES = 20;
  private static final int IMPORT_NAME = 12;

  private final ByteBuffer file;
  private final int header;

  private DllImports(byte[] bytes) {
    file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    header = file.getInt(HEADER_POINTER);
  }

  /** What a DLL, or one beside it that it needs, imports and is neither there nor installed. */
  static List<String> missing(Path dll, Predicate<String> isInstalled) {
    List<String> missing = new ArrayList<>();
    collect(dll, isInstalled, new HashSet<>(), missing);
    return missing;
  }

  private static void collect(
      Path dll, Predicate<String> isInstalled, Set<String> seen, List<String> missing) {
    for (String name : of(dll)) {
      if (!seen.add(name.toLowerCase(Locale.ROOT))) {
        continue;
      }
      if (Files.isRegularFile(dll.resolveSibling(name))) {
        collect(dll.resolveSibling(name), isInstalled, seen, missing);
      } else if (!isInstalled.test(name)) {
        missing.add(name);
      }
    }
  }

  /** None for a file that is no sound 64-bit DLL. */
  private static List<String> of(Path dll) {
    try {
      return new DllImports(Files.readAllBytes(dll)).names();
    } catch (IOException | IndexOutOfBoundsException unreadable) {
      return List.of();
    }
  }

  private List<String> names() {
    List<String> names = new ArrayList<>();
    int entry = offset(file.getInt(header + IMPORT_TABLE));
    for (; file.getInt(entry + IMPORT_NAME) != 0; entry += IMPORT_BYTES) {
      StringBuilder name = new StringBuilder();
      for (int at = offset(file.getInt(entry + IMPORT_NAME)); file.get(at) != 0; at++) {
        name.append((char) file.get(at));
      }
      names.add(name.toString());
    }
    return names.stream().filter(name -> name.matches("[\\w.+ -]+")).toList();
  }

  /** The place in the file of an address in memory; far outside it if no section has that. */
  private int offset(int address) {
    int section = header + OPTIONAL_HEADER + file.getChar(header + OPTIONAL_HEADER_SIZE);
    for (int left = file.getChar(header + SECTION_COUNT); left > 0; left--) {
      // A section has its address at 12, its size in the file at 16 and its place there at 20.
      int within = address - file.getInt(section + 12);
      if (within >= 0 && within < file.getInt(section + 16)) {
        return file.getInt(section + 20) + within;
      }
      section += SECTION_BYTES;
    }
    return Integer.MIN_VALUE;
  }
}
