package org.rokdeepc.simulation;

import org.rokdeepc.fmi.FmuInstance;
import org.rokdeepc.fmi.InterfaceType;
import org.rokdeepc.fmi.VariableSet;
import org.rokdeepc.support.SortedTimes;

/** Feeds inputs to one instance, and steps it through the times at which they change. */
final class InputDriver {
  private final FmuInstance instance;
  private final Inputs inputs;
  private final double slack;
  private final double[] breaks;
  private final VariableSet ramps;
  private final double[] values;
  private int heldRow = -1;

  /** Sets the values for the start time, so the instance must not be initialised yet. */
  InputDriver(FmuInstance instance, Inputs inputs, TimeGrid grid, boolean anyStep) {
    this.instance = instance;
    this.inputs = inputs;
    slack = grid.slack();
    ramps = instance.select(inputs.ramps.stream().map(Inputs.Ramp::name).toList());
    values = new double[ramps.size()];
    if (instance.interfaceType() == InterfaceType.MODEL_EXCHANGE && values.length > 0) {
      // The solver follows a ramp exactly, so it must stop at every kink too.
      breaks = inputs.times;
    } else {
      breaks = anyStep ? inputs.events() : new double[0];
    }
    set(rowBefore(grid.start()), grid.start());
  }

  /** Sets the values that apply from the present time on. */
  void apply() {
    double time = instance.time();
    set(Math.max(SortedTimes.countUpTo(inputs.times, time + slack) - 1, 0), time);
  }

  /** Steps to a time, after {@link #apply}. Returns false if the model has ended the simulation. */
  boolean stepTo(double time) {
    while (true) {
      int next = SortedTimes.countUpTo(breaks, instance.time() + slack);
      if (next == breaks.length || breaks[next] >= time - slack) {
        return step(time);
      }
      if (!step(breaks[next])) {
        return false;
      }
      apply();
    }
  }

  private boolean step(double time) {
    if (values.length == 0) {
      return instance.stepTo(time);
    }
    interpolate(rowBefore(time), time);
    return instance.stepTo(time, ramps, values);
  }

  /** The first row at a time, which is the one before its event, or else the last earlier row. */
  private int rowBefore(double time) {
    int earlier = SortedTimes.countUpTo(inputs.times, time - slack);
    boolean onRow = earlier < inputs.times.length && inputs.times[earlier] <= time + slack;
    return onRow ? earlier : Math.max(earlier - 1, 0);
  }

  private void set(int row, double time) {
    if (values.length > 0) {
      interpolate(row, time);
      instance.set(ramps, values);
    }
    for (Inputs.Held held : inputs.held) {
      String value = held.values().get(row);
      if (heldRow < 0 || !value.equals(held.values().get(heldRow))) {
        instance.setText(held.name(), value);
      }
    }
    heldRow = row;
  }

  private void interpolate(int row, double time) {
    double at = time - inputs.times[row] <= slack ? inputs.times[row] : time;
    for (int i = 0; i < values.length; i++) {
      values[i] = SortedTimes.interpolate(inputs.times, inputs.ramps.get(i).values(), row, at);
    }
  }
}
