package org.rokdeepc.commission.tune;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.task.Auto;
import org.rokdeepc.task.ControlTask;

/**
 * How the {@code auto} settings of a task were chosen.
 *
 * @param task with the chosen values in their place
 * @param trainer of the data, with the one-step model where the controller rests on one
 * @param asked what was left to be chosen
 * @param predictors empty when the past window, the kernel and γ were all given
 * @param penalties empty when λg and λk were given, or there was no loop to close
 * @param warnings what the user should know of the choice
 * @param choice of the controller itself, under {@code type: auto}
 */
public record Tuning(
    ControlTask task,
    Trainer trainer,
    Auto asked,
    Optional<Search<PredictorTrial>> predictors,
    Optional<Search<PenaltyTrial>> penalties,
    double seconds,
    List<String> warnings,
    Optional<Choice> choice) {
  /** The share by which a longer window or another type of kernel must lower the error to win. */
  public static final double MARGIN = 0.02;

  /** Errors far below this count as equal, or data without noise would push every setting out. */
  public static final double NEGLIGIBLE_ERROR = 0.002;

  /** The share by which other penalties must lower the cost to win. */
  public static final double COST_MARGIN = 0.01;

  /** All that was tried, in order, and the winner among it. */
  public record Search<T>(List<T> trials, T winner) {}

  /**
   * A kernel on a past window, with its best γ.
   *
   * @param error the RMS error on held-out blocks, in standard deviations of the outputs
   */
  public record PredictorTrial(Kernel kernel, int pastWindow, double gamma, double error) {}

  /** A method's mean realised cost in the trial runs; infinite when the plant failed. */
  public record PenaltyTrial(Method method, double cost) {}

  /** Without a search to show. */
  public static Tuning of(ControlTask task, Trainer trainer, List<String> warnings) {
    return new Tuning(
        task,
        trainer,
        Auto.NONE,
        Optional.empty(),
        Optional.empty(),
        0,
        warnings,
        Optional.empty());
  }

  /** As the winner among candidates, whose own searches are not shown. */
  Tuning chosenBy(Choice trials, List<String> doubts) {
    List<String> all = Stream.concat(warnings.stream(), doubts.stream()).toList();
    return new Tuning(
        task,
        trainer,
        asked,
        Optional.empty(),
        Optional.empty(),
        seconds,
        all,
        Optional.of(trials));
  }

  public Tuning answering(Auto open, double elapsedSeconds) {
    return new Tuning(task, trainer, open, predictors, penalties, elapsedSeconds, warnings, choice);
  }

  /** Whether a warning of training is about a λk that has since proved itself on the plant. */
  public boolean dispels(String warning) {
    return penalties.isPresent()
        && asked.has(Auto.Key.LAMBDA_K)
        && warning.startsWith(Auto.Key.LAMBDA_K.word() + " ");
  }
}
