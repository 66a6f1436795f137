package org.rokdeepc.report.run;

import static org.rokdeepc.report.files.ResultFolder.PAGE;
import static org.rokdeepc.report.files.ResultFolder.SCENARIO;
import static org.rokdeepc.report.files.ResultFolder.SUMMARY;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.cosim.collect.Recording;
import org.rokdeepc.design.DesignFile;
import org.rokdeepc.report.files.ResultFolder;
import org.rokdeepc.report.format.ConsoleLines;
import org.rokdeepc.report.format.CsvWriter;
import org.rokdeepc.report.format.ReportTable;
import org.rokdeepc.study.run.RunResult;
import org.rokdeepc.support.AtomicFiles;
import org.rokdeepc.support.RunFailedException;

/** What a user gets of a run: files in a folder, and a few lines for the console. */
public final class RunReport {
  private static final String TRAJECTORY = "trajectory.csv";
  private static final String DATA = "data.csv";
  private static final int MOST_CONSOLE_ROWS = 8;

  public static final ResultFolder FOLDER =
      new ResultFolder("run", List.of(TRAJECTORY, DATA, DesignFile.NAME, SCENARIO, PAGE, SUMMARY));

  private RunReport() {}

  /**
   * Writes the files, all or none. They replace those of an earlier run, except that an incomplete
   * run leaves a complete one alone and goes to the subfolder {@code incomplete}.
   *
   * @return the folder that holds the files
   * @throws RunFailedException when writing fails
   */
  public static Path write(RunResult result, Path asked) {
    Path folder = FOLDER.destination(asked, result.isComplete());
    String scenario = result.scenarioYaml().apply(folder);
    AtomicFiles files = new AtomicFiles(folder);
    files.text(TRAJECTORY, out -> writeTrajectory(result.trajectory(), out));
    // A block has no data, and the file of an earlier run may be what it was trained on.
    if (!result.data().isEmpty()) {
      files.text(DATA, out -> writeData(result.data(), out));
    }
    // Likewise, a saved design may be the very file that an earlier run left here.
    result
        .designed()
        .filter(it -> it.file().isEmpty())
        .ifPresent(it -> files.bytes(DesignFile.NAME, out -> DesignFile.write(it.design(), out)));

    files.text(SCENARIO, scenario);
    files.text(PAGE, new RunPage(result).html(scenario));
    files.text(SUMMARY, RunSummary.json(result, FOLDER.summary()).indented());
    files.write();
    return folder;
  }

  /** The summary for the console, ending in a line break. Warnings are not part of it. */
  public static String text(RunResult result) {
    RunFigures figures = new RunFigures(result);
    ConsoleLines lines = new ConsoleLines();
    lines.addRaw(result.name() + ": " + figures.subject() + "\n\n");
    new RequirementFigures(result.requirements()).addTo(lines);
    VerdictFigures verdict = new VerdictFigures(result);
    verdict.addTo(lines);
    if (!result.isComplete()) {
      String when =
          result.trajectory().rowCount() < 2 ? "before control" : "after " + figures.extent();
      lines.add("INCOMPLETE", "the run stopped " + when + ", and has no cost");
    }
    if (result.trajectory().rowCount() > 1 && figures.tracksAny()) {
      ReportTable table = result.metrics().steps().isEmpty() ? figures.tracking() : figures.steps();
      lines.addRaw("\n" + table.text(MOST_CONSOLE_ROWS));
    }
    lines.addRaw("\n");
    figures
        .choice()
        .filter(it -> it.choice().trialSamples() > 0)
        .ifPresent(it -> lines.addRaw(it.part().text() + "\n"));
    figures
        .tuning()
        .ifPresent(
            tuning -> {
              lines.add("Tuned", tuning.effort());
              lines.addRaw(tuning.chosenText("    "));
            });
    figures.details().forEach(lines::add);
    return lines.toString();
  }

  private static void writeTrajectory(Trajectory trajectory, Appendable out) throws IOException {
    Map<String, double[]> columns = new LinkedHashMap<>(Map.of("time", trajectory.time()));
    add(columns, trajectory.inputs(), "");
    add(columns, trajectory.outputs(), "");
    add(columns, trajectory.disturbances(), "");
    add(columns, trajectory.measured(), ".measured");
    add(columns, trajectory.references(), ".reference");
    add(columns, trajectory.recorded(), "");
    trajectory
        .scheduled()
        .values()
        .forEach((schedule, values) -> columns.put(schedule.name(), values));
    add(columns, trajectory.estimates(), "");
    writeColumns(List.of(columns), out);
  }

  private static void writeData(List<Recording> data, Appendable out) throws IOException {
    List<Map<String, double[]>> experiments = new ArrayList<>();
    for (Recording recording : data) {
      Map<String, double[]> columns = new LinkedHashMap<>(Map.of("time", recording.time()));
      add(columns, recording.inputs(), "");
      add(columns, recording.outputs(), "");
      add(columns, recording.disturbances(), "");
      experiments.add(columns);
    }
    writeColumns(experiments, out);
  }

  /** A variable that is both controlled and recorded gets one column. */
  private static void add(Map<String, double[]> columns, List<Series> signals, String suffix) {
    signals.forEach(signal -> columns.putIfAbsent(signal.name() + suffix, signal.values()));
  }

  private static void writeColumns(List<Map<String, double[]>> experiments, Appendable out)
      throws IOException {
    CsvWriter.writeExperiments(
        out,
        List.copyOf(experiments.get(0).keySet()),
        experiments.stream().map(columns -> List.copyOf(columns.values())).toList(),
        Double::valueOf);
  }
}
