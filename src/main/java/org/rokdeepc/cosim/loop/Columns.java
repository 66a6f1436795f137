package org.rokdeepc.cosim.loop;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Series;

/** Named columns that are filled row by row. */
final class Columns {
  private final List<String> names;
  private final double[][] values;

  Columns(List<String> names, int rows) {
    this.names = names;
    values = new double[names.size()][rows];
  }

  void put(int row, double[] entries) {
    for (int column = 0; column < values.length; column++) {
      values[column][row] = entries[column];
    }
  }

  List<Series> firstRows(int rows, PlantModel model) {
    return IntStream.range(0, values.length)
        .mapToObj(
            i -> new Series(names.get(i), model.unit(names.get(i)), Arrays.copyOf(values[i], rows)))
        .toList();
  }
}
