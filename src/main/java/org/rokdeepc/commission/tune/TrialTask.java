package org.rokdeepc.commission.tune;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.rokdeepc.commission.experiment.OperatingRegion;
import org.rokdeepc.commission.experiment.RestingModel;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Solution;
import org.rokdeepc.control.Weights;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.control.problem.InputSet;
import org.rokdeepc.control.problem.SampleRow;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.Goal;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.RandomStream;
import org.rokdeepc.cosim.Reference;
import org.rokdeepc.cosim.Script;
import org.rokdeepc.cosim.collect.ExperimentLog;
import org.rokdeepc.cosim.collect.ExperimentRunner;
import org.rokdeepc.cosim.collect.Recording;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.DoubleArrays;
import org.rokdeepc.task.ControlTask;

/**
 * What every candidate is tried on: steps within the range of the run's references, and then a load
 * on the inputs. It has nothing else of the run.
 */
final class TrialTask {
  /** When each step comes, as a share of the trial, and where in the range it goes. */
  private static final double[] STEP_TIMES = {0.02, 0.27, 0.52};

  private static final double[] STEP_LEVELS = {0.95, 0.05, 0.6};
  private static final double LOAD_TIME = 0.77;

  /** In standard deviations of each input in the data. */
  private static final double LOAD = 0.25;

  /** The most by which a load may move an output at once, in the region's units. */
  private static final double HARDEST_LOAD = 0.4;

  /** Errors are averaged over so many samples, or noise would hide a small offset. */
  private static final int SMOOTHING = 5;

  /** How much more a breach of an output's limit weighs than an error. */
  private static final double BREACH_PRIORITY = 30;

  /**
   * How the inputs reach the plant, without the controller's knowledge.
   *
   * @param gain on their distance from rest
   * @param pole of a lag; 0 for none
   */
  record Actuator(double gain, double pole) {
    static final Actuator EXACT = new Actuator(1, 0);
  }

  private final ControlTask task;
  private final OperatingRegion region;
  private final int samples;
  private final double[] loads;
  private final Weights weights;

  /** The limits that join several outputs. */
  private final List<SampleRow> joining;

  TrialTask(ControlTask task, Samples data, RestingModel model, int samples) {
    double[] rest = model.outputs();
    this.task = task;
    this.samples = samples;
    double[] noise = task.wiring().noiseVariances().stream().mapToDouble(Math::sqrt).toArray();
    region = OperatingRegion.of(task, rest, noise);
    weights = task.startingWeights();
    ControllerSettings settings = task.settings();
    joining =
        SampleRow.joining(0, settings.outputs(), settings.outputConstraints(), settings.circles());
    loads = new double[task.wiring().inputs().size()];
    for (int c = 0; c < loads.length; c++) {
      double deviation = data.deviations[rest.length + c];
      loads[c] = Math.min(LOAD * deviation, HARDEST_LOAD / model.strength(c, deviation, region));
    }
  }

  /** Each candidate meets the same noise. */
  ExperimentRunner runner(PlantModel plant, Map<String, String> startValues, int startUpSamples) {
    long seed = RandomStream.TRIALS.generators(task.seed(), 1)[0].nextLong();
    Script script = new Script(task.run().script().clock(), startValues, List.of());
    ExperimentRunner runner =
        new ExperimentRunner(plant, task.wiring(), script, task.run().safeRange(), seed);
    runner.waitFirst(startUpSamples);
    runner.guard(region.runaway());
    return runner;
  }

  ExperimentRunner.Run run(
      ExperimentRunner runner,
      Controller controller,
      Actuator actuator,
      int horizon,
      int inputDelay) {
    Clock clock = runner.clock(samples);
    List<Reference> references = new ArrayList<>();
    for (int o = 0; o < region.rest().length; o++) {
      int output = o;
      int[] rows = Arrays.stream(STEP_TIMES).mapToInt(share -> (int) (share * samples)).toArray();
      references.add(
          new Reference.Steps(
              region.rest()[o],
              Arrays.stream(rows).mapToDouble(clock::time).toArray(),
              Arrays.stream(rows).mapToDouble(row -> reference(output, row)).toArray()));
    }
    Goal goal =
        task.goal().tracking(references, task.run().goal().preview(), task.run().script().clock());
    return runner.closeLoop(new Loaded(controller, actuator), goal, horizon, inputDelay, samples);
  }

  /** See {@link Choice.Candidate#score}. It is taken from the measurements, as on a real plant. */
  double score(ExperimentRunner.Run run) {
    if (run.ending() != ExperimentLog.Ending.COMPLETE) {
      return Double.POSITIVE_INFINITY;
    }
    ControllerSettings settings = task.settings();
    double sum = 0;
    for (int row = 0; row < samples; row++) {
      double cost = breachOfJoining(run.recording(), row + 1);
      for (int o = 0; o < settings.outputs().size(); o++) {
        cost += outputCost(run.recording().outputs().get(o).values(), o, row);
      }
      for (int c = 0; c < loads.length; c++) {
        double[] u = run.recording().inputs().get(c).values();
        Channel input = settings.inputs().get(c);
        double move = (u[row] - u[Math.max(0, row - 1)]) / input.scale();
        cost +=
            settings.weights().inputRate(c) * move * move
                + settings.weights().input(c) * Math.pow(input.scaled(u[row]), 2);
      }
      sum += Math.sqrt(cost);
    }
    return sum / samples;
  }

  private double breachOfJoining(Recording rows, int row) {
    List<Channel> outputs = task.settings().outputs();
    double[] y =
        DoubleArrays.of(
            outputs.size(), o -> outputs.get(o).scaled(rows.outputs().get(o).values()[row]));
    double squares =
        joining.stream()
            .mapToDouble(it -> Math.pow(Math.max(0, it.value(y) - it.bound()), 2))
            .sum();
    return BREACH_PRIORITY * Collections.max(weights.output()) * squares;
  }

  private double outputCost(double[] y, int output, int row) {
    Channel channel = task.settings().outputs().get(output);
    double target = reference(output, row);
    double error = 0;
    double breach = 0;
    int count = 0;
    for (int t = row;
        t < Math.min(samples, row + SMOOTHING) && reference(output, t) == target;
        t++) {
      error += y[t + 1] - target;
      breach += y[t + 1];
      count++;
    }
    breach = breach / count - channel.bounded(breach / count);
    // Smoothing must not hide a swing, so what a sample has beyond three deviations counts in full.
    double noise = 3 * Math.sqrt(task.wiring().noiseVariances().get(output));
    error = Math.max(Math.abs(error / count), Math.abs(y[row + 1] - target) - noise);
    double heaviest = Collections.max(weights.output());
    return (weights.output(output) * error * error + BREACH_PRIORITY * heaviest * breach * breach)
        / (channel.scale() * channel.scale());
  }

  /** Outputs step together, but each further one less far, so that they part as well. */
  double reference(int output, int row) {
    double value = region.rest()[output];
    for (int step = 0;
        step < STEP_TIMES.length && row >= (int) (STEP_TIMES[step] * samples);
        step++) {
      double share = 0.5 + (STEP_LEVELS[step] - 0.5) * (output % 2 == 0 ? 1 : 0.5);
      value =
          region.demanded().low(output)
              + share * (region.demanded().high(output) - region.demanded().low(output));
    }
    return value;
  }

  /** From its time on, the load adds to the inputs without the controller's knowledge. */
  private final class Loaded implements Controller {
    private final Controller inner;
    private final double[] last = task.wiring().restingInputs();
    private final Actuator actuator;
    private final double[] rest = last.clone();
    private final double[] lagged = last.clone();
    private final Consumer<double[]> allowed = InputSet.inPlantUnits(task.settings().task());
    private int row;

    Loaded(Controller inner, Actuator actuator) {
      this.inner = inner;
      this.actuator = actuator;
    }

    @Override
    public void step(double[] measured, double[][] reference, double[] input) {
      inner.step(measured, reference, input);
      for (int c = 0; c < input.length; c++) {
        double load = row >= LOAD_TIME * samples ? loads[c] : 0;
        double stronger = input[c] + (actuator.gain - 1) * (input[c] - rest[c]);
        lagged[c] = stronger + actuator.pole * (lagged[c] - stronger);
        input[c] = task.wiring().inputs().get(c).reachable(lagged[c] + load, last[c]);
      }
      allowed.accept(input);
      Vectors.copy(input, last);
      row++;
    }

    @Override
    public int inputCount() {
      return inner.inputCount();
    }

    @Override
    public Optional<Solution> lastSolution() {
      return Optional.empty();
    }
  }
}
