package org.rokdeepc.cosim;

import java.util.List;
import java.util.Random;
import org.rokdeepc.control.Channel;

/**
 * The signal that drives the inputs while data is collected. It is cut off at their bounds.
 *
 * @param variances one per input, of the scaled signal
 * @param rateLimited whether it also keeps to each input's largest rate
 */
public record Excitation(Waveform waveform, List<Double> variances, boolean rateLimited) {

  /** The values by input and then by sample, in the plant's units. */
  double[][] draw(Wiring wiring, Clock clock, Random[] generators) {
    double[] resting = wiring.restingInputs();
    double[][] signals = new double[resting.length][];
    for (int i = 0; i < signals.length; i++) {
      Channel input = wiring.inputs().get(i);
      double deviation = Math.sqrt(variances.get(i));
      double rate = rateLimited ? input.maxRate() : Double.POSITIVE_INFINITY;
      double[] values = waveform.draw(clock.samples(), clock.sampleTimeSeconds(), generators[i]);
      double previous = resting[i];
      for (int k = 0; k < values.length; k++) {
        double wanted = Wiring.bounded(input, input.unscaled(deviation * values[k]));
        values[k] = Math.max(previous - rate, Math.min(previous + rate, wanted));
        previous = values[k];
      }
      signals[i] = values;
    }
    return signals;
  }
}
