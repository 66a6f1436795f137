package org.rokdeepc.fmi.worker;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** A worker's note of the call it is in. It lies in a mapped file, which survives a crash. */
final class CallJournal {
  /** {@code count} tells one call from the next. */
  record Entry(long count, String call, double time) {}

  private static final String FILE = "journal";
  private static final int TIME = 8;
  private static final int NAME_LENGTH = 16;
  private static final int NAME = 17;
  private static final int SIZE = NAME + Byte.MAX_VALUE;

  private final ByteBuffer mapped;
  private final Map<String, byte[]> names = new HashMap<>();
  private long count;

  CallJournal(Path folder) throws IOException {
    try (FileChannel file = FileChannel.open(folder.resolve(FILE), CREATE, READ, WRITE)) {
      mapped = file.map(FileChannel.MapMode.READ_WRITE, 0, SIZE);
    }
  }

  void note(String call, double time) {
    byte[] name = names.computeIfAbsent(call, key -> key.getBytes(StandardCharsets.US_ASCII));
    mapped.putLong(0, ++count).putDouble(TIME, time);
    mapped.put(NAME_LENGTH, (byte) name.length).put(NAME, name);
  }

  static Entry read(Path folder) {
    Entry none = new Entry(0, "starting the worker process", Double.NaN);
    try {
      ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(folder.resolve(FILE)));
      if (bytes.capacity() < SIZE || bytes.getLong(0) == 0) {
        return none;
      }
      byte[] name = new byte[bytes.get(NAME_LENGTH)];
      bytes.get(NAME, name);
      return new Entry(
          bytes.getLong(0), new String(name, StandardCharsets.US_ASCII), bytes.getDouble(TIME));
    } catch (IOException e) {
      return none;
    }
  }
}
