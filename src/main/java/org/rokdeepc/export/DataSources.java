package org.rokdeepc.export;

import java.util.Map;

/** {@code controller.bin} and the size of the memory as C, for a target without files. */
final class DataSources {
  private static final int BYTES_PER_LINE = 16;

  private DataSources() {}

  /** By their paths within an FMU. */
  static Map<String, String> of(byte[] stored, int memoryBytes) {
    StringBuilder source =
        new StringBuilder("#include \"rokdeepc_data.h\"\n\nconst RokdeepcData ROKDEEPC_DATA = {{");
    for (int i = 0; i < stored.length; i++) {
      source
          .append(i % BYTES_PER_LINE == 0 ? "\n    " : " ")
          .append(Byte.toUnsignedInt(stored[i]))
          .append(',');
    }
    return Map.of(
        "sources/embedded/rokdeepc_data.h",
        header(stored.length, memoryBytes),
        "sources/embedded/rokdeepc_data.c",
        source + "\n}};\n");
  }

  private static String header(int dataBytes, int memoryBytes) {
    return """
      /* The trained controller, and the memory that it takes. Compile rokdeepc_data.c with rokdeepc.c. */
      #ifndef ROKDEEPC_DATA_H
      #define ROKDEEPC_DATA_H

      #include "rokdeepc.h"

      enum { ROKDEEPC_DATA_BYTES = %s, ROKDEEPC_MEMORY_BYTES = %s };

      /* The bytes of resources/controller.bin. */
      typedef union {
        unsigned char bytes[ROKDEEPC_DATA_BYTES];
        double alignment;
      } RokdeepcData;

      typedef union {
        unsigned char bytes[ROKDEEPC_MEMORY_BYTES];
        double alignment;
      } RokdeepcMemory;

      #ifdef __cplusplus
      extern "C" const RokdeepcData ROKDEEPC_DATA;
      #else
      extern const RokdeepcData ROKDEEPC_DATA;
      #endif

      #endif
      """
        .formatted(dataBytes, memoryBytes);
  }
}
