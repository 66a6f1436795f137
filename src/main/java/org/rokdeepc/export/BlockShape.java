package org.rokdeepc.export;

import static org.rokdeepc.control.formulation.StoredNumbers.finite;

import java.util.ArrayList;
import java.util.List;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.PidController;
import org.rokdeepc.control.Weights;
import org.rokdeepc.control.formulation.StoredNumbers;
import org.rokdeepc.cosim.block.BlockNames;
import org.rokdeepc.design.Connection;

/**
 * What a block of any method takes and gives.
 *
 * @param loops those of a PID; none for a predictive controller
 * @param plans whether it plans: only then has it weights, output limits and a prediction
 */
record BlockShape(
    ControllerSettings settings,
    List<PidController.Loop> loops,
    Connection connection,
    boolean plans) {
  /** For how many samples ahead it takes references; 1 without preview. */
  int referenceRows() {
    return plans && connection.preview() ? settings.horizon() : 1;
  }

  /** For how many samples it takes disturbances, the present one included. */
  int forecastRows() {
    return plans && !connection.forecasts().isEmpty() ? settings.horizon() : 1;
  }

  boolean isSingle() {
    return settings.solver().singlePrecision();
  }

  /** Whether it learns while it runs. */
  boolean adapts() {
    return plans && settings.method().adapt();
  }

  /** What format2.c takes before the method's own numbers. */
  StoredNumbers numbers() {
    Weights weights = plans ? settings.task().weights() : Weights.DEFAULT;
    List<BlockVariable> gains = gains();
    StoredNumbers out = new StoredNumbers();
    out.add(settings.inputs().size(), settings.outputs().size(), settings.disturbances().size());
    out.add(
        referenceRows(),
        forecastRows(),
        connection.inputDelay(),
        connection.sampleTimeSeconds(),
        gains.size());
    for (int c = 0; c < settings.inputs().size(); c++) {
      addSignal(settings.inputs().get(c), true, weights.input(c), weights.inputRate(c), out);
    }
    for (int c = 0; c < settings.outputs().size(); c++) {
      addSignal(settings.outputs().get(c), plans, weights.output(c), 0, out);
    }
    settings.disturbances().forEach(signal -> addSignal(signal, false, 0, 0, out));
    gains.forEach(gain -> out.add((Double) gain.start().orElseThrow()));
    return out;
  }

  private static void addSignal(
      Channel signal, boolean limited, double weight, double rateWeight, StoredNumbers out) {
    Channel limits = limited ? signal : Channel.named(signal.name());
    out.add(signal.offset(), signal.scale());
    out.add(finite(limits.min()), finite(limits.max()), finite(limits.maxRate()));
    out.add(weight, rateWeight);
  }

  /** The output and the input of each loop, and its plausible jump. */
  StoredNumbers pidNumbers() {
    List<String> outputs = settings.outputs().stream().map(Channel::name).toList();
    List<String> inputs = settings.inputs().stream().map(Channel::name).toList();
    StoredNumbers out = new StoredNumbers();
    out.add(StoredNumbers.Layout.PID);
    out.add(loops.size());
    for (PidController.Loop loop : loops) {
      out.add(outputs.indexOf(loop.output()), inputs.indexOf(loop.input()));
    }
    if (settings.screensReadings() && loops.stream().anyMatch(loop -> loop.plausibleJump() > 0)) {
      out.addSection(
          StoredNumbers.Section.PLAUSIBLE_JUMPS,
          it -> loops.forEach(loop -> it.add(loop.plausibleJump())));
    }
    return out;
  }

  /** The method's own tunable parameters, in the order of the runtime's PidGains. */
  List<BlockVariable> gains() {
    List<BlockVariable> all = new ArrayList<>();
    for (PidController.Loop loop : loops) {
      all.add(gain(loop, "kp", loop.kp(), "", "Proportional gain"));
      all.add(gain(loop, "ki", loop.ki(), "", "Integral gain, per second"));
      all.add(gain(loop, "kd", loop.kd(), "", "Derivative gain, in seconds"));
      all.add(gain(loop, "filterTime", loop.filterTime(), "s", "Time of the derivative's filter"));
      all.add(gain(loop, "setPointWeight", loop.setPointWeight(), "", "Set-point weight"));
      all.add(gain(loop, "trackingTime", loop.trackingTime(), "s", "Time of the anti-windup"));
    }
    return all;
  }

  private static BlockVariable gain(
      PidController.Loop loop, String key, double value, String unit, String text) {
    return BlockVariable.given(
        BlockNames.parameter(loop.input(), key),
        BlockVariable.Role.PARAMETER,
        value,
        unit,
        text + ", in the loop on " + loop.output());
  }
}
