package org.rokdeepc.cosim.collect;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.rokdeepc.control.Channel;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.Driver;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.support.Numbers;

/**
 * The signal that drives the inputs while data is collected. It is cut off at their bounds.
 *
 * @param variances one per input, of the scaled signal
 * @param rateLimited whether it also keeps to each input's largest rate
 */
public record Excitation(Waveform waveform, List<Double> variances, boolean rateLimited) {
  /** Draws the signals of one experiment. */
  public Driver driver(Wiring wiring, Clock clock, Random[] generators) {
    double[] resting = wiring.restingInputs();
    double[][] signals = new double[resting.length][];
    for (int i = 0; i < signals.length; i++) {
      Channel input = wiring.inputs().get(i);
      double deviation = Math.sqrt(variances.get(i));
      double rate = rateLimited ? input.maxRate() : Double.POSITIVE_INFINITY;
      double[] values = waveform.draw(clock.samples(), clock.sampleTimeSeconds(), generators[i]);
      double previous = resting[i];
      for (int k = 0; k < values.length; k++) {
        double wanted = input.bounded(input.unscaled(deviation * values[k]));
        values[k] = Numbers.clamp(wanted, previous - rate, previous + rate);
        previous = values[k];
      }
      signals[i] = values;
    }
    return (row, measured, input) -> Arrays.setAll(input, i -> signals[i][row]);
  }
}
