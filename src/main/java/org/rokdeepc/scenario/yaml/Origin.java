package org.rokdeepc.scenario.yaml;

import java.nio.file.Path;
import org.rokdeepc.support.InvalidInputException;

/**
 * Where a value was written.
 *
 * @param place for the front of a message: "grid.yaml, line 12" or "--set"
 * @param folder what a relative path in the value starts from
 * @param overrides whether the value was laid over the scenario's own
 */
public record Origin(String place, Path folder, boolean overrides) {
  public InvalidInputException error(String message) {
    return new InvalidInputException(place + ": " + message);
  }

  Origin asOverride() {
    return new Origin(place, folder, true);
  }
}
