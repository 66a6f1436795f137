package org.rokdeepc.fmi;

import java.nio.file.Path;
import java.util.List;
import org.rokdeepc.fmi.FmuOptions.Backend;
import org.rokdeepc.fmi.FmuOptions.Solver;

/**
 * All that it takes to start an engine, so that a worker need not read the description.
 *
 * @param folder the unpacked FMU
 * @param token the GUID or instantiation token
 * @param tolerance NaN when it is left to the FMU
 * @param eventMode whether FMI 3.0 co-simulation hands its events to the importer
 */
record Launch(
    FmiVersion version,
    InterfaceType interfaceType,
    Backend backend,
    Solver solver,
    Path folder,
    Path library,
    String modelIdentifier,
    String token,
    double tolerance,
    int stateCount,
    int indicatorCount,
    boolean eventMode,
    List<InputClock> clocks,
    boolean debugLogging,
    boolean callLogging) {

  private static final double SOLVER_TOLERANCE = 1e-6;

  static Launch of(
      ModelDescription description,
      InterfaceType type,
      FmuOptions options,
      Path folder,
      Path library) {
    ModelDescription.Header header = description.header();
    Attributes root = header.root();
    Attributes capabilities = description.capabilities(type);
    boolean clocked =
        description.variables().stream().anyMatch(v -> v.type() == VariableType.CLOCK);
    return new Launch(
        header.version(),
        type,
        options.backend(),
        options.solver(),
        folder,
        library,
        capabilities.text("modelIdentifier"),
        root.text(header.version() == FmiVersion.FMI_3 ? "instantiationToken" : "guid"),
        options.tolerance().orElse(defaultTolerance(description, type)),
        header.stateCount(),
        (int) root.number("numberOfEventIndicators").orElse(0),
        clocked && type == InterfaceType.CO_SIMULATION && capabilities.flag("hasEventMode"),
        header.clocks(),
        options.debugLogging(),
        options.callLogging());
  }

  private static double defaultTolerance(ModelDescription description, InterfaceType type) {
    double declared = description.defaultExperiment().tolerance().orElse(0);
    if (type == InterfaceType.CO_SIMULATION) {
      return declared > 0 ? declared : Double.NaN;
    }
    return declared > 0 ? Math.min(declared, SOLVER_TOLERANCE) : SOLVER_TOLERANCE;
  }

  boolean isCoSimulation() {
    return interfaceType == InterfaceType.CO_SIMULATION;
  }

  /** An escaped file:/// address within the FMU, with no slash at its end. */
  String uri(String subfolder) {
    return folder.resolve(subfolder).toUri().toASCIIString().replaceFirst("/$", "");
  }

  /** Starts the engine in this process. */
  Engine start(Monitor monitor) {
    if (backend == Backend.JAVAFMI) {
      return new JavaFmiEngine(this, monitor);
    }
    Binding binding = Binding.instantiate(this, monitor);
    return isCoSimulation() ? new CoSimulation(binding) : new ModelExchange(binding);
  }
}
