package org.rokdeepc.export;

import static org.rokdeepc.control.formulation.StoredNumbers.finite;

import java.util.List;
import java.util.Set;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Weights;
import org.rokdeepc.control.formulation.StoredNumbers;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.scenario.Scenario;

/**
 * What a block of any method takes and gives.
 *
 * @param referenceRows for how many samples ahead it takes references; 1 without preview
 * @param forecastRows for how many samples it takes disturbances, the present one included
 * @param foreseen the disturbances that have a forecast
 * @param plans whether it plans: only then has it weights, output limits and a prediction
 * @param gains the method's own tunable parameters
 */
record BlockShape(
    Wiring wiring,
    double sampleTimeSeconds,
    Weights weights,
    int referenceRows,
    int forecastRows,
    Set<String> foreseen,
    boolean plans,
    List<BlockVariable> gains) {

  static BlockShape predictive(Scenario scenario) {
    ControllerSettings settings = scenario.controller();
    Set<String> foreseen = scenario.foreseen();
    return new BlockShape(
        scenario.wiring(),
        scenario.sampleTimeSeconds(),
        settings.weights(),
        scenario.previews() ? settings.horizon() : 1,
        foreseen.isEmpty() ? 1 : settings.horizon(),
        foreseen,
        true,
        List.of());
  }

  static BlockShape pid(Scenario scenario, List<BlockVariable> gains) {
    Weights unused = Weights.DEFAULT;
    return new BlockShape(
        scenario.wiring(), scenario.sampleTimeSeconds(), unused, 1, 1, Set.of(), false, gains);
  }

  /** What format2.c takes before the method's own numbers. */
  StoredNumbers numbers() {
    StoredNumbers out = new StoredNumbers();
    out.add(wiring.inputs().size(), wiring.outputs().size(), wiring.disturbances().size());
    out.add(referenceRows, forecastRows, wiring.inputDelay(), sampleTimeSeconds, gains.size());
    for (int c = 0; c < wiring.inputs().size(); c++) {
      addSignal(wiring.inputs().get(c), true, weights.input(c), weights.inputRate(c), out);
    }
    for (int c = 0; c < wiring.outputs().size(); c++) {
      addSignal(wiring.outputs().get(c), plans, weights.output(c), 0, out);
    }
    wiring.disturbances().forEach(signal -> addSignal(signal, false, 0, 0, out));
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
}
