package org.rokdeepc.commission.tune;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rokdeepc.commission.experiment.RestingModel;
import org.rokdeepc.commission.experiment.TrialBudget;
import org.rokdeepc.commission.tune.Candidates.Entrant;
import org.rokdeepc.commission.tune.Choice.Candidate;
import org.rokdeepc.commission.tune.Choice.Kind;
import org.rokdeepc.commission.tune.SizeChoice.Size;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Schedule;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.collect.ExperimentLog;
import org.rokdeepc.support.DoubleArrays;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Median;
import org.rokdeepc.task.Auto;
import org.rokdeepc.task.ControlTask;
import org.rokdeepc.task.DataSource;

/** Chooses the controller of {@code type: auto}, by trials on the plant where there is one. */
final class Selection {
  private static final String TASK = "Trying controllers";

  /**
   * A later candidate must be better by this share, since one trial cannot tell them apart closer.
   */
  private static final double MARGIN = 0.015;

  /** Among candidates within this factor of the best score, the more robust one may win. */
  private static final double CLOSE = 1.15;

  /** A short trial may end before the best model's long plans pay off, so it gets more room. */
  private static final double FAVOURITE_CLOSE = 1.5;

  /** A plant on which a linear model errs less than so many times as much as one with kernels. */
  private static final double NEARLY_LINEAR = 1.25;

  private final ControlTask task;

  private final ExperimentLog experiments;
  private final Trainer trainer;
  private final Progress progress;
  private final Samples samples;
  private final Candidates candidates;

  /** For a task whose scaling is chosen. */
  Selection(ControlTask task, Trainer trainer, ExperimentLog experiments, Progress progress) {
    this.task = task;

    this.experiments = experiments;
    this.progress = progress;
    this.trainer = trainer;
    samples = Samples.of(trainer.data());
    candidates = new Candidates(task, trainer);
  }

  Tuning run(Optional<PlantModel> plant) {
    List<Fit> fits = progress.during("Fitting models", this::fits);
    Trainer best = trainer.withModel(fits.get(0));
    RestingModel atRest = RestingModel.of(fits.get(0), task.wiring(), rest(), samples.exogenous[0]);
    List<Size> sizes = sizes(fits, best, atRest);
    Entrant favourite = candidates.narx(sizes.get(0));
    if (plant.isEmpty() || (isEconomic() && !task.hasLoop())) {
      Candidate only = new Candidate(Kind.NARX_MPC, favourite.detail(), Double.NaN, "");
      String reason =
          "There is no %s to try controllers on, so narx-mpc takes the model that predicts the data best."
              .formatted(plant.isEmpty() ? "plant" : "run");
      return favourite.tuning().chosenBy(new Choice(List.of(only), only, 0, 0, reason), List.of());
    }
    if (isEconomic()) {
      return tryOnTheRun(plant.get(), favourite, sizes.get(0).horizon());
    }
    List<Map.Entry<Kind, Supplier<Entrant>>> entries = new ArrayList<>();
    entries.add(Map.entry(Kind.NARX_MPC, () -> favourite));
    entries.add(Map.entry(Kind.PID, () -> candidates.pid(best, plant)));
    if (sizes.size() > 1) {
      entries.add(Map.entry(Kind.NARX_MPC, () -> candidates.narx(sizes.get(1))));
    }
    // A trial of steps would not show the harmonics that its kernel adds.
    if (task.settings().periodic().isEmpty()) {
      entries.add(Map.entry(Kind.ROKDEEPC, () -> candidates.rokdeepc(fits.get(0).lags())));
    }
    return tryOn(plant.get(), atRest, entries, favourite);
  }

  /** Kernels that explain little would only add harmonics to a periodic signal. */
  private List<Fit> fits() {
    List<Fit> fits = Identification.fits(task, trainer.data(), experiments.models());
    if (task.settings().periodic().isEmpty() || fits.get(0).model().kernels() == 0) {
      return fits;
    }
    double[] least = fits.get(0).errors();
    return Identification.linear(task, trainer.data())
        .filter(
            it ->
                IntStream.range(0, least.length)
                    .allMatch(o -> it.errors()[o] < NEARLY_LINEAR * least[o]))
        .map(List::of)
        .orElse(fits);
  }

  private boolean isEconomic() {
    return !task.tracksAtStart() || task.scheduled().has(Schedule.Quantity.PRICE);
  }

  /** Kernels often predict a sample ahead better, and a day ahead worse, than a linear model. */
  private Tuning tryOnTheRun(PlantModel plant, Entrant favourite, int horizon) {
    List<Entrant> entrants = new ArrayList<>(List.of(favourite));
    if (favourite.tuning().trainer().model().orElseThrow().model().kernels() > 0) {
      Identification.linear(task, trainer.data())
          .ifPresent(fit -> entrants.add(candidates.narx(new Size(fit, horizon, List.of()))));
    }
    TrialBudget budget = budget();
    int length =
        Math.min(task.run().script().clock().samples(), budget.count() * budget.samples() / 2);
    List<Trials.Outcome> outcomes =
        progress.during(
            TASK, () -> entrants.stream().map(new EconomicTrial(task, plant, length)::of).toList());
    List<Candidate> tried =
        outcomes.stream()
            .map(it -> new Candidate(Kind.NARX_MPC, it.entrant().detail(), it.score(), it.mishap()))
            .toList();
    Candidate winner = Collections.min(tried, Comparator.comparingDouble(Candidate::score));
    String trials =
        "the run's first %d samples on the plant. The score is the mean cost of a sample"
            .formatted(length);
    int spent = experiments.plantSamples() + length * tried.size();
    return outcome(tried, winner, entrants.get(tried.indexOf(winner)), length, spent, trials);
  }

  private TrialBudget budget() {
    int all =
        task.data() instanceof DataSource.Designed designed
            ? designed.samples()
            : DataSource.Designed.USUAL_SAMPLES;
    return TrialBudget.of(all, experiments.startUpSamples());
  }

  /** The horizon is as long as helps, and in real time as the work allows. */
  private List<Size> sizes(List<Fit> fits, Trainer modelled, RestingModel model) {
    ControllerSettings own = task.settings();
    boolean open = task.auto().has(Auto.Key.HORIZON);
    int longest = ControllerSettings.longestHorizon(own.inputs().size(), own.outputs().size());
    int needed = open ? ScheduleSpan.of(task, model, longest) : own.horizon();
    int spanning = Math.max(own.horizon(), needed);
    if (isEconomic()) {
      return List.of(new Size(fits.get(0), spanning, List.of()));
    }
    HorizonChoice choice =
        new HorizonChoice(
            model,
            modelled.withWarmUp(Duration.ZERO),
            length -> new TrialTask(task, samples, model, length));
    ControllerSettings.Builder tried = own.toBuilder().weights(task.startingWeights());
    int horizon = open ? choice.from(tried.horizon(spanning).build()) : spanning;
    ControllerSettings full = tried.horizon(horizon).build();
    return new SizeChoice(
            task,
            trainer.data(),
            Math.max(needed, own.controlHorizon()),
            size -> choice.cost(full, size.fit(), size.horizon()))
        .of(fits, horizon);
  }

  /** Where the experiments began. */
  private double[] rest() {
    double[][] starts =
        trainer.data().experiments().stream().map(it -> it.outputs()[0]).toArray(double[][]::new);
    return DoubleArrays.of(starts[0].length, o -> Median.upper(DoubleArrays.column(starts, o)));
  }

  private Tuning tryOn(
      PlantModel plant,
      RestingModel model,
      List<Map.Entry<Kind, Supplier<Entrant>>> entries,
      Entrant favourite) {
    TrialBudget budget = budget();
    Trials trials =
        new Trials(
            task,
            new TrialTask(task, samples, model, budget.samples()),
            plant,
            experiments.startUpSamples());
    List<Candidate> tried = new ArrayList<>();
    Map<Integer, Entrant> usable = new TreeMap<>();
    int count = Math.min(budget.count(), entries.size());
    for (int i = 0; i < count; i++) {
      progress.update(TASK, i, count);
      try {
        Trials.Outcome outcome = trials.best(entries.get(i).getValue().get());
        Entrant entrant = outcome.entrant();
        String remark = outcome.mishap().isEmpty() ? entrant.remark() : outcome.mishap();
        tried.add(new Candidate(entrant.kind(), entrant.detail(), outcome.score(), remark));
        if (remark.isEmpty()) {
          usable.put(i, entrant);
        }
      } catch (InvalidInputException e) {
        if (i == 0) {
          throw e;
        }
        tried.add(
            new Candidate(entries.get(i).getKey(), "", Double.NaN, "not tried: " + e.getMessage()));
      }
    }
    TrialTask longer = new TrialTask(task, samples, model, 2 * budget.samples());
    int winner = winner(tried, usable, entrant -> trials.fragility(entrant, model, longer));
    progress.update(TASK, count, count);
    int spent = experiments.plantSamples() + trials.plantSamples();
    String what =
        "%d samples on the plant, with reference steps and a load. The score is the mean root of each sample's cost%s"
            .formatted(
                budget.samples(),
                task.run().family().isEmpty()
                    ? ""
                    : ", and the worst over the family's corners, for which the plant ran %d samples in all"
                        .formatted(spent));
    return outcome(
        List.copyOf(tried),
        tried.get(winner),
        usable.getOrDefault(winner, favourite),
        budget.samples(),
        spent,
        what);
  }

  /** Of those that are close, the one whose score is least once it is weighed by its fragility. */
  private static int winner(
      List<Candidate> tried, Map<Integer, Entrant> usable, ToDoubleFunction<Entrant> fragility) {
    double lowest = usable.keySet().stream().mapToDouble(i -> tried.get(i).score()).min().orElse(0);
    List<Integer> close =
        usable.keySet().stream()
            .filter(i -> tried.get(i).score() <= (i == 0 ? FAVOURITE_CLOSE : CLOSE) * lowest)
            .toList();
    int winner = close.isEmpty() ? 0 : close.get(0);
    double best = Double.POSITIVE_INFINITY;
    for (int i : close.size() > 1 ? close : List.<Integer>of()) {
      double weighed =
          tried.get(i).score() * fragility.applyAsDouble(Objects.requireNonNull(usable.get(i)));
      if (weighed < (1 - MARGIN) * best) {
        best = weighed;
        winner = i;
      }
    }
    return winner;
  }

  private Tuning outcome(
      List<Candidate> tried,
      Candidate winner,
      Entrant entrant,
      int trialSamples,
      int spent,
      String trials) {
    List<String> warnings = new ArrayList<>();
    String reason;
    if (Double.isInfinite(winner.score())) {
      reason =
          "No controller that may be used came through its trial, so this is the one with the best model.";
      warnings.add(
          "auto found no controller that came through its trial: under the chosen one %s. Raise data.samples, shorten plant.sampleTime, or narrow the references."
              .formatted(winner.remark()));
    } else {
      boolean isLowest = tried.stream().noneMatch(it -> it.score() < winner.score());
      reason =
          (isLowest
                  ? "It did best"
                  : "Nothing that may be used did clearly better, and was as robust,")
              + " in trials of "
              + trials
              + "; lower is better.";
    }
    return entrant
        .tuning()
        .chosenBy(new Choice(tried, winner, trialSamples, spent, reason), warnings);
  }
}
