package org.rokdeepc.cosim.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Reference;
import org.rokdeepc.cosim.Scheduled;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.cosim.Wiring;

/** The rows of a simulation as they are taken, in the parts of a {@link Trajectory}. */
final class Columns {
  private final List<List<String>> names;
  private final double[][][] values;
  private int rows;

  Columns(Wiring wiring, int mostRows) {
    names =
        List.of(
            wiring.inputNames(),
            wiring.outputNames(),
            wiring.measuredNames(),
            wiring.disturbanceNames(),
            wiring.recorded());
    values =
        names.stream().map(part -> new double[part.size()][mostRows]).toArray(double[][][]::new);
  }

  /** Takes the inputs, the outputs, the measurements, the disturbances and the recorded values. */
  void put(int row, double[]... parts) {
    for (int part = 0; part < parts.length; part++) {
      for (int column = 0; column < parts[part].length; column++) {
        values[part][column][row] = parts[part][column];
      }
    }
    rows = row + 1;
  }

  /** With as many references as are given. */
  Trajectory trajectory(PlantModel model, Clock clock, List<Reference> references) {
    List<Series> outputs = series(1, model);
    List<Series> targets = new ArrayList<>();
    for (Reference reference : references) {
      Series output = outputs.get(targets.size());
      targets.add(new Series(output.name(), output.unit(), each(row -> reference.at(clock, row))));
    }
    return new Trajectory(
        each(clock::time),
        series(0, model),
        outputs,
        series(2, model),
        targets,
        series(3, model),
        series(4, model),
        Scheduled.none(rows),
        List.of());
  }

  private double[] each(IntToDoubleFunction ofRow) {
    return IntStream.range(0, rows).mapToDouble(ofRow).toArray();
  }

  private List<Series> series(int part, PlantModel model) {
    List<Series> all = new ArrayList<>();
    for (String name : names.get(part)) {
      all.add(new Series(name, model.unit(name), Arrays.copyOf(values[part][all.size()], rows)));
    }
    return all;
  }
}
