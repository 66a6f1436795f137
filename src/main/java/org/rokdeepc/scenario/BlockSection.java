package org.rokdeepc.scenario;

import java.nio.file.Path;
import java.util.Optional;
import org.rokdeepc.cosim.FmuController;
import org.rokdeepc.support.InvalidInputException;

/** The key {@code controller} when its type is {@code fmu}: an exported block. */
final class BlockSection {
  static final String TYPE = "fmu";

  private final Value type;
  private final Value key;
  private final Path file;

  private BlockSection(Section controller, Value type) {
    this.type = type;
    key = controller.require("file", "the path of a block from 'rokdeepc export'");
    file = key.file();
  }

  /** Empty for any other type. */
  static Optional<BlockSection> read(Section controller) {
    return controller
        .find("type")
        .filter(type -> type.readsAs(TYPE))
        .map(type -> new BlockSection(controller, type));
  }

  Path file() {
    return file;
  }

  FmuController open(PlantSection plant) {
    return key.located(
        () ->
            FmuController.open(
                file, plant.isolationOnly(), plant.wiring(), plant.sampleTimeSeconds()));
  }

  /** For what needs a controller that is still to be trained. */
  InvalidInputException trainedAlready() {
    return type.error(
        "is fmu, a block that is trained already. Choose a method, such as rokdeepc.");
  }
}
