package org.rokdeepc.scenario.starter;

import java.util.Locale;
import org.rokdeepc.fmi.FmuOptions;
import org.rokdeepc.fmi.InterfaceType;

/** The keys of {@code plant} that step the model as {@code init} did. */
final class StarterOptions {
  private StarterOptions() {}

  /** A line for each that is not at its default. */
  static String lines(FmuOptions options) {
    StringBuilder lines = new StringBuilder();
    options
        .interfaceType()
        .map(type -> type == InterfaceType.CO_SIMULATION ? "cs" : "me")
        .ifPresent(type -> lines.append("  interfaceType: " + type + "\n"));
    if (options.solver() != FmuOptions.Solver.AUTO) {
      lines.append("  solver: " + options.solver().name().toLowerCase(Locale.ROOT) + "\n");
    }
    options.tolerance().ifPresent(value -> lines.append("  tolerance: " + value + "\n"));
    options.couplingStep().ifPresent(value -> lines.append("  couplingStep: " + value + "\n"));
    return lines.toString();
  }
}
