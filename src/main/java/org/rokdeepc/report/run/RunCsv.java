package org.rokdeepc.report.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.cosim.collect.Recording;
import org.rokdeepc.report.format.CsvWriter;

/** The two tables of a run: trajectory.csv and data.csv. */
final class RunCsv {
  private RunCsv() {}

  static void writeTrajectory(Trajectory trajectory, Appendable out) throws IOException {
    Map<String, double[]> columns = new LinkedHashMap<>(Map.of("time", trajectory.time()));
    add(columns, trajectory.inputs(), "");
    add(columns, trajectory.outputs(), "");
    add(columns, trajectory.disturbances(), "");
    add(columns, trajectory.measured(), ".measured");
    add(columns, trajectory.references(), ".reference");
    add(columns, trajectory.recorded(), "");
    add(columns, trajectory.estimates(), "");
    write(List.of(columns), out);
  }

  static void writeData(List<Recording> data, Appendable out) throws IOException {
    List<Map<String, double[]>> experiments = new ArrayList<>();
    for (Recording recording : data) {
      Map<String, double[]> columns = new LinkedHashMap<>(Map.of("time", recording.time()));
      add(columns, recording.inputs(), "");
      add(columns, recording.outputs(), "");
      add(columns, recording.disturbances(), "");
      experiments.add(columns);
    }
    write(experiments, out);
  }

  /** A variable that is both controlled and recorded gets one column. */
  private static void add(Map<String, double[]> columns, List<Series> signals, String suffix) {
    signals.forEach(signal -> columns.putIfAbsent(signal.name() + suffix, signal.values()));
  }

  private static void write(List<Map<String, double[]>> experiments, Appendable out)
      throws IOException {
    CsvWriter.writeExperiments(
        out,
        List.copyOf(experiments.get(0).keySet()),
        experiments.stream().map(columns -> List.copyOf(columns.values())).toList(),
        Double::valueOf);
  }
}
