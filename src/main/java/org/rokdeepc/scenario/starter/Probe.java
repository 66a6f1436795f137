package org.rokdeepc.scenario.starter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

  private static final int LONGEST_START_UP = 12_800;

  /** A start-up is over when this share of its travel is left. */
  private static final double LEFT_OF_START_UP = 0.005;

  /** As a share of what the step does. */
  private static final double NEGLIGIBLE_DRIFT = 0.01;

  private static final double FALLING_SPEED_UP = 10;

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

  Probe with(FmuOptions other) {
    return new Probe(fmu, other, startValues, clock);
  }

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

  /**
   * The same probe behind the plant's start-up, if that ends. The plant runs at rest for twice as
   * long each time, until it has been still for the second half.
   *
   * @param gains of the watched variables, beside which a drift may be negligible
   */
  Optional<Probe> afterStartUp(List<Channel> inputs, List<Variable> watched, double[] gains) {
    try (FmuInstance plant = fmu.instantiate(options)) {
      VariableSet y = plant.select(watched.stream().map(Variable::name).toList());
      start(plant, inputs, LONGEST_START_UP);
      List<double[]> rows = new ArrayList<>();
      for (int length = 2 * clock.samples(); length <= LONGEST_START_UP; length *= 2) {
        while (rows.size() < length) {
          plant.stepTo(clock.time(rows.size() + 1));
          rows.add(new double[watched.size()]);
          plant.get(y, rows.get(rows.size() - 1));
        }
        int moving = 0;
        for (int i = 0; i < gains.length; i++) {
          int column = i;
          double[] course = rows.stream().mapToDouble(row -> row[column]).toArray();
          int inMotion = rowsInMotion(course, NEGLIGIBLE_DRIFT * STEP * gains[i]);
          if (inMotion > 0 && gathersSpeed(course)) {
            return Optional.empty();
          }
          moving = Math.max(moving, inMotion);
        }
        if (2 * moving <= length) {
          Clock settled =
              new Clock(clock.startTime(), clock.sampleTimeSeconds(), moving, clock.samples());
          return Optional.of(new Probe(fmu, options, startValues, settled))
              .filter(any -> settled.settlingSamples() > 0);
        }
      }
      return Optional.empty();
    }
  }

  /** A plant that falls off an unstable working point is not starting up, wherever it ends. */
  private boolean gathersSpeed(double[] course) {
    double[] speeds =
        IntStream.range(1, course.length)
            .mapToDouble(k -> Math.abs(course[k] - course[k - 1]))
            .toArray();
    double early = Arrays.stream(speeds, 0, clock.samples() / 2).max().orElse(0);
    return Arrays.stream(speeds).anyMatch(speed -> speed > FALLING_SPEED_UP * early);
  }

  private static int rowsInMotion(double[] course, double negligible) {
    double[] away =
        Arrays.stream(course).map(y -> Math.abs(y - course[course.length - 1])).toArray();
    double still = Math.max(negligible, LEFT_OF_START_UP * Arrays.stream(away).max().orElse(0));
    return IntStream.range(0, away.length).filter(k -> away[k] > still).max().orElse(-1) + 1;
  }

  /** Some FMUs give no finite outputs until they have made a step. */
  boolean answersAtTheStart(List<Channel> inputs, List<Channel> outputs) {
    try (FmuInstance plant = fmu.instantiate(options)) {
      start(plant, inputs, clock.samples());
      plant.get(plant.select(names(outputs)), new double[outputs.size()]);
      return true;
    } catch (FmuException e) {
      return false;
    }
  }

  private VariableSet start(FmuInstance plant, List<Channel> inputs, int samples) {
    plant.setStartValues(startValues);
    VariableSet u = plant.select(names(inputs));
    plant.set(u, inputs.stream().mapToDouble(Channel::offset).toArray());
    plant.initialize(clock.startTime(), clock.time(samples));
    return u;
  }

  private static List<String> names(List<Channel> channels) {
    return channels.stream().map(Channel::name).toList();
  }

  /** The watched variables at the end of each sample, after a step of this size. */
  double[][] simulate(List<Channel> inputs, List<Variable> watched, double step) {
    try (FmuInstance plant = fmu.instantiate(options)) {
      VariableSet y = plant.select(watched.stream().map(Variable::name).toList());
      VariableSet u = start(plant, inputs, clock.samples());
      for (int k = 1 - clock.settlingSamples(); k <= 0; k++) {
        plant.stepTo(clock.time(k));
      }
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
