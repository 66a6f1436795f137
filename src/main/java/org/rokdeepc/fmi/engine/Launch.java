package org.rokdeepc.fmi.engine;

import java.nio.file.Path;
import java.util.List;
import org.rokdeepc.ode.Integrator;

/**
 * All that it takes to start an engine, so that a worker need not read the description.
 *
 * @param version 1, 2 or 3
 * @param folder the unpacked FMU
 * @param token the GUID or instantiation token
 * @param tolerance NaN when it is left to the FMU
 * @param eventMode whether FMI 3.0 co-simulation hands its events to the importer
 * @param fixedStep whether co-simulation cannot vary its step
 */
public record Launch(
    int version,
    boolean isCoSimulation,
    boolean javaFmi,
    Integrator.Scheme solver,
    Path folder,
    Path library,
    String modelIdentifier,
    String token,
    double tolerance,
    int stateCount,
    int indicatorCount,
    boolean eventMode,
    boolean fixedStep,
    List<InputClock> clocks,
    boolean debugLogging,
    boolean callLogging) {

  /** The same with the FMU's logging on, and no log of the calls. */
  public Launch withDebugLogging() {
    return new Launch(
        version,
        isCoSimulation,
        javaFmi,
        solver,
        folder,
        library,
        modelIdentifier,
        token,
        tolerance,
        stateCount,
        indicatorCount,
        eventMode,
        fixedStep,
        clocks,
        true,
        false);
  }

  /** The name of the FMI function that ends in {@code suffix}. */
  public String function(String suffix) {
    return (version == 1 ? "fmi" : "fmi" + version) + suffix;
  }

  /** An escaped file:/// address within the FMU, with no slash at its end. */
  public String uri(String subfolder) {
    return folder.resolve(subfolder).toUri().toASCIIString().replaceFirst("/$", "");
  }
}
