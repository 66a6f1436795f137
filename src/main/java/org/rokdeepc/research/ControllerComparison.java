package org.rokdeepc.research;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.report.study.StudyReport;
import org.rokdeepc.scenario.ControllerSpec;
import org.rokdeepc.scenario.ScenarioSource;
import org.rokdeepc.study.batch.StudyPlan;
import org.rokdeepc.study.batch.StudyResult;
import org.rokdeepc.study.compare.Comparison;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Require;

/**
 * What {@code rokdeepc compare} does, with controllers of your own beside the scenario's. All get
 * the same data, noise and closed loop, and are scored by the same cost.
 *
 * <pre>{@code
 * ControllerComparison.of(Path.of("scenarios/bilinear.yaml"))
 *     .with("mine", (settings, data) -> new MyController(settings, data))
 *     .repeats(20)
 *     .run(Path.of("results/mine"));
 * }</pre>
 */
public final class ControllerComparison {
  private final Map<String, ControllerSpec.Own> own = new LinkedHashMap<>();
  private ScenarioSource source;
  private int repeats = 1;

  private ControllerComparison(ScenarioSource source) {
    this.source = source;
  }

  /** Of the entries under the scenario's {@code compare}, or else of the usual methods. */
  public static ControllerComparison of(Path scenario) {
    return new ControllerComparison(ScenarioSource.read(scenario));
  }

  /** Overrides a key of the scenario, as {@code --set} does: "data.samples=300". */
  public ControllerComparison set(String assignment) {
    source = source.with(assignment, "set");
    return this;
  }

  /**
   * Adds a controller.
   *
   * @param builder makes a new one for each run, from the settings of the scenario's own controller
   *     and that run's training data. Several threads may call it at once
   */
  public ControllerComparison with(
      String name, BiFunction<ControllerSettings, Dataset, Controller> builder) {
    if (own.putIfAbsent(name, new ControllerSpec.Own(builder)) != null) {
      throw new InvalidInputException("'" + name + "' was added already. Choose another name.");
    }
    return this;
  }

  /** With so many seeds, counted on from the scenario's; 1 unless set. */
  public ControllerComparison repeats(int count) {
    Require.between("repeats", count, 1, StudyPlan.MOST_RUNS);
    repeats = count;
    return this;
  }

  /**
   * Runs all, and writes the report and the files of {@code compare} to a folder.
   *
   * @return for each entry, the realised cost of each repeat; infinite where the run diverged
   */
  public Map<String, double[]> run(Path folder) {
    StudyPlan plan = StudyPlan.of(source, List.of(), repeats);
    for (Map.Entry<String, ControllerSpec.Own> entry : own.entrySet()) {
      plan = plan.with(entry.getKey(), entry.getValue());
    }
    StudyReport.COMPARISON.requireUsable(folder);
    StudyResult result = Comparison.whole(plan, folder, Progress.NONE);
    StudyReport.write(result, folder);
    Map<String, double[]> costs = new LinkedHashMap<>();
    result.entries().forEach(entry -> costs.put(entry.name(), entry.scores()));
    return costs;
  }
}
