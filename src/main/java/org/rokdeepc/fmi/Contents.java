package org.rokdeepc.fmi;

import java.util.List;
import java.util.Map;
import org.rokdeepc.fmi.engine.Launchable;

/** What an opened file holds: one model, or a system of them. */
interface Contents {
  ModelDescription description();

  /** The platforms for which there are binaries. */
  List<String> platforms();

  boolean hasSources();

  /** Whether the exporting tool must be installed. */
  boolean needsTool();

  /** Whether a worker may serve one instance after another. */
  boolean canReuseWorker();

  /** What the file itself sets in each instance, beneath the caller's start values. */
  default Map<String, String> startValues() {
    return Map.of();
  }

  /** What was odd about the file. */
  default List<String> warnings() {
    return List.of();
  }

  /**
   * How to start an instance.
   *
   * @throws org.rokdeepc.support.InvalidInputException if it cannot run here or with these options
   */
  Launchable launch(FmuOptions options);
}
