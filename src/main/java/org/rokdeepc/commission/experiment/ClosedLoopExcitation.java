package org.rokdeepc.commission.experiment;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.SolverSettings;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.control.Weights;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.problem.InputSet;
import org.rokdeepc.cosim.Driver;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.task.ControlTask;

/**
 * Takes the plant from one random reference to the next under narx-mpc, with dither on the inputs.
 * Its scaling and weights are its own, so that it neither rings a plant nor idles whatever the
 * user's are.
 */
final class ClosedLoopExcitation {
  private static final double RATE_WEIGHT = 0.1;

  /** How much more a move costs a controller that has only the probe to go on. */
  private static final double GENTLE = 4;

  private static final double DITHER = 0.1;
  private static final double DITHER_HOLD = 2.5;
  private static final int SHORTEST_HOLD = 15;
  private static final int LONGEST_HOLD = 60;

  /** An input's unit moves the outputs by at most so many of theirs within a few samples. */
  private static final double STRONGEST = 4;

  /**
   * An input without bounds may go so many times its reach, once the model is past its first round.
   */
  private static final double MOST_REACHES = 4;

  /** Data needs no exact optimum. */
  private static final SolverSettings ROUGH =
      SolverSettings.DEFAULT.withTolerance(5e-3).withMaxIterations(5);

  private final OperatingRegion region;
  private final double coverage;
  private final Random random;
  private final Trainer trainer;
  private final ControllerSettings settings;

  /**
   * For one round.
   *
   * @param reaches the range of each input
   * @param coverage the share of the region to cover
   */
  ClosedLoopExcitation(
      ControlTask task,
      OperatingRegion region,
      Dataset data,
      Fit model,
      double[] reaches,
      double coverage,
      Random random) {
    Wiring wiring = task.wiring();
    this.region = region;
    this.coverage = coverage;
    this.random = random;
    trainer = new Trainer(data, Duration.ZERO).withModel(model);
    double[] resting = wiring.restingInputs();
    RestingModel atRest =
        RestingModel.of(model, wiring, region.rest(), data.experiments().get(0).inputs()[0]);
    List<Channel> inputs = new ArrayList<>();
    for (int c = 0; c < resting.length; c++) {
      Channel input = wiring.inputs().get(c);
      double unit = Math.min(reaches[c], STRONGEST / atRest.strength(c, reaches[c], region));
      double furthest = reaches[c] * (coverage < 1 ? 1 : MOST_REACHES);
      inputs.add(
          input
              .withScaling(resting[c], unit)
              .withBounds(
                  input.bounded(resting[c] - furthest), input.bounded(resting[c] + furthest)));
    }

    List<Channel> outputs = new ArrayList<>();
    List<Double> tracked = new ArrayList<>();
    for (int o = 0; o < wiring.outputs().size(); o++) {
      outputs.add(
          Channel.named(wiring.outputNames().get(o))
              .withScaling(region.rest()[o], region.unit(o))
              .withBounds(region.clear().low(o), region.clear().high(o)));
      tracked.add(region.steered().contains(o) ? 1.0 : 0.0);
    }
    double rateWeight = RATE_WEIGHT * (coverage < 1 ? GENTLE : 1);
    settings =
        ControllerSettings.builder(inputs, outputs)
            .disturbances(wiring.disturbances())
            .inputConstraints(
                task.settings().inputConstraints().stream()
                    .filter(it -> it.coefficients().size() == inputs.size())
                    .toList())
            .circles(task.settings().circles().stream().filter(it -> it.isOn(inputs)).toList())
            .risk(ControllerSettings.USUAL_RISK)
            .narxMpc()
            .method(new Method.NarxMpc().withAdapt(!task.run().family().isEmpty()))
            .weights(new Weights(tracked, List.of(0.0), List.of(rateWeight), true))
            .solver(ROUGH)
            .build();
  }

  /** For one experiment. */
  Driver driver() {
    Controller controller = trainer.controller(settings);
    double[][] reference = {region.rest().clone()};
    double[] wanted = new double[controller.inputCount()];
    RandomSteps dither = new RandomSteps(wanted.length, random);
    Consumer<double[]> allowed = InputSet.inPlantUnits(settings.task());
    int[] nextStep = {SHORTEST_HOLD / 2};
    return (row, measured, input) -> {
      if (row == nextStep[0]) {
        Arrays.setAll(reference[0], this::target);
        nextStep[0] += SHORTEST_HOLD + random.nextInt(LONGEST_HOLD - SHORTEST_HOLD);
      }
      controller.step(measured, reference, wanted);
      double[] levels = dither.next(DITHER_HOLD);
      double size = DITHER * region.clearance(measured);
      for (int c = 0; c < input.length && row > 0; c++) {
        Channel channel = settings.inputs().get(c);
        input[c] = channel.reachable(wanted[c] + size * channel.scale() * levels[c], input[c]);
      }
      allowed.accept(input);
      controller.applied(input);
    };
  }

  /** Targets near the ends are drawn more often, as a model is worst there. */
  private double target(int output) {
    double share = 0.5 + 0.5 * Math.sin(Math.PI * (random.nextDouble() - 0.5));
    double drawn = region.targets().low(output) + share * 2 * region.unit(output);
    return region.rest()[output] + coverage * (drawn - region.rest()[output]);
  }
}
