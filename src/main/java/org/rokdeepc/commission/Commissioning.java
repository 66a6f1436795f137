package org.rokdeepc.commission;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.Family;
import org.rokdeepc.cosim.Goal;
import org.rokdeepc.cosim.OutputRange;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Reference;
import org.rokdeepc.cosim.SampledModel;
import org.rokdeepc.cosim.Script;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.collect.TrainingData;
import org.rokdeepc.cosim.sampled.SampledPlant;
import org.rokdeepc.data.DataMatrices;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.design.Connection;
import org.rokdeepc.design.Design;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Require;
import org.rokdeepc.support.Suggestions;
import org.rokdeepc.task.Auto;
import org.rokdeepc.task.ControlTask;
import org.rokdeepc.task.DataSource;
import org.rokdeepc.task.RunConditions;

/**
 * Designs a controller for a plant written in Java, or from its data, exactly as {@code rokdeepc
 * run} does for an FMU or a log. Everything is in the plant's own units: a signal with offset 0 and
 * scale 1 is scaled from the data.
 *
 * <pre>{@code
 * Design design =
 *     Commissioning.auto(2.0, List.of(Channel.named("pump").withBounds(0, 10)), List.of(Channel.named("level")))
 *         .setPoints("level", 0.6, 1.4)
 *         .onPlant(Tank::new);
 * }</pre>
 */
public final class Commissioning {
  private static final String PLACE = "the task";

  private final ControllerSettings settings;
  private final double sampleTimeSeconds;
  private final Set<Auto.Key> open;
  private final Map<String, double[]> setPoints = new HashMap<>();
  private final Map<String, double[]> safeRanges = new HashMap<>();
  private final Map<String, Double> noiseVariances = new HashMap<>();
  private int inputDelay;
  private int samples = DataSource.Designed.USUAL_SAMPLES;
  private long seed = 1;

  private Commissioning(double sampleTimeSeconds, ControllerSettings settings, Set<Auto.Key> open) {
    Require.positive("sampleTime", sampleTimeSeconds);
    this.sampleTimeSeconds = sampleTimeSeconds;
    this.settings = settings;
    this.open = open;
  }

  /** For the best of narx-mpc, RoKDeePC and a PID, as {@code type: auto} chooses it. */
  public static Commissioning auto(
      double sampleTimeSeconds, List<Channel> inputs, List<Channel> outputs) {
    return auto(sampleTimeSeconds, ControllerSettings.builder(inputs, outputs).narxMpc().build());
  }

  /**
   * Likewise, with the disturbances, weights and constraints of some settings for narx-mpc. Their
   * horizon may be lengthened, unless they have constraints.
   */
  public static Commissioning auto(double sampleTimeSeconds, ControllerSettings settings) {
    if (settings.method().formulation().readsWindows()) {
      throw new InvalidInputException(
          "auto starts from narx-mpc, not from %s. Call narxMpc() on the settings' builder."
              .formatted(settings.label()));
    }
    boolean constrained =
        !settings.inputConstraints().isEmpty() || !settings.outputConstraints().isEmpty();
    return new Commissioning(
        sampleTimeSeconds,
        settings.toBuilder()
            .method(settings.method().withAdapt(true))
            .risk(
                settings.risk() < ControllerSettings.NO_BACK_OFF
                    ? settings.risk()
                    : ControllerSettings.USUAL_RISK)
            .build(),
        constrained ? Set.of(Auto.Key.TYPE) : Set.of(Auto.Key.TYPE, Auto.Key.HORIZON));
  }

  /** For the method of these settings, with its parameters as they are. */
  public static Commissioning of(double sampleTimeSeconds, ControllerSettings settings) {
    return new Commissioning(sampleTimeSeconds, settings, Set.of());
  }

  /** The range over which an output will be asked to move. Experiments and trials cover it. */
  public Commissioning setPoints(String output, double lowest, double highest) {
    Require.finite("the lowest set point", lowest);
    Require.nonNegative("the highest set point less the lowest", highest - lowest);
    setPoints.put(among(settings.outputs(), output), new double[] {lowest, highest});
    return this;
  }

  /** An experiment ends as soon as the output leaves this range. An end may be infinite. */
  public Commissioning safeRange(String output, double min, double max) {
    Require.positiveLimit("the safe range's max less its min", max - min);
    safeRanges.put(among(settings.outputs(), output), new double[] {min, max});
    return this;
  }

  /**
   * The noise on the measurement of an output or a disturbance. It is added to a plant's values.
   */
  public Commissioning noiseVariance(String signal, double variance) {
    Require.nonNegative("noiseVariance", variance);
    noiseVariances.put(among(measured(), signal), variance);
    return this;
  }

  /** The samples from the controller's decision until the plant receives it; 0 unless set. */
  public Commissioning inputDelay(int delay) {
    Require.between(
        "inputDelay", delay, 0, Math.min(Connection.LONGEST_DELAY, settings.horizon() - 1));
    inputDelay = delay;
    return this;
  }

  /** The most samples that the plant runs for, trials included; 5,000 unless set. */
  public Commissioning samples(int most) {
    Require.between("samples", most, DataSource.Designed.LEAST_SAMPLES, DataMatrices.MOST_COLUMNS);
    samples = most;
    return this;
  }

  /** The same seed gives the same design; 1 unless set. */
  public Commissioning seed(long other) {
    seed = other;
    return this;
  }

  /**
   * Experiments on the plant, learns its model, and tries the candidates on it.
   *
   * @param plants gives a new plant, at its start, whenever it is asked
   * @throws InvalidInputException if the plant's data supports no controller
   * @throws org.rokdeepc.support.RunFailedException if no experiment on it lasts
   */
  public Design onPlant(Supplier<? extends SampledPlant> plants) {
    Script script = new Script(clock().withSamples(samples), Map.of(), List.of());
    ControlTask task =
        task(
            new DataSource.Designed(
                script, samples, Optional.empty(), open.contains(Auto.Key.TYPE)));
    PlantModel plant =
        new SampledModel(
            "written in Java",
            task.wiring(),
            task.wiring().causes().stream().mapToDouble(Channel::resting).toArray(),
            signal -> "",
            (causes, clock, warnings) -> plants.get());
    return Designer.of(task, Optional.of(plant), Progress.NONE).design(task).design();
  }

  /**
   * Learns from recorded experiments, whose inputs are those that the plant received. With no plant
   * to try candidates on, {@code auto} gives narx-mpc.
   *
   * @throws InvalidInputException if the data supports no controller
   */
  public Design onData(Dataset data) {
    ControlTask task = task(new DataSource.Recorded());
    Wiring wiring = task.wiring();
    if (data.inputCount() != wiring.causes().size()
        || data.outputCount() != wiring.outputs().size()) {
      throw new InvalidInputException(
          "the data has %d inputs and %d outputs. Give it the columns %s and %s."
              .formatted(
                  data.inputCount(),
                  data.outputCount(),
                  wiring.causeNames(),
                  wiring.outputNames()));
    }
    TrainingData recorded =
        TrainingData.of(data.experiments(), sampleTimeSeconds, wiring, signal -> "");
    return new Designer(recorded, Optional.empty(), Progress.NONE).design(task).design();
  }

  private ControlTask task(DataSource data) {
    Wiring wiring =
        new Wiring(
            settings.inputs(),
            settings.outputs(),
            settings.disturbances(),
            measured().stream().map(it -> noiseVariances.getOrDefault(it.name(), 0.0)).toList(),
            List.of(),
            inputDelay);
    List<String> names = settings.signals().stream().map(Channel::name).toList();
    if (Set.copyOf(names).size() < names.size()) {
      throw new InvalidInputException(
          "the signals are " + names + ". Give each a name of its own.");
    }
    Set<String> unscaled =
        settings.signals().stream()
            .filter(signal -> signal.offset() == 0 && signal.scale() == 1)
            .map(Channel::name)
            .collect(Collectors.toSet());
    Goal goal = new Goal(wiring.outputNames().stream().map(this::reference).toList(), false);
    OutputRange safe = new OutputRange(safeEnds(0), safeEnds(1));
    RunConditions run =
        new RunConditions(
            new Script(clock(), Map.of(), List.of()), goal, safe, Family.NONE, seed, false);
    return new ControlTask(
        PLACE,
        wiring,
        settings,
        List.of(),
        Map.of(),
        new Auto(open, unscaled, unscaled),
        data,
        run);
  }

  /** Where a run has no length, only the values of its steps count. */
  private Reference reference(String output) {
    double[] values = setPoints.getOrDefault(output, new double[0]);
    return new Reference.Steps(Double.NaN, new double[values.length], values);
  }

  private List<Double> safeEnds(int end) {
    double[] none = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    return settings.outputs().stream()
        .map(it -> safeRanges.getOrDefault(it.name(), none)[end])
        .toList();
  }

  private Clock clock() {
    return new Clock(0, sampleTimeSeconds, 0, 0);
  }

  private List<Channel> measured() {
    return Stream.concat(settings.outputs().stream(), settings.disturbances().stream()).toList();
  }

  private static String among(List<Channel> signals, String name) {
    List<String> names = signals.stream().map(Channel::name).toList();
    if (!names.contains(name)) {
      throw new InvalidInputException(
          "the task measures no '%s'. %s".formatted(name, Suggestions.hint(name, names)));
    }
    return name;
  }
}
