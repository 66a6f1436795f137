package org.rokdeepc.study.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.rokdeepc.commission.tune.Tuning;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.PidController;
import org.rokdeepc.control.TrainingSummary;
import org.rokdeepc.cosim.Event;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.cosim.collect.ExperimentLog;
import org.rokdeepc.cosim.collect.Recording;
import org.rokdeepc.cosim.loop.Metrics;
import org.rokdeepc.cosim.loop.SolveRecord;
import org.rokdeepc.design.Design;
import org.rokdeepc.study.margins.InputMargins;
import org.rokdeepc.study.verdict.RequirementCheck;
import org.rokdeepc.study.verdict.Verdict;

/**
 * Everything that one run yields. When the plant failed, it holds the rows up to the failure.
 *
 * @param name the scenario's file name without its extension
 * @param plant the plant's model name
 * @param controller the controller in a few words, such as "rokdeepc, gaussian kernel"
 * @param data the training data, one entry per experiment
 * @param experiments how each of them went
 * @param setupSeconds the wall-clock time to build the controller from the data
 * @param training what set-up made of the data; empty when the controller was not trained here
 * @param tuned how the settings were chosen; empty when none was {@code auto}
 * @param designed the design that ran; empty for a block, for no controller, and where none was
 *     made
 * @param tracked the outputs that have a weight at any time
 * @param events what to mark on the time axis
 * @param limits the bounds to draw, for the inputs and outputs that have any
 * @param safeRanges likewise, for the outputs that have one
 * @param failure why the run stopped early; empty when it is complete
 * @param scenarioYaml the text of the resolved scenario, given the folder in which it will lie
 */
public record RunResult(
    String name,
    String plant,
    String controller,
    long seed,
    double sampleTimeSeconds,
    List<Recording> data,
    ExperimentLog experiments,
    Trajectory trajectory,
    List<SolveRecord> solves,
    Metrics metrics,
    Verdict verdict,
    List<RequirementCheck> requirements,
    double setupSeconds,
    Optional<TrainingSummary> training,
    Optional<Tuned> tuned,
    Optional<Designed> designed,
    List<String> tracked,
    List<Event> events,
    List<Channel> limits,
    List<Channel> safeRanges,
    List<String> warnings,
    Optional<String> failure,
    Function<Path, String> scenarioYaml) {
  /**
   * How the run's settings were chosen.
   *
   * @param unscaledCost the realised cost with 1 for each scale that was {@code auto}, which
   *     compares with runs that give no scale; empty when none was
   * @param margins on the learned model, where {@code auto} chose the controller; otherwise none
   */
  public record Tuned(Tuning tuning, OptionalDouble unscaledCost, List<InputMargins> margins) {}

  /**
   * A run's design.
   *
   * @param file from which it was loaded; empty when this run made it
   */
  public record Designed(Design design, Optional<Path> file) {}

  /** Those of a PID; none for another controller. */
  public List<PidController.Loop> loops() {
    return designed.map(it -> it.design().loops()).orElse(List.of());
  }

  /** Also when there are none. */
  public boolean meetsRequirements() {
    return requirements.stream().allMatch(RequirementCheck::passed);
  }

  public boolean isComplete() {
    return failure.isEmpty();
  }
}
