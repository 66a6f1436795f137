package org.rokdeepc.report.tune;

import static org.rokdeepc.report.format.Quantities.count;
import static org.rokdeepc.report.format.Quantities.duration;
import static org.rokdeepc.report.format.Quantities.number;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rokdeepc.commission.tune.Tuning;
import org.rokdeepc.commission.tune.Tuning.PenaltyTrial;
import org.rokdeepc.commission.tune.Tuning.PredictorTrial;
import org.rokdeepc.commission.tune.Tuning.Search;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.PidController.Loop;
import org.rokdeepc.report.format.ConsoleLines;
import org.rokdeepc.report.format.Json;
import org.rokdeepc.report.format.Quantities;
import org.rokdeepc.report.format.ReportTable;
import org.rokdeepc.report.format.RowLayout;
import org.rokdeepc.report.html.Page;
import org.rokdeepc.scenario.ChosenKeys;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.task.Auto;

/** What tuning chose, what it tried and why, for the console, a page and a summary alike. */
public record TuningFigures(Tuning tuning) {
  private static final int LINE_WIDTH = 98;

  /** One search, and the reason for its outcome. */
  public record Part(String heading, ReportTable trials, String reason) {
    /** The table and the reason, for the console. */
    public String text() {
      return trials.text(Integer.MAX_VALUE) + "\n" + ConsoleLines.hanging("  ", reason, LINE_WIDTH);
    }
  }

  public String effort() {
    List<String> tried = new ArrayList<>();
    choice()
        .filter(it -> it.choice().trialSamples() > 0)
        .ifPresent(it -> tried.add(count(it.choice().candidates().size(), "trial")));
    tuning.predictors().ifPresent(all -> tried.add(count(all.trials().size(), "predictor")));
    tuning.penalties().ifPresent(all -> tried.add(count(all.trials().size(), "closed loop")));
    return "in "
        + duration(tuning.seconds())
        + (tried.isEmpty() ? "" : ", from " + String.join(" and ", tried));
  }

  /** The values that were {@code auto}, by their keys. */
  public Map<String, String> chosen() {
    Auto asked = tuning.asked();
    ControllerSettings settings = tuning.task().settings();
    Map<String, String> chosen = new LinkedHashMap<>();
    choice().ifPresent(it -> chosen.put("type", it.winner()));
    settings.signals().stream()
        .filter(asked::hasScaling)
        .forEach(signal -> chosen.put("scaling of " + signal.name(), scaling(signal)));
    if (asked.has(Auto.Key.PAST_WINDOW)) {
      chosen.put("pastWindow", Integer.toString(settings.pastWindow()));
    }
    if (settings.method() instanceof Method.Kernelized method) {
      if (asked.hasKernel()) {
        chosen.put("kernel", ChosenKeys.spell(method.kernel()));
      }
      if (asked.has(Auto.Key.GAMMA)) {
        chosen.put("gamma", number(method.gamma()));
      }
    }
    if (asked.has(Auto.Key.LAMBDA_K) || asked.has(Auto.Key.LAMBDA_G)) {
      String basis = tuning.penalties().isPresent() ? "" : " (by rule: there is no loop to close)";
      chosen.put("penalties", penalties(settings.method()) + basis);
    }
    if (asked.has(Auto.Key.LOOPS) || asked.hasType()) {
      chosen.putAll(gains(tuning.task().loops()));
    }
    return chosen;
  }

  /** The gains of each loop, by its pair and in the keys of a scenario. */
  public static Map<String, String> gains(List<Loop> loops) {
    Map<String, String> facts = new LinkedHashMap<>();
    for (Loop loop : loops) {
      StringJoiner gains = new StringJoiner(", ");
      for (Map.Entry<?, ?> key : ChosenKeys.keys(loop).entrySet()) {
        if (key.getValue() instanceof Double gain) {
          gains.add(key.getKey() + " " + Numbers.brief(gain));
        }
      }
      facts.put(loop.output() + " to " + loop.input(), gains.toString());
    }
    return facts;
  }

  /** The chosen values as aligned lines. */
  public String chosenText(String indent) {
    return ConsoleLines.aligned(indent, chosen(), ConsoleLines.UNWRAPPED);
  }

  public List<Part> parts() {
    return Stream.of(
            choice().map(ChoiceFigures::part),
            tuning.predictors().map(TuningFigures::predictors),
            tuning.penalties().map(TuningFigures::closedLoops))
        .flatMap(Optional::stream)
        .toList();
  }

  public Optional<ChoiceFigures> choice() {
    return tuning.choice().map(ChoiceFigures::new);
  }

  public void addTo(Page page) {
    page.heading(choice().isPresent() ? "What auto chose" : "Tuning");
    page.facts(chosen());
    for (Part part : parts()) {
      page.heading(part.heading());
      page.note(part.reason());
      page.table(part.trials());
    }
  }

  /** Adds its keys to a summary. */
  public Json json(Json summary) {
    return summary
        .with("seconds", tuning.seconds())
        .with("choice", choice().map(ChoiceFigures::json))
        .with("predictors", json(tuning.predictors(), TuningFigures::predictorLayout))
        .with("penalties", json(tuning.penalties(), TuningFigures::penaltyLayout));
  }

  private static Part predictors(Search<PredictorTrial> search) {
    PredictorTrial winner = search.winner();
    Class<?> type = winner.kernel().getClass();
    String reason =
        "The winner errs by %s of the outputs' standard deviation, over the horizon and on blocks of data that it was not fitted to.%s%s%s A longer window or a later type must be %s%% better to win, and errors far below %s%% count as equal."
            .formatted(
                error(winner),
                rival(
                    search,
                    "a shorter window, tried before the kernel was tuned,",
                    it -> it.pastWindow() < winner.pastWindow()),
                rival(search, "a longer window", it -> it.pastWindow() > winner.pastWindow()),
                rival(search, "another type of kernel", it -> !type.isInstance(it.kernel())),
                number(100 * Tuning.MARGIN),
                number(100 * Tuning.NEGLIGIBLE_ERROR));
    return new Part("Predictors tried", predictorLayout(search).table(search.trials()), reason);
  }

  private static String rival(
      Search<PredictorTrial> search, String kind, Predicate<PredictorTrial> test) {
    return search.trials().stream()
        .filter(test)
        .min(Comparator.comparingDouble(PredictorTrial::error))
        .map(best -> " The best with " + kind + " has " + error(best) + ".")
        .orElse("");
  }

  private static Part closedLoops(Search<PenaltyTrial> search) {
    String reason =
        "Each ran the scenario under other noise than its own. The search went from a cost of %s to %s, and stopped where a factor of 10 gained less than %s%%."
            .formatted(
                cost(search.trials().get(0)),
                cost(search.winner()),
                number(100 * Tuning.COST_MARGIN));
    return new Part("Closed loops tried", penaltyLayout(search).table(search.trials()), reason);
  }

  private static RowLayout<PredictorTrial> predictorLayout(Search<PredictorTrial> search) {
    return new RowLayout<PredictorTrial>()
        .figure("Kernel", "kernel", it -> ChosenKeys.spell(it.kernel()))
        .figure("Past window", "pastWindow", PredictorTrial::pastWindow)
        .figure("gamma", "gamma", PredictorTrial::gamma, Quantities::number)
        .field("heldOutError", PredictorTrial::error)
        .column("Held-out error", TuningFigures::error)
        .chosen(search.winner());
  }

  private static RowLayout<PenaltyTrial> penaltyLayout(Search<PenaltyTrial> search) {
    RowLayout<PenaltyTrial> layout = new RowLayout<>();
    for (String key : lambdas(search.winner().method()).keySet()) {
      layout.field(key, it -> it.method().penalties().get(key));
    }
    return layout
        .column("Penalties", it -> penalties(it.method()))
        .field("realisedCost", PenaltyTrial::cost)
        .column("Realised cost", TuningFigures::cost)
        .chosen(search.winner());
  }

  private static <T> List<Json> json(
      Optional<Search<T>> search, Function<Search<T>, RowLayout<T>> layout) {
    return search.map(all -> layout.apply(all).json(all.trials())).orElse(List.of());
  }

  private static String penalties(Method method) {
    return lambdas(method).entrySet().stream()
        .map(lambda -> lambda.getKey() + " " + number(lambda.getValue()))
        .collect(Collectors.joining(", "));
  }

  private static Map<String, Double> lambdas(Method method) {
    return new TreeMap<>(method.penalties()).descendingMap();
  }

  private static String scaling(Channel signal) {
    return "offset " + Numbers.brief(signal.offset()) + ", scale " + number(signal.scale());
  }

  private static String error(PredictorTrial trial) {
    return Double.isFinite(trial.error()) ? Numbers.rounded(100 * trial.error(), 3) + "%" : "n/a";
  }

  private static String cost(PenaltyTrial trial) {
    return Double.isFinite(trial.cost()) ? number(trial.cost()) : "plant failed";
  }
}
