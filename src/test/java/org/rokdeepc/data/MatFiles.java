package org.rokdeepc.data;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.Stream;

/** Writes Modelica results for tests. */
public record MatFiles(boolean transposed, boolean single, ByteOrder order) {
  public static final MatFiles USUAL = new MatFiles(true, false, ByteOrder.LITTLE_ENDIAN);

  private static final int DOUBLE = 0;
  private static final int SINGLE = 10;
  private static final int INTEGER = 20;
  private static final int TEXT = 51;

  /** Each row of {@code info} is a matrix number and a signed column, for one name. */
  public byte[] result(String[] names, double[][] info, double[][] parameters, double[][] rows) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    String orientation = transposed ? "binTrans" : "binNormal";
    out.writeBytes(matrix("Aclass", TEXT, letters("Atrajectory", "1.1", "", orientation), false));
    out.writeBytes(matrix("name", TEXT, letters(names), transposed));
    out.writeBytes(matrix("dataInfo", INTEGER, info, transposed));
    out.writeBytes(matrix("data_1", single ? SINGLE : DOUBLE, parameters, transposed));
    out.writeBytes(matrix("data_2", single ? SINGLE : DOUBLE, rows, transposed));
    return out.toByteArray();
  }

  private static double[][] letters(String... lines) {
    return Stream.of(lines)
        .map(line -> "%-20s".formatted(line).chars().asDoubleStream().toArray())
        .toArray(double[][]::new);
  }

  private byte[] matrix(String name, int type, double[][] values, boolean flipped) {
    int rows = flipped ? values[0].length : values.length;
    int columns = flipped ? values.length : values[0].length;
    ByteBuffer bytes = ByteBuffer.allocate(64 + 8 * rows * columns).order(order);
    bytes.putInt(type + (order.equals(ByteOrder.BIG_ENDIAN) ? 1000 : 0));
    bytes.putInt(rows).putInt(columns).putInt(0).putInt(name.length() + 1);
    bytes.put((name + "\0").getBytes(US_ASCII));
    for (int column = 0; column < columns; column++) {
      for (int row = 0; row < rows; row++) {
        double value = flipped ? values[column][row] : values[row][column];
        switch (type) {
          case DOUBLE -> bytes.putDouble(value);
          case SINGLE -> bytes.putFloat((float) value);
          case INTEGER -> bytes.putInt((int) value);
          default -> bytes.put((byte) value);
        }
      }
    }
    byte[] written = new byte[bytes.position()];
    bytes.get(0, written);
    return written;
  }
}
