package org.rokdeepc.fmi.engine;

import java.io.File;
import java.util.List;
import java.util.function.BiFunction;
import org.rokdeepc.ode.Integrator;

/**
 * All that it takes to start an engine, so that a worker need not read the description.
 *
 * @param component its name in a system, which all that it says bears; empty for an FMU by itself
 * @param version 1, 2 or 3
 * @param folder the unpacked FMU
 * @param token the GUID or instantiation token
 * @param tolerance NaN when it is left to the FMU
 * @param eventMode whether FMI 3.0 co-simulation hands its events to the importer
 * @param fixedStep whether co-simulation cannot vary its step
 */
public record Launch(
    String component,
    int version,
    boolean isCoSimulation,
    boolean javaFmi,
    Integrator.Scheme solver,
    File folder,
    File library,
    String modelIdentifier,
    String token,
    double tolerance,
    int stateCount,
    int indicatorCount,
    boolean eventMode,
    boolean fixedStep,
    boolean hasStructuralParameters,
    List<InputClock> clocks,
    boolean debugLogging,
    boolean callLogging)
    implements Launchable {
  @Override
  public Engine start(BiFunction<Launch, Monitor, Engine> starter, Monitor monitor) {
    return starter.apply(this, monitor);
  }

  @Override
  public List<Launch> models() {
    return List.of(this);
  }

  @Override
  public String function(String suffix) {
    return (version == 1 ? "fmi" : "fmi" + version) + suffix;
  }

  /** An escaped file:/// address within the FMU, with no slash at its end. */
  public String uri(String subfolder) {
    return folder.toPath().resolve(subfolder).toUri().toASCIIString().replaceFirst("/$", "");
  }
}
