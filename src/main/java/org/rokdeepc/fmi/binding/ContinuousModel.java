package org.rokdeepc.fmi.binding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rokdeepc.fmi.engine.CallFailure;
import org.rokdeepc.fmi.engine.Engine;
import org.rokdeepc.fmi.engine.FmiStatus;
import org.rokdeepc.fmi.engine.Values;
import org.rokdeepc.fmi.ffi.NativeBuffer;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.ode.Ode;

/** The continuous equations of a model-exchange FMU, with inputs that may move over a step. */
final class ContinuousModel implements Ode {
  private record Ramp(Engine.Access access, Values from, Values to, Values now) {}

  final int stateCount;
  final int indicatorCount;

  private final Binding binding;
  private final Binding.Call setStates;
  private final Binding.Call getStates;
  private final Binding.Call getDerivatives;
  private final Binding.Call getIndicators;
  private final Binding.Call getNominals;
  private final NativeBuffer vector;
  private final List<Ramp> ramps = new ArrayList<>();
  private double rampStart;
  private double rampEnd;

  ContinuousModel(Binding binding) {
    this.binding = binding;
    int version = binding.launch.version();
    stateCount = binding.count("GetNumberOfContinuousStates", binding.launch.stateCount());
    indicatorCount = binding.count("GetNumberOfEventIndicators", binding.launch.indicatorCount());
    setStates = binding.call("SetContinuousStates");
    getStates = binding.call("GetContinuousStates");
    getIndicators = binding.call("GetEventIndicators");
    getDerivatives =
        binding.call(version == 3 ? "GetContinuousStateDerivatives" : "GetDerivatives");
    getNominals =
        binding.call(version == 1 ? "GetNominalContinuousStates" : "GetNominalsOfContinuousStates");
    vector = new NativeBuffer(Math.max(stateCount, indicatorCount) * Double.BYTES);
  }

  void addRamp(Engine.Access access, Values end) {
    int size = end.size();
    Ramp ramp = new Ramp(access, Values.ofSize(size), Values.ofSize(size), Values.ofSize(size));
    access.read(ramp.from());
    end.copyTo(ramp.to());
    ramps.add(ramp);
  }

  void beginStep(double start, double end) {
    rampStart = start;
    rampEnd = end;
  }

  void endStep() {
    ramps.clear();
  }

  /** Puts the model at a time and a state; false if it discards them. */
  boolean moveTo(double t, double[] x) {
    binding.setTime(t);
    for (Ramp ramp : ramps) {
      interpolate(ramp, t);
    }
    vector.doubles.put(0, x);
    return exchange(setStates, x);
  }

  /** As {@link #moveTo}, for a point on the solution. */
  void settleAt(double t, double[] x) {
    if (!moveTo(t, x)) {
      throw setStates.returned(FmiStatus.DISCARD);
    }
  }

  @Override
  public boolean derivatives(double t, double[] x, double[] dx) {
    return Vectors.isFinite(x)
        && moveTo(t, x)
        && exchange(getDerivatives, dx)
        && Vectors.isFinite(dx);
  }

  /** The failure of a model that cannot be evaluated at a point of its solution. */
  CallFailure unusableDerivatives() {
    return getDerivatives.failure("gave no finite derivatives");
  }

  void readStates(double[] x) {
    read(getStates, x);
  }

  void readIndicators(double[] z) {
    read(getIndicators, z);
  }

  void readNominals(double[] nominals) {
    // A model without nominals may leave the array as it is.
    Arrays.fill(nominals, 1);
    vector.doubles.put(0, nominals);
    read(getNominals, nominals);
    for (int i = 0; i < nominals.length; i++) {
      double size = Math.abs(nominals[i]);
      nominals[i] = size > 0 && Double.isFinite(size) ? size : 1;
    }
  }

  private void read(Binding.Call call, double[] values) {
    if (!exchange(call, values)) {
      throw call.returned(FmiStatus.DISCARD);
    }
  }

  /** Calls a function on {@link #vector}, and copies that to {@code values}. */
  private boolean exchange(Binding.Call call, double[] values) {
    if (values.length == 0) {
      return true;
    }
    int status = call.words(vector.address, values.length, 0, 0, 0);
    vector.doubles.get(0, values);
    return call.succeeded(status, () -> Arrays.toString(values));
  }

  private void interpolate(Ramp ramp, double t) {
    if (Events.hasReached(t, rampEnd)) {
      ramp.access().write(ramp.to());
      return;
    }
    double share = (t - rampStart) / (rampEnd - rampStart);
    for (int i = 0; i < ramp.now().size(); i++) {
      double from = Double.longBitsToDouble(ramp.from().words()[i]);
      double to = Double.longBitsToDouble(ramp.to().words()[i]);
      ramp.now().words()[i] = Double.doubleToRawLongBits(from + share * (to - from));
    }
    ramp.access().write(ramp.now());
  }
}
