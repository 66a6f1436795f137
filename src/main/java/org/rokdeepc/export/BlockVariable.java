package org.rokdeepc.export;

import static org.rokdeepc.cosim.FmuController.ENABLE;
import static org.rokdeepc.cosim.FmuController.INPUT_DELAY;
import static org.rokdeepc.cosim.FmuController.ITERATIONS;
import static org.rokdeepc.cosim.FmuController.SAMPLE_TIME;
import static org.rokdeepc.cosim.FmuController.STATUS;
import static org.rokdeepc.cosim.FmuController.referenceOf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rokdeepc.control.Channel;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.fmi.FmiVersion;
import org.rokdeepc.support.InvalidInputException;

/**
 * One variable of the block.
 *
 * @param unit empty when it has none
 * @param values its start, min and max, as far as it has them
 */
record BlockVariable(
    String name, Role role, Kind type, String unit, String text, Map<String, String> values) {
  /** FMI 3.0 requires this variable. */
  static final String TIME = "time";

  enum Role {
    INPUT,
    OUTPUT,
    CONSTANT
  }

  enum Kind {
    REAL,
    INTEGER,
    BOOLEAN
  }

  /** In the order of their value references, which block.c relies on. */
  static List<BlockVariable> all(Wiring wiring, double sampleTime, Map<String, String> units) {
    List<BlockVariable> all = new ArrayList<>();
    for (Channel output : wiring.outputs()) {
      all.add(input(output.name(), output, units, "Measured output of the plant"));
    }
    for (Channel output : wiring.outputs()) {
      all.add(input(referenceOf(output.name()), output, units, "Reference for " + output.name()));
    }
    wiring.inputs().forEach(input -> all.add(output(input, units)));
    String enable = "While false, the block follows the plant and outputs the offsets";
    String status = "0 optimal, 1 iteration limit, 2 failed and holding, 3 not running";
    String iterations = "Solver iterations in the latest sample";
    String delay = "Samples of delay in the loop for which the block was trained";
    all.add(new BlockVariable(ENABLE, Role.INPUT, Kind.BOOLEAN, "", enable, start(true)));
    all.add(new BlockVariable(STATUS, Role.OUTPUT, Kind.INTEGER, "", status, Map.of()));
    all.add(new BlockVariable(ITERATIONS, Role.OUTPUT, Kind.INTEGER, "", iterations, Map.of()));
    all.add(
        new BlockVariable(
            SAMPLE_TIME, Role.CONSTANT, Kind.REAL, "s", "Sample time", start(sampleTime)));
    all.add(
        new BlockVariable(
            INPUT_DELAY, Role.CONSTANT, Kind.INTEGER, "", delay, start(wiring.inputDelay())));
    return all;
  }

  /** Refuses the names that no model description can hold. */
  static void requireValidNames(List<BlockVariable> variables, FmiVersion version) {
    Set<String> taken = new HashSet<>(version == FmiVersion.FMI_3 ? Set.of(TIME) : Set.of());
    for (BlockVariable variable : variables) {
      if (!taken.add(variable.name)) {
        throw new InvalidInputException(
            "the block has a variable '%s' of its own, so no input or output may have that name. Rename the signal."
                .formatted(variable.name));
      }
      String printable = variable.name.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", "?");
      if (!printable.equals(variable.name)) {
        throw new InvalidInputException(
            "the name '%s' holds a control character, which FMI does not allow. Rename the signal."
                .formatted(printable));
      }
    }
  }

  private static BlockVariable input(
      String name, Channel output, Map<String, String> units, String text) {
    String unit = units.getOrDefault(output.name(), "");
    return new BlockVariable(name, Role.INPUT, Kind.REAL, unit, text, start(output.offset()));
  }

  private static BlockVariable output(Channel input, Map<String, String> units) {
    Map<String, String> bounds = new HashMap<>();
    if (Double.isFinite(input.min())) {
      bounds.put("min", Double.toString(input.min()));
    }
    if (Double.isFinite(input.max())) {
      bounds.put("max", Double.toString(input.max()));
    }
    String unit = units.getOrDefault(input.name(), "");
    String text = "Input of the plant, held through the sample";
    return new BlockVariable(input.name(), Role.OUTPUT, Kind.REAL, unit, text, bounds);
  }

  private static Map<String, String> start(Object value) {
    return Map.of("start", value.toString());
  }
}
