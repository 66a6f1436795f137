package org.rokdeepc.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.zip.CRC32;
import org.rokdeepc.control.Blueprint;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Weights;
import org.rokdeepc.control.estimate.ObserverGains;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.linalg.Dense;
import org.rokdeepc.support.Numbers;

/** The trained controller in the form that design.c reads. */
final class StoredDesign {
  private static final byte[] MAGIC = "ROKDEEPC".getBytes(UTF_8);
  private static final int FORMAT_VERSION = 1;

  /** The runtime works on square tiles. Centres that count for nothing fill the last one. */
  private static final int TILE = 4;

  private final List<byte[]> numbers = new ArrayList<>();

  StoredDesign(Blueprint blueprint, double sampleTimeSeconds, int inputDelay) {
    ControllerSettings settings = blueprint.settings();
    int centres = (blueprint.centres()[0].length + TILE - 1) / TILE * TILE;
    add(settings.inputs().size(), settings.outputs().size());
    add(settings.pastWindow(), settings.horizon(), settings.controlHorizon(), inputDelay);
    add(centres, settings.solver().maxIterations());
    add(sampleTimeSeconds, blueprint.inputSpread(), blueprint.tolerance());
    addKernel(blueprint.kernel());
    addChannels(settings);
    add(blueprint.observers().isEmpty() ? 0 : 1);
    for (ObserverGains gains : blueprint.observers()) {
      add(gains.filter(), gains.disturbance(), gains.shiftRate());
      add(gains.shiftGrowth(), gains.largestShift());
    }
    addRows(blueprint.R(), blueprint.R().length);
    addRows(blueprint.Q(), blueprint.Q().length);
    addRows(blueprint.B(), centres);
    addRows(blueprint.centres(), centres);
    Dense W = blueprint.W();
    add(W == null ? 0 : 1);
    for (int first = 0; W != null && first < centres; first += TILE) {
      addTileRow(W, first);
    }
  }

  /** Ties a description to these numbers, and to whatever else is given. */
  String token(String others) {
    StringBuilder parts = new StringBuilder(others);
    numbers.forEach(piece -> parts.append(UUID.nameUUIDFromBytes(piece)));
    return "{" + UUID.nameUUIDFromBytes(parts.toString().getBytes(UTF_8)) + "}";
  }

  void write(String token, List<String> names, OutputStream out) throws IOException {
    byte[] texts = (token + "\0" + String.join("\0", names) + "\0").getBytes(UTF_8);
    long count = numbers.stream().mapToLong(piece -> piece.length / Double.BYTES).sum();
    List<byte[]> checked = new ArrayList<>();
    checked.add(buffer(2 * Long.BYTES).putLong(count).putLong(texts.length).array());
    checked.addAll(numbers);
    checked.add(texts);
    CRC32 checksum = new CRC32();
    checked.forEach(checksum::update);
    out.write(MAGIC);
    out.write(
        buffer(2 * Integer.BYTES).putInt(FORMAT_VERSION).putInt((int) checksum.getValue()).array());
    for (byte[] piece : checked) {
      out.write(piece);
    }
  }

  /** Its place in KernelType, its degree and its parameter. */
  private void addKernel(Kernel kernel) {
    if (kernel instanceof Kernel.Gaussian gaussian) {
      add(0, 0, gaussian.sigma2());
    } else if (kernel instanceof Kernel.Exponential exponential) {
      add(1, 0, exponential.sigma2());
    } else if (kernel instanceof Kernel.Polynomial polynomial) {
      add(2, polynomial.degree(), polynomial.offset());
    } else if (kernel instanceof Kernel.InputLinear inputLinear) {
      add(3, 0, inputLinear.sigma2());
    } else {
      add(4, 0, 0);
    }
  }

  private void addChannels(ControllerSettings settings) {
    Weights weights = settings.weights();
    for (int c = 0; c < settings.inputs().size(); c++) {
      Channel input = settings.inputs().get(c);
      add(input.offset(), input.scale());
      add(finite(input.min()), finite(input.max()), finite(input.maxRate()));
      add(input.bounded(input.offset()));
      add(weights.firstMove() ? weights.inputRate(c) : 0);
    }
    settings.outputs().forEach(output -> add(output.offset(), output.scale()));
  }

  private void addRows(double[][] matrix, int columns) {
    Arrays.stream(matrix).forEach(row -> add(Arrays.copyOf(row, columns)));
  }

  /** The tile on the diagonal is halved, since the runtime adds each tile's mirror image. */
  private void addTileRow(Dense W, int first) {
    double[] tiles = new double[TILE * (first + TILE)];
    for (int row = first; row < Math.min(first + TILE, W.rows()); row++) {
      for (int column = 0; column < Math.min(first + TILE, W.rows()); column++) {
        double entry = W.get(Math.min(row, column), Math.max(row, column));
        tiles[column / TILE * TILE * TILE + row % TILE * TILE + column % TILE] =
            column < first ? entry : entry / 2;
      }
    }
    add(tiles);
  }

  private void add(double... values) {
    byte[] piece = new byte[values.length * Double.BYTES];
    ByteBuffer.wrap(piece).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(values);
    numbers.add(piece);
  }

  private static double finite(double limit) {
    return Numbers.clamp(limit, -Double.MAX_VALUE, Double.MAX_VALUE);
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
