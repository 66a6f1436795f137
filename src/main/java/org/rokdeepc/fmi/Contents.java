package org.rokdeepc.fmi;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rokdeepc.fmi.engine.Launchable;

/** What an opened file holds: one model, or a system of them. Not supported. */
public interface Contents {
  /** A service that opens files of another kind than .fmu, and may build on FMUs to do so. */
  interface Format {
    /** Unpacks below {@code scratch}. Empty if the file's name is not of this format. */
    Optional<Contents> open(Path file, Path scratch);
  }

  ModelDescription description();

  /** The FMUs that an instance runs; at least one. */
  List<ModelContents> models();

  /** What the file itself sets in each instance, beneath the caller's start values. */
  default Map<String, String> startValues() {
    return Map.of();
  }

  /** What was odd about the file. */
  List<String> warnings();

  /**
   * How to start an instance.
   *
   * @throws org.rokdeepc.support.InvalidInputException if it cannot run here or with these options
   */
  Launchable launch(FmuOptions options);
}
