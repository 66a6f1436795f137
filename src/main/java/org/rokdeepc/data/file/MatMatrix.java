package org.rokdeepc.data.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import org.rokdeepc.support.InvalidInputException;

/** One matrix of a MATLAB version 4 file. Its values stay on disk until they are asked for. */
record MatMatrix(
    String name,
    int rows,
    int columns,
    Precision precision,
    boolean isText,
    ByteBuffer data,
    boolean transposed) {
  private static final int HEADER_BYTES = 20;
  private static final int LONGEST_NAME = 256;
  private static final int BIG_ENDIAN_TYPES = 1000;

  /** In the order of the tens digit of a header's type. */
  enum Precision {
    DOUBLE(8),
    SINGLE(4),
    INT32(4),
    INT16(2),
    UINT16(2),
    UINT8(1);

    private final int bytes;

    Precision(int bytes) {
      this.bytes = bytes;
    }
  }

  /** Reads the matrix at the file's position, and moves that to the next one. */
  static MatMatrix next(FileChannel file) throws IOException {
    long start = file.position();
    ByteBuffer header = take(file, HEADER_BYTES, "a matrix header");
    boolean bigEndian = header.getInt(0) / BIG_ENDIAN_TYPES == 1;
    ByteOrder order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    int type = header.order(order).getInt() - (bigEndian ? BIG_ENDIAN_TYPES : 0);
    int rows = header.getInt();
    int columns = header.getInt();
    int imaginary = header.getInt();
    int nameLength = header.getInt();
    boolean known = type >= 0 && type / 10 < Precision.values().length && type % 10 <= 1;
    boolean sized = rows >= 0 && columns >= 0 && nameLength > 0 && nameLength <= LONGEST_NAME;
    if (!known || !sized || imaginary != 0) {
      throw new InvalidInputException(
          "no MATLAB version 4 matrix starts at byte %s. Give a result as the simulation wrote it, or save the variables with save -v7."
              .formatted(start));
    }
    String name = ISO_8859_1.decode(take(file, nameLength, "a matrix name")).toString().trim();
    Precision precision = Precision.values()[type / 10];
    long bytes = Math.min((long) rows * columns, Long.MAX_VALUE / Double.BYTES) * precision.bytes;
    ByteBuffer data = take(file, bytes, "the matrix '" + name + "'").order(order);
    return new MatMatrix(name, rows, columns, precision, type % 10 == 1, data, false);
  }

  private static ByteBuffer take(FileChannel file, long bytes, String what) throws IOException {
    long start = file.position();
    if (bytes > file.size() - start) {
      throw new InvalidInputException(
          "the file is truncated: %s needs %s bytes, and %s are left. Copy or simulate it again."
              .formatted(what, bytes, file.size() - start));
    }
    if (bytes > Integer.MAX_VALUE) {
      throw new InvalidInputException(what + " is larger than 2 GB. Store fewer variables.");
    }
    file.position(start + bytes);
    return file.map(FileChannel.MapMode.READ_ONLY, start, bytes);
  }

  MatMatrix transpose() {
    return new MatMatrix(name, columns, rows, precision, isText, data, !transposed);
  }

  double get(int row, int column) {
    int at = precision.bytes * (transposed ? row * columns + column : column * rows + row);
    return switch (precision) {
      case DOUBLE -> data.getDouble(at);
      case SINGLE -> data.getFloat(at);
      case INT32 -> data.getInt(at);
      case INT16 -> data.getShort(at);
      case UINT16 -> data.getChar(at);
      case UINT8 -> Byte.toUnsignedInt(data.get(at));
    };
  }

  /** A row as text, without its padding. */
  String text(int row) {
    byte[] bytes = new byte[columns];
    for (int column = 0; column < columns; column++) {
      bytes[column] = (byte) get(row, column);
    }
    return new String(bytes, UTF_8).trim();
  }
}
