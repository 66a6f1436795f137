package org.rokdeepc.report.tune;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.rokdeepc.report.files.ResultFolder.PAGE;
import static org.rokdeepc.report.files.ResultFolder.SCENARIO;
import static org.rokdeepc.report.files.ResultFolder.SUMMARY;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.rokdeepc.report.files.ResultFolder;
import org.rokdeepc.report.format.Json;
import org.rokdeepc.report.html.Page;
import org.rokdeepc.study.run.FullTuning;
import org.rokdeepc.support.AtomicFiles;
import org.rokdeepc.support.OutputFile;

/** What a user gets of {@code tune}: the trials on the console, and three files in a folder. */
public final class TuningReport {
  public static final ResultFolder FOLDER =
      new ResultFolder("tuning", List.of(SCENARIO, PAGE, SUMMARY));

  private TuningReport() {}

  /** Ends in a line break. Warnings are not part of it. */
  public static String text(FullTuning tuning) {
    TuningFigures figures = new TuningFigures(tuning.tuning());
    StringBuilder text = new StringBuilder();
    for (TuningFigures.Part part : figures.parts()) {
      text.append(part.heading() + "\n\n" + part.text() + "\n");
    }
    String heading = tuning.scenario().name() + ": tuned " + figures.effort();
    return text + heading + "\n\n" + figures.chosenText("  ");
  }

  /** Writes the page, the summary and the tuned scenario, all or none. */
  public static void write(FullTuning tuning, Path folder) {
    TuningFigures figures = new TuningFigures(tuning.tuning());
    String scenario = tuning.scenario().toYaml(folder);
    Page page = new Page(tuning.scenario().name(), "Tuned " + figures.effort());
    tuning.warnings().forEach(page::warning);
    figures.addTo(page);
    page.listing("The tuned scenario", scenario);
    Json summary =
        figures
            .json(FOLDER.summary())
            .with("scenario", tuning.scenario().name())
            .with("loops", tuning.scenario().task().loops())
            .with("warnings", tuning.warnings());
    new AtomicFiles(folder)
        .text(SCENARIO, scenario)
        .text(PAGE, page.html())
        .text(SUMMARY, summary.indented())
        .write();
  }

  /** Writes the tuned scenario alone. Its paths are relative to its own folder. */
  public static void writeScenario(FullTuning tuning, OutputFile file) {
    Path folder = Objects.requireNonNull(file.whole().toAbsolutePath().getParent());
    file.write(out -> out.write(tuning.scenario().toYaml(folder).getBytes(UTF_8)));
  }
}
