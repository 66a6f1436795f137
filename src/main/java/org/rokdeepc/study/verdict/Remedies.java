package org.rokdeepc.study.verdict;

import java.util.List;
import java.util.stream.IntStream;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.cosim.ClosedLoop;
import org.rokdeepc.scenario.ControllerSpec;
import org.rokdeepc.study.verdict.Verdict.Grade;

/**
 * The likeliest remedy for each fault, in the keys that a kind of controller has.
 *
 * @param unsound for a loop that diverges or does not help
 * @param restless for a swing of a few samples
 * @param swinging for a slower one
 */
public record Remedies(
    String unsound, String restless, String swinging, String slow, String offset) {
  static final String NOTHING_ASKED =
      "Held inputs already meet these references, so add a step or an event to judge the controller.";

  private static final String LIMITED =
      "If the reference is to be met, widen that limit; else ask for less.";
  private static final String TIGHTEN =
      "Limits hold for the prediction alone, so set this one tighter by that much.";
  private static final String MORE_DATA =
      "Excite the plant more widely or more slowly, since the loop left its training data.";

  /** For this controller, given what its solves reported. */
  public static Remedies of(ControllerSpec spec, ClosedLoop loop) {
    return spec.match(
        new ControllerSpec.Cases<>() {
          @Override
          public Remedies predictive(ControllerSpec.Predictive predictive) {
            return ofPredictive(predictive.settings(), SolveWarnings.leftTheData(loop.solves()));
          }

          @Override
          public Remedies pid(ControllerSpec.Pid pid) {
            return new Remedies(
                "Check the signs and the pairing in controller.loops, and halve the gains.",
                "Halve kp and kd in controller.loops.",
                "Halve ki in controller.loops, and then kp if that is not enough.",
                "Raise kp and ki in controller.loops, or hold each reference for longer.",
                "Raise ki in controller.loops, and give each tracked output a loop.");
          }

          @Override
          public Remedies none(ControllerSpec.None none) {
            String plant = "No controller acts, so look to the plant and the script.";
            return new Remedies(plant, plant, plant, plant, plant);
          }

          @Override
          public Remedies block(ControllerSpec.Block block) {
            String retrain =
                "Run the scenario that the block came from on this task, and export it anew.";
            return new Remedies(retrain, retrain, retrain, retrain, retrain);
          }
        });
  }

  /**
   * What training has warned of is a likelier cause than any guess. Each warning ends in its
   * remedy.
   */
  public Remedies heeding(List<String> warnings) {
    if (warnings.isEmpty()) {
      return this;
    }
    String warning = warnings.get(warnings.size() - 1);
    String remedy = warning.substring(warning.lastIndexOf(". ") + 1).strip();
    return new Remedies(remedy, restless, remedy, slow, offset);
  }

  String of(Grade grade) {
    return switch (grade) {
      case FAILED, DIVERGES, WORSE_THAN_HOLDING, HARDLY_BETTER -> unsound;
      case OSCILLATES, OVERSHOOTS, UNSETTLED -> swinging;
      case SLOW -> slow;
      case MISSES, STEADY_ERROR -> offset;
      case LIMITED -> LIMITED;
      case BREAKS_LIMIT -> TIGHTEN;
      case UNCONTROLLED, TRACKS -> "";
    };
  }

  private static Remedies ofPredictive(ControllerSettings settings, boolean leftTheData) {
    String longer =
        "Lengthen controller.horizon or plant.sampleTime until the horizon spans the plant's rise time.";
    String unsound = leftTheData ? MORE_DATA : longer;
    long tracked =
        IntStream.range(0, settings.outputs().size())
            .filter(output -> settings.weights().output(output) > 0)
            .count();
    String offset =
        settings.offsetFree().isEmpty() ? "Set controller.offsetFree to true." : unsound;
    return new Remedies(
        unsound,
        settings.weights().firstMove()
            ? "Raise weights.inputRate tenfold."
            : "Set weights.firstMove to true, and raise weights.inputRate if that is not enough.",
        longer + (leftTheData ? " " + MORE_DATA : ""),
        "Lower weights.inputRate, or hold each reference for longer.",
        tracked > settings.inputs().size()
            ? "There are more outputs to track than inputs, so give some a weights.output of 0."
            : offset);
  }
}
