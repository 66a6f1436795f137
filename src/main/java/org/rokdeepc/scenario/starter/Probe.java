package org.rokdeepc.scenario.starter;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.fmi.FmuException;
import org.rokdeepc.fmi.FmuInstance;
import org.rokdeepc.fmi.FmuOptions;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.fmi.VariableSet;

/**
 * Two short runs of a plant, at rest and after a small step of its inputs. They tell what a
 * description does not: where the variables lie, and which of them the inputs move.
 */
record Probe(Fmu fmu, FmuOptions options, Map<String, String> startValues, Clock clock) {
  /** The step, as a share of an input's scale. */
  static final double STEP = 0.05;

  /** The steps of the inputs differ, since equal ones cancel in a three-phase system. */
  private static final double STEP_RATIO = 0.6;

  /** In twice the time an integrator goes twice as far, and a stable plant less. */
  private static final double RUNAWAY_GROWTH = 2.5;

  /**
   * What a variable did.
   *
   * @param rest its last value without the step
   * @param change what the step had added to that
   * @param gain the most that the step added, over the step's size
   * @param runsAway whether what the step adds grows ever faster, as in an unstable plant
   * @param drift how far it still moved in the second half of the run without the step
   */
  record Response(double rest, double change, double gain, boolean runsAway, double drift) {}

  /** The responses by name. */
  Map<String, Response> run(List<Channel> inputs, List<Variable> watched) {
    double[][] rest = simulate(inputs, watched, 0);
    double[][] moved = simulate(inputs, watched, STEP);
    int last = clock.samples() - 1;
    Map<String, Response> responses = new LinkedHashMap<>();
    for (int i = 0; i < watched.size(); i++) {
      double most = 0;
      for (int k = 0; k <= last; k++) {
        most = Math.max(most, Math.abs(moved[k][i] - rest[k][i]));
      }
      responses.put(
          watched.get(i).name(),
          new Response(
              rest[last][i],
              moved[last][i] - rest[last][i],
              most / STEP,
              most > RUNAWAY_GROWTH * Math.abs(moved[last / 2][i] - rest[last / 2][i])
                  && most == Math.abs(moved[last][i] - rest[last][i]),
              Math.abs(rest[last][i] - rest[last / 2][i])));
    }
    return responses;
  }

  /** Some FMUs give no finite outputs until they have made a step. */
  boolean answersAtTheStart(List<Channel> inputs, List<Channel> outputs) {
    try (FmuInstance plant = fmu.instantiate(options)) {
      start(plant, inputs);
      plant.get(plant.select(names(outputs)), new double[outputs.size()]);
      return true;
    } catch (FmuException e) {
      return false;
    }
  }

  private VariableSet start(FmuInstance plant, List<Channel> inputs) {
    plant.setStartValues(startValues);
    VariableSet u = plant.select(names(inputs));
    plant.set(u, inputs.stream().mapToDouble(Channel::offset).toArray());
    plant.initialize(clock.startTime(), clock.time(clock.samples()));
    return u;
  }

  private static List<String> names(List<Channel> channels) {
    return channels.stream().map(Channel::name).toList();
  }

  private double[][] simulate(List<Channel> inputs, List<Variable> watched, double step) {
    try (FmuInstance plant = fmu.instantiate(options)) {
      VariableSet y = plant.select(watched.stream().map(Variable::name).toList());
      VariableSet u = start(plant, inputs);
      plant.set(
          u,
          IntStream.range(0, inputs.size())
              .mapToDouble(i -> stepped(inputs.get(i), step * Math.pow(STEP_RATIO, i)))
              .toArray());
      double[][] rows = new double[clock.samples()][watched.size()];
      for (int k = 0; k < rows.length; k++) {
        plant.stepTo(clock.time(k + 1));
        plant.get(y, rows[k]);
      }
      return rows;
    }
  }

  /** Upwards, unless the limit is in the way. */
  private static double stepped(Channel input, double step) {
    double up = input.unscaled(step);
    return up <= input.max() ? up : Math.max(input.unscaled(-step), input.min());
  }
}
