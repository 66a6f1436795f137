package org.rokdeepc.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.apache.commons.cli.Option;
import org.rokdeepc.linalg.Linalg;
import org.rokdeepc.report.study.StudyReport;
import org.rokdeepc.study.batch.StudyPlan;
import org.rokdeepc.study.batch.StudyResult;
import org.rokdeepc.study.predict.Prediction;
import org.rokdeepc.study.predict.PredictionResult;
import org.rokdeepc.support.InvalidInputException;

/** {@code rokdeepc predict}. */
final class PredictCommand implements Command {
  private static final int USUAL_STEPS = 50;
  private static final int MOST_STEPS = 100_000;
  private static final Option STEPS =
      Command.option(
          "steps",
          "N|all",
          "How many samples to predict from each lead-in, or all in one free run. Default: "
              + USUAL_STEPS
              + ".");

  @Override
  public String name() {
    return "predict";
  }

  @Override
  public String summary() {
    return "Measure each method's open-loop prediction error on fresh data.";
  }

  @Override
  public String operand() {
    return ScenarioOptions.OPERAND;
  }

  @Override
  public List<Option> options() {
    return List.of(
        STEPS,
        StudyOptions.REPEATS,
        StudyOptions.VARY,
        StudyOptions.out(this),
        ScenarioOptions.SET,
        ScenarioOptions.SEED,
        StudyOptions.THREADS);
  }

  @Override
  public List<String> examples() {
    return List.of(
        "predict scenarios/bilinear.yaml --repeats 20",
        "predict bench.yaml --set data.validation=other.csv --steps all");
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    OptionalInt steps = steps(arguments);
    int threads = StudyOptions.threads(arguments);
    Linalg.loadInBackground();
    StudyPlan plan =
        StudyOptions.plan(
                Prediction.withEntries(ScenarioOptions.source(arguments)), arguments, terminal)
            .withoutPid();
    Path folder = StudyOptions.outputFolder(this, arguments, plan.scenario());
    StudyReport.requireUsable(StudyResult.Kind.PREDICTION, folder);
    PredictionResult result;
    try (ProgressBars progress = terminal.progress()) {
      result =
          Prediction.run(
              plan, steps, StudyOptions.repeats(arguments), threads, progress, terminal::warn);
    }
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
