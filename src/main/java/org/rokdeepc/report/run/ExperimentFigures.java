package org.rokdeepc.report.run;

import static org.rokdeepc.report.format.Quantities.count;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.rokdeepc.cosim.collect.ExperimentLog;
import org.rokdeepc.cosim.collect.ExperimentLog.Ending;
import org.rokdeepc.cosim.collect.ExperimentLog.Entry;
import org.rokdeepc.report.format.Json;
import org.rokdeepc.report.format.ReportTable;
import org.rokdeepc.report.format.RowLayout;
import org.rokdeepc.report.html.Page;
import org.rokdeepc.study.run.RunResult;

/** What the plant was put through for its data, and how often an experiment ended early. */
record ExperimentFigures(RunResult result) {
  /**
   * "the safe range was left 3 times, the plant failed once"; empty when there is nothing to say.
   */
  String mishaps() {
    List<String> parts = new ArrayList<>();
    long left = log().count(Ending.LEFT_SAFE_RANGE);
    if (left > 0 || (!result.safeRanges().isEmpty() && !log().entries().isEmpty())) {
      parts.add("the safe range was " + (left == 0 ? "never left" : "left " + times(left)));
    }
    if (log().count(Ending.PLANT_FAILED) > 0) {
      parts.add("the plant failed " + times(log().count(Ending.PLANT_FAILED)));
    }
    if (log().count(Ending.STRAYED) > 0) {
      parts.add("an output strayed far from the references " + times(log().count(Ending.STRAYED)));
    }
    if (log().startUpSamples() > 0) {
      parts.add("each waited " + count(log().startUpSamples(), "sample") + " for the start-up");
    }
    return String.join(", ", parts);
  }

  void addTo(Page page) {
    page.heading(log().entries().size() > 1 ? "Experiments" : "Training data");
    new RunPlots(result).addTrainingData(page);
    if (log().entries().size() > 1) {
      page.table(byPurpose());
      page.note(
          "The experiments lie end to end, and at each dashed line the plant starts anew. One ends early when an output leaves its safe range, when it strays far beyond the references, or when the plant fails.");
    }
  }

  /** Adds its keys to those of the data. */
  Json json(Json data) {
    return data.with("plantSamples", log().plantSamples())
        .with("startUpSamples", log().startUpSamples())
        .with("leftSafeRange", log().count(Ending.LEFT_SAFE_RANGE))
        .with("strayed", log().count(Ending.STRAYED))
        .with("plantFailures", log().count(Ending.PLANT_FAILED));
  }

  private ReportTable byPurpose() {
    Map<String, List<Entry>> stages =
        log().entries().stream()
            .collect(
                Collectors.groupingBy(Entry::purpose, LinkedHashMap::new, Collectors.toList()));
    return new RowLayout<List<Entry>>()
        .column("Stage", entries -> entries.get(0).purpose())
        .column("Samples", entries -> entries.stream().mapToInt(Entry::samples).sum())
        .column("Experiments", List::size)
        .column("Left the safe range", entries -> ended(entries, Ending.LEFT_SAFE_RANGE))
        .column("Strayed", entries -> ended(entries, Ending.STRAYED))
        .column("Plant failed", entries -> ended(entries, Ending.PLANT_FAILED))
        .table(List.copyOf(stages.values()));
  }

  private static long ended(List<Entry> entries, Ending ending) {
    return entries.stream().filter(entry -> entry.ending() == ending).count();
  }

  private static String times(long count) {
    return count == 1 ? "once" : count + " times";
  }

  private ExperimentLog log() {
    return result.experiments();
  }
}
