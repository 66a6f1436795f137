package org.rokdeepc.fmi;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.rokdeepc.fmi.FmuOptions.Backend;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.fmi.engine.Launch;
import org.rokdeepc.fmi.files.Archive;
import org.rokdeepc.fmi.files.Binaries;
import org.rokdeepc.fmi.ssp.SystemStructure.Component;
import org.rokdeepc.fmi.xml.Attributes;
import org.rokdeepc.ode.Integrator;
import org.rokdeepc.support.InvalidInputException;

/** The unpacked files of one FMU. Not supported. */
public final class ModelContents implements Contents {
  private static final double SOLVER_TOLERANCE = 1e-6;

  private final Path folder;
  private final ModelDescription description;
  final Binaries binaries;

  /** Unpacks the file below {@code home}. */
  public ModelContents(Path file, Path home) {
    folder = home.resolve("fmu");
    Archive.unpack(file, folder, "an FMU", Archive.DESCRIPTION);
    description = DescriptionReader.read(folder.resolve(Archive.DESCRIPTION));
    binaries = new Binaries(folder, description.header().sources(), home.resolve("build"));
  }

  public Path folder() {
    return folder;
  }

  @Override
  public ModelDescription description() {
    return description;
  }

  @Override
  public List<String> warnings() {
    // The standard passes times in the unit of the independent variable.
    return description.scalars(Causality.INDEPENDENT).stream()
        .map(Variable::unit)
        .filter(unit -> !unit.matches("(?i)|1|s|sec|seconds?"))
        .map(
            "the FMU counts time in '%s'. Every time that you give or get is in that unit, not in seconds."
                ::formatted)
        .toList();
  }

  @Override
  public List<ModelContents> models() {
    return List.of(this);
  }

  /** Whether the exporting tool must be installed. */
  boolean needsTool() {
    return declares("needsExecutionTool");
  }

  /** Whether a worker may serve one instance after another. */
  boolean canReuseWorker() {
    return !declares("canBeInstantiatedOnlyOncePerProcess")
        && !needsTool()
        && Binaries.isSingleLibrary(folder);
  }

  private boolean declares(String capability) {
    return description.interfaceTypes().stream()
        .anyMatch(type -> description.capabilities(type).flag(capability));
  }

  @Override
  public Launch launch(FmuOptions options) {
    return launch(options, "", options.interfaceType());
  }

  /**
   * As a component, for which a system's file may name an interface. The caller's choice is a wish,
   * since not every FMU of a system need offer it.
   */
  public Launch launch(FmuOptions options, Component component) {
    Optional<InterfaceType> named =
        Optional.ofNullable(DescriptionReader.INTERFACES.get(component.implementation()));
    return launch(
        options,
        component.name(),
        options.interfaceType().filter(description.interfaceTypes()::contains).or(() -> named));
  }

  /** With the interface that is wanted, or else the first on offer. */
  private Launch launch(FmuOptions options, String name, Optional<InterfaceType> wanted) {
    InterfaceType type = chooseInterface(options, wanted);
    ModelHeader header = description.header();
    Attributes capabilities = description.capabilities(type);
    String identifier = capabilities.text("modelIdentifier");
    boolean coSimulation = type == InterfaceType.CO_SIMULATION;
    boolean clocked =
        description.variables().stream().anyMatch(v -> v.type() == VariableType.CLOCK);
    double declared = description.defaultExperiment().tolerance().orElse(0);
    double own = declared > 0 ? Math.min(declared, SOLVER_TOLERANCE) : SOLVER_TOLERANCE;
    return new Launch(
        name,
        header.version().major(),
        coSimulation,
        options.backend() == Backend.JAVAFMI,
        Integrator.Scheme.valueOf(options.solver().name()),
        folder.toFile(),
        binaries.library(identifier).toFile(),
        identifier,
        header.root().text(header.version().tokenAttribute()),
        options.tolerance().orElse(!coSimulation ? own : declared > 0 ? declared : Double.NaN),
        header.stateCount(),
        (int) header.root().number("numberOfEventIndicators").orElse(0),
        clocked && coSimulation && capabilities.flag("hasEventMode"),
        coSimulation && !description.canHandleVariableStepSize(),
        !description.scalars(Causality.STRUCTURAL_PARAMETER).isEmpty(),
        header.clocks(),
        options.debugLogging(),
        options.callLogging());
  }

  private InterfaceType chooseInterface(FmuOptions options, Optional<InterfaceType> wanted) {
    Set<InterfaceType> offered = description.interfaceTypes();
    InterfaceType type = wanted.orElse(offered.iterator().next());
    if (type == InterfaceType.SCHEDULED_EXECUTION) {
      throw new InvalidInputException(
          "scheduled execution is not supported. Use co-simulation or model exchange.");
    }
    if (!offered.contains(type)) {
      String others = offered.stream().map(InterfaceType::label).collect(Collectors.joining(", "));
      throw new InvalidInputException(
          "the FMU does not offer " + type.label() + ", only " + others + ".");
    }
    if (options.backend() == Backend.JAVAFMI
        && (type != InterfaceType.CO_SIMULATION || description.fmiVersion() != FmiVersion.FMI_2)) {
      throw new InvalidInputException(
          "javafmi runs FMI 2.0 co-simulation only, not FMI %s %s. Use the back end jna."
              .formatted(description.fmiVersionText(), type.label()));
    }
    return type;
  }
}
