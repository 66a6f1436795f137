package org.rokdeepc.scenario.starter;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.fmi.FmuException;
import org.rokdeepc.fmi.InterfaceType;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.support.InvalidInputException;

/**
 * Chooses between an FMU's own solver and ours. Some tools export co-simulation with one Euler step
 * for each sample, under which a stiff plant fails or rings, though its equations are sound.
 */
record InterfaceChoice(Probe probe, List<Channel> inputs, List<Variable> watched) {
  /** Experiments go further than a probe's step, and a plant may be stiffer there. */
  private static final List<Double> STEPS = List.of(Probe.STEP, 0.5);

  /** So many times as long a way is no matter of accuracy. */
  private static final double RINGING = 3;

  /** Of a variable's size, what may be either solver's noise. */
  private static final double NEGLIGIBLE = 1e-4;

  /** Stays with co-simulation unless the user left it open, and model exchange does better. */
  Probe chosen(Consumer<String> warnings) {
    boolean steps =
        probe.fmu().description().interfaceTypes().contains(InterfaceType.CO_SIMULATION);
    if (!steps || probe.options().interfaceType().isPresent()) {
      return probe;
    }
    Probe exchange = probe.with(probe.options().withInterfaceType(InterfaceType.MODEL_EXCHANGE));
    for (double step : STEPS) {
      double[][] exact;
      try {
        exact = exchange.simulate(inputs, watched, step);
      } catch (InvalidInputException | FmuException noAlternative) {
        return probe;
      }
      Optional<String> fault = fault(step, exact);
      if (fault.isPresent()) {
        warnings.accept(
            "The scenario takes model exchange, since in a trial run the FMU's own solver "
                + fault.get());
        return exchange;
      }
    }
    return probe;
  }

  private Optional<String> fault(double step, double[][] exact) {
    try {
      double[][] own = probe.simulate(inputs, watched, step);
      return IntStream.range(0, watched.size())
          .filter(i -> rings(i, own, exact))
          .mapToObj(
              i -> "made '%s' swing where the equations do not.".formatted(watched.get(i).name()))
          .findFirst();
    } catch (InvalidInputException | FmuException e) {
      return Optional.of(
          "failed. " + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    }
  }

  private boolean rings(int column, double[][] own, double[][] exact) {
    double size = Math.abs(watched.get(column).nominal().orElse(1)) + Math.abs(exact[0][column]);
    // An output of co-simulation may come a step later, and then makes its first move in view.
    double late = Math.abs(own[0][column] - exact[0][column]);
    return travel(own, column) > RINGING * travel(exact, column) + late + NEGLIGIBLE * size;
  }

  /** The length of a variable's way, up and down. */
  private static double travel(double[][] rows, int column) {
    return IntStream.range(1, rows.length)
        .mapToDouble(k -> Math.abs(rows[k][column] - rows[k - 1][column]))
        .sum();
  }
}
