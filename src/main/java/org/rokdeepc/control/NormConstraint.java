package org.rokdeepc.control;

import java.util.List;
import java.util.Set;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Require;

/**
 * A circle: the vector of some inputs, or of some outputs, is at most {@code max} long at every
 * sample, in the plant's units.
 */
public record NormConstraint(List<String> signals, double max) {
  public NormConstraint {
    signals = List.copyOf(signals);
    Require.positive("max", max);
    if (signals.isEmpty() || Set.copyOf(signals).size() < signals.size()) {
      throw new InvalidInputException(
          "norm is " + signals + ". Name at least one signal, and each only once.");
    }
  }

  /** Whether all its signals are among these. */
  public boolean isOn(List<Channel> channels) {
    return channels.stream().map(Channel::name).toList().containsAll(signals);
  }
}
