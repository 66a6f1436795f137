package org.rokdeepc.cosim;

import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;

/**
 * How the plant is connected to the master.
 *
 * @param disturbances what the controller sees and does not set
 * @param noiseVariances of the measurement of each output and then of each disturbance, in the
 *     plant's units
 * @param recorded further variables to log
 * @param inputDelay the samples from the controller's decision until the plant receives it
 */
public record Wiring(
    List<Channel> inputs,
    List<Channel> outputs,
    List<Channel> disturbances,
    List<Double> noiseVariances,
    List<String> recorded,
    int inputDelay) {
  public List<String> inputNames() {
    return inputs.stream().map(Channel::name).toList();
  }

  public List<String> outputNames() {
    return outputs.stream().map(Channel::name).toList();
  }

  public List<String> disturbanceNames() {
    return disturbances.stream().map(Channel::name).toList();
  }

  /** What a driver is shown: the outputs, and then the disturbances. */
  public List<String> measuredNames() {
    return Stream.concat(outputs.stream(), disturbances.stream()).map(Channel::name).toList();
  }

  /** What the input columns of a data set hold: the inputs, and then the disturbances. */
  public List<Channel> causes() {
    return Stream.concat(inputs.stream(), disturbances.stream()).toList();
  }

  public List<String> causeNames() {
    return causes().stream().map(Channel::name).toList();
  }

  /** The same, recording also those of these variables that have no column yet. */
  public Wiring recording(List<String> variables) {
    List<String> all =
        Stream.concat(recorded.stream(), variables.stream())
            .distinct()
            .filter(name -> !inputNames().contains(name) && !measuredNames().contains(name))
            .toList();
    return new Wiring(inputs, outputs, disturbances, noiseVariances, all, inputDelay);
  }

  /** The inputs before anything drives them: their offsets, within their bounds. */
  public double[] restingInputs() {
    return inputs.stream().mapToDouble(Channel::resting).toArray();
  }

  /** Without noise, and recording nothing more. */
  public Wiring quiet() {
    List<Double> none = Collections.nCopies(noiseVariances.size(), 0.0);
    return new Wiring(inputs, outputs, disturbances, none, List.of(), inputDelay);
  }

  /** Behind this delay, and recording nothing more. */
  public Wiring unrecorded(int delay) {
    return new Wiring(inputs, outputs, disturbances, noiseVariances, List.of(), delay);
  }

  /** With each signal changed. */
  public Wiring mapped(UnaryOperator<Channel> change) {
    return new Wiring(
        inputs.stream().map(change).toList(),
        outputs.stream().map(change).toList(),
        disturbances.stream().map(change).toList(),
        noiseVariances,
        recorded,
        inputDelay);
  }

  /** The settings, with these signals in place of their own. */
  public ControllerSettings in(ControllerSettings settings) {
    return settings.toBuilder().inputs(inputs).outputs(outputs).disturbances(disturbances).build();
  }
}
