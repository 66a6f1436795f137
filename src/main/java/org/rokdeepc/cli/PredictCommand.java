package org.rokdeepc.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.commons.cli.Option;
import org.rokdeepc.report.study.StudyReport;
import org.rokdeepc.study.batch.StudyPlan;
import org.rokdeepc.study.predict.Prediction;
import org.rokdeepc.study.predict.PredictionResult;
import org.rokdeepc.support.InvalidInputException;

/** {@code rokdeepc predict}. */
final class PredictCommand {
  private static final int USUAL_STEPS = 50;
  private static final int MOST_STEPS = 100_000;
  private static final Option STEPS =
      Command.option(
          "steps",
          "N|all",
          "How many samples to predict from each lead-in, or all in one free run. Default: "
              + USUAL_STEPS
              + ".");

  static final Command COMMAND =
      new Command(
          "predict",
          "Measure each method's open-loop prediction error on fresh data.",
          ScenarioOptions.OPERAND,
          Stream.concat(Stream.of(STEPS), StudyOptions.of("predict")).toList(),
          List.of(
              "predict scenarios/bilinear.yaml --repeats 20",
              "predict bench.yaml --set data.validation=other.csv --steps all"),
          PredictCommand::run);

  private PredictCommand() {}

  private static int run(Arguments arguments, Terminal terminal) {
    OptionalInt steps = steps(arguments);
    int threads = StudyOptions.threads(arguments);

    StudyPlan plan =
        StudyOptions.plan(
                Prediction.withEntries(ScenarioOptions.source(arguments)), arguments, terminal)
            .withoutPid();
    Path folder = StudyOptions.outputFolder(arguments, plan.scenario());
    StudyReport.PREDICTION.requireUsable(folder);
    Prediction prediction =
        new Prediction(plan, steps, StudyOptions.repeats(arguments), terminal::warn);
    PredictionResult result = terminal.showing(progress -> prediction.run(threads, progress));
    return StudyOptions.report(result.shown(), () -> StudyReport.write(result, folder), terminal);
  }

  private static OptionalInt steps(Arguments arguments) {
    if (arguments.text(STEPS).filter("all"::equalsIgnoreCase).isPresent()) {
      return OptionalInt.empty();
    }
    try {
      return OptionalInt.of(arguments.count(STEPS, MOST_STEPS).orElse(USUAL_STEPS));
    } catch (InvalidInputException e) {
      throw new InvalidInputException(e.getMessage() + " Or give all.", e);
    }
  }
}
