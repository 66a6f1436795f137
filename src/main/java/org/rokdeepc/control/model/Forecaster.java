package org.rokdeepc.control.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.survey.Spread;
import org.rokdeepc.support.Numbers;

/**
 * Turns readings and forecasts of the measured disturbances into their scaled course over the
 * horizon. Of one that never moved in the data nothing is known, so it is taken to stay where it
 * was. Immutable.
 */
public final class Forecaster {
  private final List<Channel> disturbances;
  private final int outputs;

  /** In the plant's units; NaN for each disturbance that moved. */
  private final double[] constants;

  public Forecaster(Task task, Dataset data) {
    Windows.requireChannels(task, data);
    disturbances = task.disturbances();
    outputs = task.outputs().size();
    constants = new double[disturbances.size()];
    for (int c = 0; c < constants.length; c++) {
      int column = task.inputs().size() + c;
      constants[c] =
          Spread.ofInput(data, column).isConstant()
              ? data.experiments().get(0).input(0, column)
              : Double.NaN;
    }
  }

  /** Where each disturbance stood throughout the data; NaN for one that moved. */
  public double[] constants() {
    return constants.clone();
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (int c = 0; c < constants.length; c++) {
      if (!Double.isNaN(constants[c])) {
        warnings.add(
            "the disturbance '%s' is constant at %s throughout the data, so the controller cannot learn its effect and ignores it. Use data in which it moves."
                .formatted(disturbances.get(c).name(), Numbers.brief(constants[c])));
      }
    }
    return warnings;
  }

  /**
   * Scales the disturbances that stand in a sample from {@code first} on. Where one is not finite,
   * the target keeps its value.
   */
  public void read(double[] sample, int first, double[] target, int at) {
    for (int c = 0; c < constants.length; c++) {
      double value =
          disturbances.get(c).scaled(Double.isNaN(constants[c]) ? sample[first + c] : constants[c]);
      if (Double.isFinite(value)) {
        target[at + c] = value;
      }
    }
  }

  /** Fills the rows after row 0 from the reference's rows; without a forecast a value is held. */
  public void extend(double[][] reference, double[] forecast, boolean[] foreseen) {
    int count = constants.length;
    Arrays.fill(foreseen, false);
    for (int at = count; at < forecast.length; at += count) {
      System.arraycopy(forecast, at - count, forecast, at, count);
      double[] row = reference[Math.min(at / count, reference.length) - 1];
      if (row.length > outputs) {
        read(row, outputs, forecast, at);
        for (int c = 0; c < count; c++) {
          foreseen[c] |= Double.isFinite(row[outputs + c]);
        }
      }
    }
  }

  /** Puts right the disturbances of a past window, whose samples have the inputs first. */
  public void readPast(double[][] causes, double[] past) {
    for (int t = 0; t < causes.length; t++) {
      int inputs = causes[t].length - constants.length;
      read(causes[t], inputs, past, t * causes[t].length + inputs);
    }
  }
}
