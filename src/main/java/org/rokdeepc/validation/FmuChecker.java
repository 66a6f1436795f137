package org.rokdeepc.validation;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.data.Signals;
import org.rokdeepc.fmi.DescriptionCheck;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.fmi.FmuException;
import org.rokdeepc.fmi.FmuInstance;
import org.rokdeepc.fmi.FmuOptions;
import org.rokdeepc.fmi.InterfaceType;
import org.rokdeepc.simulation.Inputs;
import org.rokdeepc.simulation.Recorded;
import org.rokdeepc.simulation.Simulation;
import org.rokdeepc.simulation.SimulationSettings;
import org.rokdeepc.simulation.Span;
import org.rokdeepc.simulation.TimeGrid;
import org.rokdeepc.support.InvalidInputException;

/** Makes one check of one FMU through one interface. */
final class FmuChecker {
  /** Enough to show that an FMU steps, however long its default experiment is. */
  private static final int STEPS_ALONE = 100;

  /** The model is on trial, so a reference's tolerance may tighten our solver but not loosen it. */
  private static final double LOOSEST_OWN_TOLERANCE = 1e-6;

  private final Fmu fmu;
  private final InterfaceType type;
  private final ValidationSettings settings;
  private final Progress progress;
  private final Optional<Path> inputFile;
  private final Optional<Path> referenceFile;
  private final Span span;
  private final FmuOptions options;
  private final Map<String, String> startValues;
  private final CheckBuilder findings = new CheckBuilder();

  FmuChecker(
      Fmu fmu,
      InterfaceType type,
      CaseFiles files,
      ValidationSettings settings,
      Progress progress) {
    this.fmu = fmu;
    this.type = type;
    this.settings = settings;
    this.progress = progress;
    SimulationSettings asked = settings.simulation();
    OptFile opt = files.options().map(OptFile::read).orElse(OptFile.NONE);
    inputFile = asked.inputFile().or(files::inputs);
    referenceFile = files.reference();
    span = asked.span().or(opt.span());
    FmuOptions typed = asked.options().withInterfaceType(type);
    double loosest = type == InterfaceType.MODEL_EXCHANGE ? LOOSEST_OWN_TOLERANCE : 1;
    boolean fromFile = typed.tolerance().isEmpty() && opt.tolerance().orElse(1) < loosest;
    options = fromFile ? typed.withTolerance(opt.tolerance().getAsDouble()) : typed;
    startValues = asked.startValuesFor(fmu);
  }

  /** Against the reference file if there is one, and otherwise alone. */
  Check run(String name) {
    Optional<Signals> reference = referenceFile.map(Signals::read);
    return check(
        name,
        reference.map(Signals::source),
        simulation ->
            reference.ifPresentOrElse(file -> compare(simulation, file), () -> step(simulation)));
  }

  Check runAgainst(String name, OtherFmu other) {
    return check(name, Optional.of(other.source()), simulation -> compare(simulation, other));
  }

  private Check check(String name, Optional<String> reference, Consumer<Simulation> work) {
    // A flaw in the description does not make the results wrong.
    Consumer<String> flaws = reference.isPresent() ? findings::warn : findings::problem;
    DescriptionCheck.findings(fmu).forEach(flaw -> flaws.accept("modelDescription.xml: " + flaw));
    instantiate()
        .ifPresent(
            instance -> {
              try (Simulation simulation = Simulation.of(instance, startValues)) {
                work.accept(simulation);
              }
            });
    return findings.toCheck(name, fmu.description(), type, reference);
  }

  /** An FMU that does not load has failed, but an interface that it lacks is the user's mistake. */
  private Optional<FmuInstance> instantiate() {
    try {
      return Optional.of(fmu.instantiate(options));
    } catch (InvalidInputException | FmuException e) {
      if (!fmu.description().interfaceTypes().contains(type)) {
        throw e;
      }
      findings.problem(String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  private void step(Simulation simulation) {
    TimeGrid whole = simulation.grid(span);
    boolean prescribed = span.stop().isPresent() || inputFile.isPresent();
    findings.add(
        simulation.run(
            prescribed ? whole : whole.limitedTo(STEPS_ALONE),
            inputsFromFile(simulation).orElse(Inputs.NONE),
            simulation.scalars(settings.simulation().outputs()),
            row -> {},
            progress));
  }

  private void compare(Simulation simulation, Signals reference) {
    Judge judge = new Judge(simulation, reference, settings, findings);
    Inputs inputs = inputsFromFile(simulation).orElseGet(() -> new Inputs(judge.inputs()));
    judge(simulation, judge, ReferenceGrid.of(simulation, span, reference.times()), inputs);
  }

  private void compare(Simulation simulation, OtherFmu other) {
    Inputs inputs = inputsFromFile(simulation).orElse(Inputs.NONE);
    OtherFmu.Run run = other.simulate(simulation, span, inputs, startValues, findings);
    judge(simulation, new Judge(simulation, run.result(), settings, findings), run.grid(), inputs);
  }

  private void judge(Simulation simulation, Judge judge, TimeGrid grid, Inputs inputs) {
    Recorded result = new Recorded(fmu.file(), judge.variables(), grid);
    findings.add(simulation.run(grid, inputs, judge.variables(), result, progress));
    judge.judge(result.signals(), grid);
  }

  private Optional<Inputs> inputsFromFile(Simulation simulation) {
    return inputFile.map(file -> Inputs.of(Signals.read(file), simulation.model(), findings::warn));
  }
}
