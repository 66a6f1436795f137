package org.rokdeepc.data.file;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rokdeepc.data.table.Column;
import org.rokdeepc.data.table.Table;
import org.rokdeepc.support.InvalidInputException;

/**
 * The .mat result of Dymola and OpenModelica. Its matrix {@code dataInfo} leads from each name to a
 * column of {@code data_1}, the parameters, or of {@code data_2}, the trajectories. Aliases share a
 * column, and a negative column number negates it. Format 1.0 has only {@code names} and {@code
 * data}.
 */
final class ModelicaResult {
  private static final int ORIENTATION_ROW = 3;
  private static final Pattern INNER_DERIVATIVE = Pattern.compile("^(.+\\.)der\\(");

  private final Map<String, MatMatrix> matrices = new HashMap<>();

  private ModelicaResult() {}

  static boolean startsWith(MatMatrix first) {
    return first.name().equals("Aclass");
  }

  /** Reads on from the file's first matrix, {@code kind}. */
  static Table read(Path file, MatMatrix kind, FileChannel channel) throws IOException {
    ModelicaResult result = new ModelicaResult();
    result.readMatrices(kind, channel);
    return result.table(file);
  }

  private Table table(Path file) {
    boolean flat = matrices.containsKey("data");
    MatMatrix trajectories = matrix(flat ? "data" : "data_2");
    double[] times = timesOf(trajectories);
    MatMatrix names = matrix(flat ? "names" : "name");
    List<Column> columns = new ArrayList<>(List.of(Column.ofNumbers("time", row -> times[row])));
    Map<String, Integer> byKey = new HashMap<>(Map.of("time", 0));
    // The first name is the time.
    for (int i = 1; i < names.rows(); i++) {
      String name = names.text(i);
      columns.add(Column.ofNumbers(name, flat ? locate(trajectories, i + 1, false) : locate(i)));
      byKey.putIfAbsent(key(name), i);
    }
    Function<String, List<Integer>> lookUp =
        name -> Stream.ofNullable(byKey.get(key(name))).toList();
    return Table.ofArrays(file, columns, times.length, lookUp, true);
  }

  private void readMatrices(MatMatrix kind, FileChannel channel) throws IOException {
    if (kind.rows() == 0 || !kind.text(0).equals("Atrajectory")) {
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

  private IntToDoubleFunction locate(int variable) {
    MatMatrix info = matrix("dataInfo");
    if (variable >= info.rows() || info.columns() < 2) {
      throw damaged("dataInfo does not cover every name");
    }
    boolean constant = info.get(variable, 0) == 1;
    return locate(matrix(constant ? "data_1" : "data_2"), (int) info.get(variable, 1), constant);
  }

  private static IntToDoubleFunction locate(MatMatrix matrix, int signedColumn, boolean constant) {
    int column = Math.abs(signedColumn) - 1;
    if (column < 0 || column >= matrix.columns()) {
      throw damaged("'" + matrix.name() + "' has no column " + signedColumn);
    }
    return row -> Integer.signum(signedColumn) * matrix.get(constant ? 0 : row, column);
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
