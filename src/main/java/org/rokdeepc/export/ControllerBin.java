package org.rokdeepc.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.zip.CRC32;
import org.rokdeepc.control.formulation.StoredNumbers;
import org.rokdeepc.support.Numbers;

/** The trained controller in the form that design.c reads. */
final class ControllerBin {
  private static final byte[] MAGIC = "ROKDEEPC".getBytes(UTF_8);

  private static final int SINGLE_FORMAT = 4;
  private static final double SINGLE_NO_LIMIT = 1e30;

  private final List<byte[]> numbers = new ArrayList<>();

  private final int version;
  private final long count;

  ControllerBin(BlockShape shape, StoredNumbers method) {
    numbers.addAll(shape.numbers().pieces());
    numbers.addAll(method.pieces());
    // Format 3 is format 2 with sections, so firmware that reads only that still takes the rest.
    version = shape.isSingle() ? SINGLE_FORMAT : method.sections().isEmpty() ? 2 : 3;
    count = numbers.stream().mapToLong(piece -> piece.length / Double.BYTES).sum();
    if (shape.isSingle()) {
      numbers.replaceAll(ControllerBin::inFloats);
      numbers.add(
          0, buffer(Double.BYTES).putDouble(shape.connection().sampleTimeSeconds()).array());
    }
  }

  /** What a block in single precision makes of a number. There 1e30 is no limit. */
  static float rounded(double value) {
    return (float) Numbers.clamp(value, -SINGLE_NO_LIMIT, SINGLE_NO_LIMIT);
  }

  private static byte[] inFloats(byte[] doubles) {
    DoubleBuffer from = ByteBuffer.wrap(doubles).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    byte[] floats = new byte[from.remaining() * Float.BYTES];
    ByteBuffer to = ByteBuffer.wrap(floats).order(ByteOrder.LITTLE_ENDIAN);
    while (from.hasRemaining()) {
      to.putFloat(rounded(from.get()));
    }
    return floats;
  }

  /** Ties a description to these numbers, and to whatever else is given. */
  String token(String others) {
    StringBuilder parts = new StringBuilder(others);
    numbers.forEach(piece -> parts.append(UUID.nameUUIDFromBytes(piece)));
    return "{" + UUID.nameUUIDFromBytes(parts.toString().getBytes(UTF_8)) + "}";
  }

  void write(String token, List<String> names, OutputStream out) throws IOException {
    byte[] texts = (token + "\0" + String.join("\0", names) + "\0").getBytes(UTF_8);
    List<byte[]> checked = new ArrayList<>();
    checked.add(buffer(2 * Long.BYTES).putLong(count).putLong(texts.length).array());
    checked.addAll(numbers);
    checked.add(texts);
    CRC32 checksum = new CRC32();
    checked.forEach(checksum::update);
    out.write(MAGIC);
    out.write(buffer(2 * Integer.BYTES).putInt(version).putInt((int) checksum.getValue()).array());
    for (byte[] piece : checked) {
      out.write(piece);
    }
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
