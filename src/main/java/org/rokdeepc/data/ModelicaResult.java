package org.rokdeepc.data;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.rokdeepc.support.InvalidInputException;

/**
 * The .mat result of Dymola and OpenModelica. Its matrix {@code dataInfo} leads from each name to a
 * column of {@code data_1}, the parameters, or of {@code data_2}, the trajectories. Aliases share a
 * column, and a negative column number negates it. Format 1.0 has only {@code names} and {@code
 * data}.
 */
final class ModelicaResult implements Signals {
  private static final int ORIENTATION_ROW = 3;
  private static final Pattern INNER_DERIVATIVE = Pattern.compile("^(.+\\.)der\\(");

  private record Location(MatMatrix matrix, int column, int sign, boolean constant) {}

  private final Path file;
  private final Map<String, MatMatrix> matrices = new HashMap<>();
  private final Map<String, Location> locations = new LinkedHashMap<>();
  private final Map<String, String> namesByKey = new HashMap<>();
  private final double[] times;

  ModelicaResult(Path file) {
    this.file = file;
    try (FileChannel channel = FileChannel.open(file)) {
      readMatrices(channel);
      boolean flat = matrices.containsKey("data");
      MatMatrix trajectories = matrix(flat ? "data" : "data_2");
      times = timesOf(trajectories);
      MatMatrix names = matrix(flat ? "names" : "name");
      // The first name is the time.
      for (int i = 1; i < names.rows(); i++) {
        locations.put(names.text(i), flat ? locate(trajectories, i + 1, false) : locate(i));
      }
    } catch (NoSuchFileException e) {
      throw new InvalidInputException(file + " does not exist. Check the path.", e);
    } catch (IOException e) {
      throw new InvalidInputException(file + " cannot be read: " + e.getMessage(), e);
    } catch (InvalidInputException e) {
      throw e.at(file.toString());
    }
    locations.keySet().forEach(name -> namesByKey.putIfAbsent(key(name), name));
  }

  @Override
  public String source() {
    return file.toString();
  }

  @Override
  public List<String> names() {
    return List.copyOf(locations.keySet());
  }

  @Override
  public double[] times() {
    return times;
  }

  @Override
  public Optional<String> find(String name) {
    return Optional.ofNullable(namesByKey.get(key(name)));
  }

  @Override
  public double[] numbers(String name) {
    Location at = Objects.requireNonNull(locations.get(name), name);
    return IntStream.range(0, times.length)
        .mapToDouble(row -> at.sign() * at.matrix().get(at.constant() ? 0 : row, at.column()))
        .toArray();
  }

  @Override
  public List<String> texts(String name) {
    return Arrays.stream(numbers(name)).mapToObj(Double::toString).toList();
  }

  @Override
  public boolean isWholeModel() {
    return true;
  }

  private void readMatrices(FileChannel channel) throws IOException {
    MatMatrix kind = MatMatrix.next(channel);
    if (!kind.name().equals("Aclass") || kind.rows() == 0 || !kind.text(0).equals("Atrajectory")) {
      throw new InvalidInputException(
          "this is no simulation result. Give the .mat file that Dymola or OpenModelica wrote for a simulation.");
    }
    boolean transposed =
        kind.rows() > ORIENTATION_ROW && kind.text(ORIENTATION_ROW).equals("binTrans");
    while (channel.position() < channel.size() && !matrices.containsKey("data_2")) {
      MatMatrix matrix = MatMatrix.next(channel);
      matrices.put(matrix.name(), transposed ? matrix.transpose() : matrix);
    }
  }

  private MatMatrix matrix(String name) {
    MatMatrix matrix = matrices.get(name);
    if (matrix == null || matrix.rows() == 0 || matrix.columns() == 0) {
      throw new InvalidInputException(
          "the file is truncated: the matrix '%s' is missing or empty. Copy or simulate it again."
              .formatted(name));
    }
    return matrix;
  }

  private Location locate(int variable) {
    MatMatrix info = matrix("dataInfo");
    if (variable >= info.rows() || info.columns() < 2) {
      throw damaged("dataInfo does not cover every name");
    }
    boolean constant = info.get(variable, 0) == 1;
    return locate(matrix(constant ? "data_1" : "data_2"), (int) info.get(variable, 1), constant);
  }

  private static Location locate(MatMatrix matrix, int signedColumn, boolean constant) {
    int column = Math.abs(signedColumn) - 1;
    if (column < 0 || column >= matrix.columns()) {
      throw damaged("'" + matrix.name() + "' has no column " + signedColumn);
    }
    return new Location(matrix, column, Integer.signum(signedColumn), constant);
  }

  private static double[] timesOf(MatMatrix trajectories) {
    boolean single = trajectories.precision() == MatMatrix.Precision.SINGLE;
    double[] times = new double[trajectories.rows()];
    for (int row = 0; row < times.length; row++) {
      double time = trajectories.get(row, 0);
      // The shortest decimal gives back the 0.1 that was meant, not 0.100000001.
      times[row] = single ? Double.parseDouble(Float.toString((float) time)) : time;
      if (!Double.isFinite(time) || (row > 0 && times[row] < times[row - 1])) {
        throw damaged("the time goes back or is no number in row " + (row + 1));
      }
    }
    return times;
  }

  private static InvalidInputException damaged(String cause) {
    return new InvalidInputException("the file is damaged: " + cause + ". Simulate it again.");
  }

  /** Dymola writes a.der(x[1, 2]) for what an FMU calls der(a.x[1,2]). */
  private static String key(String name) {
    return INNER_DERIVATIVE.matcher(name.replace(" ", "")).replaceFirst("der($1");
  }
}
