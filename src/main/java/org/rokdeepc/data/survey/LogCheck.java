package org.rokdeepc.data.survey;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.survey.FeedbackDetector.Drive;

/**
 * Says whether a log shows what the inputs do to the plant. Experiments of our own always do, and a
 * log may not, however well a model fits it.
 */
public final class LogCheck {
  /** Below this F statistic, and this fit in free run, no input has an effect on an output. */
  private static final double NO_EFFECT = 2;

  private static final double POOR_FIT = 0.2;

  /** Of all inputs together, so that an effect is also found behind a dead time. */
  private static final int MOST_LAGS = 80;

  private static final int ROWS_PER_LAG = 10;

  private final Dataset data;
  private final List<String> outputs;
  private final Drive drive;
  private final String feedback;

  /**
   * @param inputs the names of the data's first input columns; any others are disturbances
   */
  public LogCheck(Dataset data, List<String> inputs, List<String> outputs) {
    this.data = data;
    this.outputs = outputs;
    List<Drive> drives = FeedbackDetector.of(data, inputs.size());
    drive = Collections.max(drives);
    feedback =
        "the log was taken under feedback: a controller seems to move '%s' in answer to the outputs"
            .formatted(
                IntStream.range(0, inputs.size())
                    .filter(c -> drives.get(c) == drive)
                    .mapToObj(inputs::get)
                    .collect(Collectors.joining("', '")));
  }

  public boolean isUnderFeedback() {
    return drive != Drive.OPEN_LOOP;
  }

  /**
   * Why no controller from this log is to be trusted, with the test that would give a better one.
   */
  public Optional<String> flaw() {
    return switch (drive) {
      case EXCITED_LOOP -> Optional.empty();
      case LOOP_ALONE ->
          Optional.of(
              feedback
                  + ", and too little moves it from outside the loop. Such a log shows the controller and not the plant, so use no controller learned from it. Log 20 or more steps of the set point, or of the input in manual, each larger than the output's own swings and held until it settles.");
      case OPEN_LOOP ->
          ignoringOutput()
              .map(
                  "no input has a measurable effect on '%s' in the log, so use no controller learned from it. Check the choice of columns, or log steps of the inputs that move this output clearly."
                      ::formatted);
    };
  }

  /**
   * The flaw, or else what feedback means for the method.
   *
   * @param modelsLoad whether the method learns the load beside the plant, as narx-mpc does
   */
  public Optional<String> warning(boolean modelsLoad) {
    String consequence =
        modelsLoad
            ? ". Moves from outside the loop show the plant, so it is identified together with the load. A free run lacks that load, and fits less well than the model deserves."
            : ", which biases this method. Use controller.type: auto or narx-mpc, or log steps of the input in manual.";
    return drive == Drive.EXCITED_LOOP ? Optional.of(feedback + consequence) : flaw();
  }

  private Optional<String> ignoringOutput() {
    int order = Arx.highestOrder(data);
    if (order == 0) {
      return Optional.empty();
    }
    int m = data.inputCount();
    int p = data.outputCount();
    Regression.Row own = (part, t) -> Arrays.copyOf(Arx.regressor(part, t, order), order * p);
    int window =
        IntStream.rangeClosed(order, Math.max(order, MOST_LAGS / m))
            .filter(lags -> Regression.rows(data, lags) > ROWS_PER_LAG * lags * m)
            .max()
            .orElse(order);
    Regression.Row past =
        (part, t) ->
            IntStream.range(0, window * m).mapToDouble(i -> part.input(t - i / m, i % m)).toArray();
    // An effect may be even, and lost on a linear model.
    Regression.Row squares =
        (part, t) ->
            IntStream.range(0, m).mapToDouble(c -> Math.pow(part.input(t, c), 2)).toArray();
    Regression without = new Regression(data, window, own, Arx::outputs);
    Regression with = new Regression(data, window, own.and(past).and(squares), Arx::outputs);
    return IntStream.range(0, p)
        .filter(o -> with.gainOver(without, o) < NO_EFFECT * (window + 1) * m)
        .filter(o -> new ArxAnalysis(data).fit(o) < POOR_FIT)
        .mapToObj(outputs::get)
        .findFirst();
  }
}
