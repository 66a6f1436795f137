package org.rokdeepc.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.rokdeepc.cosim.PlantModel;

/**
 * What reading a scenario gathers besides its settings.
 *
 * @param plantChecks the checks that must wait until the plant is open
 */
record Findings(
    List<String> warnings,
    List<Consumer<PlantModel>> plantChecks,
    OpenKeys open,
    Declarations declarations) {
  Findings() {
    this(new ArrayList<>(), new ArrayList<>(), new OpenKeys(), new Declarations());
  }
}
