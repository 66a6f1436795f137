package org.rokdeepc.study.verdict;

import java.util.List;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.cosim.loop.ClosedLoop;
import org.rokdeepc.scenario.ControllerSpec;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.verdict.Verdict.Grade;
import org.rokdeepc.task.ControlTask;
import org.rokdeepc.task.DataSource;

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

  static final String NO_EFFECT =
      "The output goes just as it does with the inputs held. Check that plant.inputs names what drives it, and that the limits and gains let that move.";
  static final String COUPLED =
      "Several references step at once, so ramp them, or give this output more weights.output.";

  static final String PRICED =
      "The prices draw it away from there. For a smaller error, raise weights.output.";

  private static final String LIMITED =
      "If the reference is to be met, widen that limit; else ask for less.";
  private static final String TIGHTEN =
      "Limits hold for the prediction alone. Lower controller.risk under narx-mpc, name the cause under plant.disturbances, or set this limit tighter.";
  private static final String KEEP_SAFE =
      "safeMin and safeMax only end experiments, so give the output a min and a max inside them.";
  private static final String MORE_DAMPING = "Raise weights.inputRate tenfold.";
  private static final String LESS_DAMPING =
      "Lower weights.inputRate, or hold each reference for longer.";

  /**
   * For a scenario's controller, given what its solves reported.
   *
   * @param chosen whether {@code type: auto} chose it, so that its own keys are not the user's
   */
  public static Remedies of(Scenario scenario, boolean chosen, ClosedLoop loop) {
    ControlTask task = scenario.task();
    if (scenario.spec() instanceof ControllerSpec.None) {
      return forAll("No controller acts, so look to the plant and the script.");
    }
    if (scenario.spec() instanceof ControllerSpec.Block) {
      return forAll("Run the scenario that the block came from on this task, and export it anew.");
    }
    if (scenario.saved().isPresent()) {
      String retrain = "Train a new design on this plant and task.";
      return task.isPid()
          ? forAll(retrain)
          : new Remedies(
              retrain,
              MORE_DAMPING,
              MORE_DAMPING,
              LESS_DAMPING,
              unlessShortOfInputs(task, retrain));
    }
    if (task.isPid() && !chosen) {
      return new Remedies(
          "Check the signs and the pairing in controller.loops, and halve the gains.",
          "Halve kp and kd in controller.loops.",
          "Halve ki in controller.loops, and then kp if that is not enough.",
          "Raise kp and ki in controller.loops, or hold each reference for longer.",
          "Raise ki in controller.loops, and give each tracked output a loop.");
    }
    return chosen || !task.settings().method().formulation().readsWindows()
        ? ofLearnedModel(task)
        : ofPaper(task, SolveWarnings.leftTheData(loop.solves()));
  }

  private static Remedies forAll(String remedy) {
    return new Remedies(remedy, remedy, remedy, remedy, remedy);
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
      case FAILED, UNPROVEN, DIVERGES, WORSE_THAN_HOLDING, HARDLY_BETTER -> unsound;
      case OSCILLATES, OVERSHOOTS, UNSETTLED -> swinging;
      case SLOW -> slow;
      case MISSES, STEADY_ERROR -> offset;
      case LIMITED -> LIMITED;
      case UNSAFE -> KEEP_SAFE;
      case BREAKS_LIMIT -> TIGHTEN;
      case UNCONTROLLED, KEEPS_LIMITS, TRACKS -> "";
    };
  }

  /** Its horizon is long and it has no offset by design, so a fault points to the model. */
  private static Remedies ofLearnedModel(ControlTask task) {
    String data = betterData(task);
    return new Remedies(
        data,
        MORE_DAMPING,
        MORE_DAMPING + " If that is not enough, the model is poor. " + data,
        LESS_DAMPING,
        unlessShortOfInputs(task, data));
  }

  private static Remedies ofPaper(ControlTask task, boolean leftTheData) {
    ControllerSettings settings = task.settings();
    String longer =
        "lengthen controller.horizon or plant.sampleTime until the horizon spans the plant's rise time.";
    String auto = "Set controller.type to auto, or ";
    String unsound =
        auto
            + (leftTheData
                ? "get data that covers the range of the references, which this loop has left."
                : longer);
    return new Remedies(
        unsound,
        settings.weights().firstMove()
            ? MORE_DAMPING
            : "Set weights.firstMove to true, and raise weights.inputRate if that is not enough.",
        auto + longer,
        LESS_DAMPING,
        unlessShortOfInputs(
            task,
            settings.offsetFree().isEmpty() ? "Set controller.offsetFree to true." : unsound));
  }

  private static String betterData(ControlTask task) {
    if (task.data() instanceof DataSource.Logged) {
      return "Log more, with the inputs moved over the whole range of the references.";
    }
    return task.data() instanceof DataSource.Designed
        ? "Check that plant.sampleTime is about a tenth of the rise time, and raise data.samples."
        : "Set data.closedLoop to true, so that the model is learned where the loop works.";
  }

  private static String unlessShortOfInputs(ControlTask task, String remedy) {
    long tracked = task.startingWeights().output().stream().filter(weight -> weight > 0).count();
    return tracked > task.wiring().inputs().size()
        ? "There are more outputs to track than inputs, so give some a weights.output of 0."
        : remedy;
  }
}
