package org.rokdeepc.study.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.SolverSettings;
import org.rokdeepc.cosim.Family;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.scenario.ControllerSpec;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.scenario.ScenarioSource;
import org.rokdeepc.support.Errors;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.RunFailedException;

/**
 * What a comparison or a test of predictors covers: each entry of {@code compare}, for each
 * combination of the varied keys, for each repeat. Every combination is checked when it is made.
 *
 * @param scenario before any key is varied
 */
public record StudyPlan(Scenario scenario, List<Case> cases, int repeats) {
  /** Every run's figures are held in memory. */
  public static final int MOST_RUNS = 500_000;

  private static final String USUAL_METHODS =
      "compare={%3$srokdeepc: {type: rokdeepc%2$s}, kernel-mpc: {type: kernel-mpc%1$s},"
          + " deepc: {type: deepc%1$s}, koopman-mpc: {type: koopman-mpc%1$s}%4$s}";

  /** Beside {@code auto} the paper's methods are tuned too, since it gives them no settings. */
  private static final String RIVALS_OF_AUTO =
      "compare={auto: {}%%s, rokdeepc: {type: rokdeepc, %1$s, kernel: auto, gamma: auto, lambdaK: auto, lowRank: {rank: 500}}, deepc: {type: deepc, %1$s}}"
          .formatted(
              "horizon: 12, pastWindow: auto, lambdaG: auto, offsetFree: true, weights: {firstMove: true}");

  /**
   * One entry of {@code compare} in one case.
   *
   * @param chosen the assignments that took the place of its controller's {@code auto}
   */
  public record Entry(String name, Scenario scenario, List<String> chosen) {
    /** A description, with what was chosen. */
    public String noting(String description) {
      return chosen.isEmpty()
          ? description
          : description + "; auto chose " + String.join(", ", chosen);
    }
  }

  /** One combination of the varied keys. Its own controller is the yardstick of its entries. */
  public record Case(Map<String, String> values, Scenario scenario, List<Entry> entries) {
    /** Repeats count on from the scenario's seed, so that {@code run --seed} redoes any of them. */
    public long seed(int repeat) {
      return scenario.seed() + repeat;
    }

    Case with(List<Entry> others) {
      return new Case(values, scenario, others);
    }

    public Stream<Scenario> scenarios() {
      return entries.stream().map(Entry::scenario);
    }

    Case withoutPid() {
      List<Entry> others = entries.stream().filter(it -> !it.scenario.task().isPid()).toList();
      return others.isEmpty() ? this : with(others);
    }

    public List<String> valuesOf(Predicate<String> keys) {
      return values.keySet().stream().filter(keys).map(values::get).toList();
    }

    /**
     * The trial of an entry that got no controller or predictor. In the first repeat the settings
     * are to blame, and the study stops; a later one had bad luck with its data, and just counts.
     */
    public Trial unstarted(Entry entry, int repeat, RuntimeException error) {
      if (repeat > 0) {
        return Trial.failed(seed(repeat), String.valueOf(error.getMessage()));
      }
      String place = entry.name() + (values.isEmpty() ? "" : " with " + Family.label(values));
      throw error instanceof InvalidInputException invalid
          ? invalid.at(place)
          : new RunFailedException(place + ": " + error.getMessage(), error);
    }
  }

  /**
   * A scenario without {@code compare} gets the paper's four types and a PID, after its block, its
   * saved design or its narx-mpc; one of {@code type: auto} gets tuned rivals.
   *
   * @param sweeps lists of the form key.path=a,b,c
   */
  public static StudyPlan of(ScenarioSource source, List<String> sweeps, int repeats) {
    ScenarioSource complete =
        source.compared().isEmpty() ? withUsualMethods(source, sweeps) : source;
    StudyPlan plan = new StudyPlan(complete.resolve(), casesOf(complete, sweeps), repeats);
    if (plan.runs() > MOST_RUNS) {
      throw new InvalidInputException(
          "the study has %s runs, and the limit is %s. Use fewer repeats, values or entries."
              .formatted(plan.runs(), MOST_RUNS));
    }
    return plan;
  }

  private StudyPlan withEach(UnaryOperator<Case> change) {
    return new StudyPlan(scenario, cases.stream().map(change).toList(), repeats);
  }

  /** With one more entry in every case, which has the settings of the case's own controller. */
  public StudyPlan with(String name, ControllerSpec.Own controller) {
    if (cases.stream().flatMap(one -> one.entries.stream()).anyMatch(it -> it.name.equals(name))) {
      throw new InvalidInputException(
          "the comparison has an entry '%s' already. Choose another name.".formatted(name));
    }
    return withEach(
        one -> {
          Entry own = new Entry(name, one.scenario.with(controller), List.of());
          return one.with(Stream.concat(one.entries.stream(), Stream.of(own)).toList());
        });
  }

  /** Without the entries that are a PID, unless a case has no others. */
  public StudyPlan withoutPid() {
    return withEach(Case::withoutPid);
  }

  /** With every {@code auto} chosen for the closed loop, as a comparison needs it. */
  public StudyPlan tuned(Progress progress) {
    if (cases.stream().noneMatch(CaseTuning::isNeeded)) {
      return this;
    }
    cases.forEach(one -> one.scenario().requireLoop());
    try (Plants plants = new Plants()) {
      plants.check(cases);
      return withEach(one -> tuned(one, plants.of(one), progress));
    }
  }

  /** A member of a sweep that cannot be tuned stays open, and each of its runs tells why. */
  private static Case tuned(Case one, PlantModel plant, Progress progress) {
    try {
      return CaseTuning.onPlant(one, plant, true, progress);
    } catch (InvalidInputException | RunFailedException e) {
      if (one.values().isEmpty()) {
        throw e;
      }
      return one;
    }
  }

  public long runs() {
    return cases.stream().mapToLong(one -> one.entries().size()).sum() * repeats;
  }

  /** What is allowed in the settings, but probably not meant. */
  public List<String> warnings() {
    return cases.stream()
        .flatMap(one -> Stream.concat(Stream.of(one.scenario()), one.scenarios()))
        .flatMap(each -> each.warnings().stream())
        // A sweep is bound to reach some controllers that have no use for its key.
        .filter(warning -> !warning.startsWith(Sweep.PLACE + ": controller."))
        .distinct()
        .toList();
  }

  public String describeSeeds() {
    if (cases.stream().anyMatch(one -> one.seed(0) != cases.get(0).seed(0))) {
      return repeats == 1 ? "for each seed" : "with " + repeats + " repeats from each seed";
    }
    Case first = cases.get(0);
    return repeats == 1
        ? "with seed " + first.seed(0)
        : "with seeds " + first.seed(0) + " to " + first.seed(repeats - 1);
  }

  /** The PID is left out where a case has too few samples for its model. */
  private static ScenarioSource withUsualMethods(ScenarioSource source, List<String> sweeps) {
    ScenarioSource all = withoutUnable(withUsualMethods(source, true));
    try {
      casesOf(all, sweeps);
      return all;
    } catch (InvalidInputException e) {
      return withoutUnable(withUsualMethods(source, false));
    }
  }

  /** Narx-mpc takes tasks that its rivals refuse, such as those with prices. */
  private static ScenarioSource withoutUnable(ScenarioSource source) {
    if (!(source.resolve().controller().method() instanceof Method.NarxMpc)) {
      return source;
    }
    ScenarioSource able = source;
    for (Map.Entry<String, ScenarioSource> entry : source.compared().entrySet()) {
      try {
        entry.getValue().resolve();
      } catch (InvalidInputException e) {
        able = able.with("compare." + entry.getKey() + "=null", "compare");
      }
    }
    return able;
  }

  private static ScenarioSource withUsualMethods(ScenarioSource source, boolean withPid) {
    Scenario scenario = source.resolve();
    if (scenario.task().auto().hasType()) {
      return source.with(RIVALS_OF_AUTO.formatted(withPid ? ", pid: {type: pid}" : ""), "compare");
    }
    boolean block = scenario.spec() instanceof ControllerSpec.Block;
    boolean saved = scenario.saved().isPresent();
    boolean narx = scenario.controller().method() instanceof Method.NarxMpc;
    String forAll = block || saved ? ", file: null" : "";
    // The paper's own algorithm is for RoKDeePC alone.
    boolean byGradient =
        scenario.controller().solver().algorithm() == SolverSettings.Algorithm.PROJECTED_GRADIENT;
    return source.with(
        USUAL_METHODS.formatted(
            forAll + (byGradient ? ", solver: null" : ""),
            forAll,
            block ? "block: {}, " : saved ? "saved: {}, " : narx ? "narx-mpc: {}, " : "",
            withPid ? ", pid: {type: pid" + forAll + "}" : ""),
        "compare");
  }

  private static List<Case> casesOf(ScenarioSource source, List<String> sweeps) {
    return Sweep.combinations(sweeps).stream().map(values -> caseOf(source, values)).toList();
  }

  private static Case caseOf(ScenarioSource unvaried, Map<String, String> values) {
    ScenarioSource source = unvaried;
    for (Map.Entry<String, String> value : values.entrySet()) {
      source = source.with(value.getKey() + "=" + value.getValue(), Sweep.PLACE);
    }
    Scenario scenario = source.resolve();
    List<Entry> entries = new ArrayList<>();
    source.compared().forEach((name, variant) -> entries.add(entryOf(name, variant)));
    if (entries.isEmpty()) {
      throw new InvalidInputException(Sweep.PLACE + " leaves compare empty. Keep an entry in it.");
    }
    return new Case(values, scenario, List.copyOf(entries));
  }

  private static Entry entryOf(String name, ScenarioSource source) {
    return Errors.at("compare." + name, () -> new Entry(name, source.resolve(), List.of()));
  }
}
