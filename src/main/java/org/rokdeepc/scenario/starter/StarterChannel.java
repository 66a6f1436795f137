package org.rokdeepc.scenario.starter;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.fmi.Variable;

/** The offset, scale and limits that a starter scenario gives a variable. */
final class StarterChannel {
  /** Exporters write the largest number of a type where they mean no limit. */
  private static final double NO_LIMIT_FROM = 1e30;

  private StarterChannel() {}

  /** Centred on its start value, and scaled by its nominal value, its start value or its range. */
  static Channel input(Variable variable, OptionalDouble givenStart) {
    Channel limited = limited(variable);
    double start = givenStart.orElse(variable.numericStart().orElse(0));
    double offset = limited.bounded(start);
    double halfRange = (limited.max() - limited.min()) / 2;
    double usual = offset == 0 ? halfRange : Math.min(halfRange, Math.abs(offset));
    return limited.withScaling(offset, scale(variable, usual));
  }

  /** Its offset and scale only place its reference; the scenario leaves both to the data. */
  static Channel output(Variable variable, double rest) {
    return limited(variable).withScaling(rest, scale(variable, Math.abs(rest)));
  }

  private static Channel limited(Variable variable) {
    return Channel.named(variable.name())
        .withBounds(variable.range().min(), variable.range().max());
  }

  private static double scale(Variable variable, double otherwise) {
    return DoubleStream.of(Math.abs(variable.nominal().orElse(0)), otherwise)
        .filter(scale -> scale > 0 && scale < NO_LIMIT_FROM)
        .findFirst()
        .orElse(1);
  }
}
