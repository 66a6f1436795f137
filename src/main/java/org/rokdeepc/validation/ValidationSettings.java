package org.rokdeepc.validation;

import java.util.Map;
import org.rokdeepc.simulation.SimulationSettings;

/**
 * What a user asks of a validation.
 *
 * @param renamed the names that the reference has for variables of the FMU
 */
public record ValidationSettings(
    SimulationSettings simulation, Map<String, String> renamed, Tube tube) {
  String nameInReference(String name) {
    return renamed.getOrDefault(name, name);
  }
}
