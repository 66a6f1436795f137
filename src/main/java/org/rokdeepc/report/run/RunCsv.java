package org.rokdeepc.report.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.cosim.collect.Recording;
import org.rokdeepc.data.TrainingLog;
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
    writeRows(new CsvWriter(out, List.copyOf(columns.keySet())), columns, trajectory.rowCount());
  }

  /** Several experiments are numbered in a last column, by which the reader parts them again. */
  static void writeData(List<Recording> data, Appendable out) throws IOException {
    List<Map<String, double[]>> experiments = new ArrayList<>();
    for (Recording recording : data) {
      Map<String, double[]> columns = new LinkedHashMap<>(Map.of("time", recording.time()));
      add(columns, recording.inputs(), "");
      add(columns, recording.outputs(), "");
      add(columns, recording.disturbances(), "");
      if (data.size() > 1) {
        double number = experiments.size() + 1;
        columns.putIfAbsent(
            TrainingLog.EXPERIMENT_COLUMN,
            DoubleStream.generate(() -> number).limit(recording.time().length).toArray());
      }
      experiments.add(columns);
    }
    CsvWriter csv =
        new CsvWriter(
            out, data.isEmpty() ? List.of("time") : List.copyOf(experiments.get(0).keySet()));
    for (int index = 0; index < data.size(); index++) {
      writeRows(csv, experiments.get(index), data.get(index).time().length);
    }
  }

  /** A variable that is both controlled and recorded gets one column. */
  private static void add(Map<String, double[]> columns, List<Series> signals, String suffix) {
    signals.forEach(signal -> columns.putIfAbsent(signal.name() + suffix, signal.values()));
  }

  private static void writeRows(CsvWriter csv, Map<String, double[]> columns, int rowCount)
      throws IOException {
    for (int row = 0; row < rowCount; row++) {
      for (double[] column : columns.values()) {
        csv.number(column[row]);
      }
      csv.endRow();
    }
  }
}
