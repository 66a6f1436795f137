package org.rokdeepc.cosim;

import java.util.List;
import org.rokdeepc.control.Channel;

/**
 * How the plant is connected to the master.
 *
 * @param noiseVariances of the measurement of each output, in the plant's units
 * @param recorded further variables to log
 * @param inputDelay the samples from the controller's decision until the plant receives it
 */
public record Wiring(
    List<Channel> inputs,
    List<Channel> outputs,
    List<Double> noiseVariances,
    List<String> recorded,
    int inputDelay) {

  public List<String> inputNames() {
    return inputs.stream().map(Channel::name).toList();
  }

  public List<String> outputNames() {
    return outputs.stream().map(Channel::name).toList();
  }

  /** The inputs before anything drives them: their offsets, within their bounds. */
  double[] restingInputs() {
    return inputs.stream().mapToDouble(input -> input.bounded(input.offset())).toArray();
  }
}
