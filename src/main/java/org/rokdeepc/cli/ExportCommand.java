package org.rokdeepc.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.cli.Option;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.design.Design;
import org.rokdeepc.design.DesignFile;
import org.rokdeepc.export.ControllerBlock;
import org.rokdeepc.export.Restrictions;
import org.rokdeepc.export.TargetNeeds;
import org.rokdeepc.fmi.FmiVersion;
import org.rokdeepc.linalg.Linalg;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.run.TriedDesign;
import org.rokdeepc.support.Errors;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;

/** {@code rokdeepc export}. */
final class ExportCommand {
  private static final Option OUTPUT_FILE =
      Command.option(
          "output-file",
          "FILE.fmu",
          "The FMU to write, which also names the model. Default: Controller.fmu.");
  private static final Option FMI_VERSION =
      Command.option("fmi-version", "2|3", "The version of the FMI standard. Default: 2.");

  private static final Option PRECISION =
      Command.option(
          "precision",
          "double|single",
          "Single is for a microcontroller, under narx-mpc or a PID. Default: double.");

  static final Command COMMAND =
      new Command(
          "export",
          "Write a saved design, or a scenario's controller, as an FMU that needs no Java.",
          "FILE.design|" + ScenarioOptions.OPERAND,
          List.of(OUTPUT_FILE, FMI_VERSION, PRECISION, ScenarioOptions.SET, ScenarioOptions.SEED),
          List.of(
              "export results/converter/controller.design --output-file Controller.fmu",
              "export scenarios/converter-grid.yaml --fmi-version 3 --set plant.inputDelay=1"),
          ExportCommand::run);

  private ExportCommand() {}

  private static int run(Arguments arguments, Terminal terminal) {
    Linalg.loadInBackground();
    FmiVersion version = version(arguments.text(FMI_VERSION).orElse("2"));
    Path file = arguments.path(OUTPUT_FILE).orElse(Path.of("Controller.fmu"));
    boolean single = isSingle(arguments.text(PRECISION).orElse("double"));
    UnaryOperator<ControllerSettings> precise =
        own ->
            Errors.at(
                arguments.file(),
                () -> own.toBuilder().solver(own.solver().withSinglePrecision(single)).build());
    Optional<Scenario> scenario =
        scenario(arguments).map(it -> it.with(it.task().with(precise.apply(it.controller()))));
    ControllerBlock.requireReplaceable(
        file, scenario.map(ScenarioOptions::filesRead).orElse(List.of(arguments.file())));
    TriedDesign tried =
        scenario
            .map(it -> train(it, version, terminal))
            .orElseGet(
                () -> TriedDesign.untried(Design.load(arguments.file()), "it is a saved design"));
    Design design = tried.design().with(precise.apply(tried.design().settings()));
    ControllerBlock block = Errors.at(arguments.file(), () -> ControllerBlock.of(design, version));
    scenario.ifPresent(it -> it.warnings().forEach(terminal::warn));
    block.warnings().forEach(terminal::warn);
    block.write(file);
    terminal
        .out()
        .print(
            """
            %s: %s

              Verdict      %s
              Inputs       %s
              Outputs      %s
              Parameters   %s
              Sample time  %s s; in co-simulation, use a step that divides it
              Input delay  %s; raise plant.inputDelay if your master delays the loop
            %sBlock: %s
            """
                .formatted(
                    scenario.map(Scenario::name).orElse(arguments.file().toString()),
                    design.label(),
                    tried.verdict(),
                    listed(block.inputs()),
                    listed(block.outputs()),
                    listed(block.parameters()),
                    Numbers.brief(design.connection().sampleTimeSeconds()),
                    design.connection().inputDelay(),
                    block.needs().map(ExportCommand::lines).orElse(""),
                    file));
    return Command.DONE;
  }

  /** Empty where the file is a design. */
  private static Optional<Scenario> scenario(Arguments arguments) {
    if (!DesignFile.isDesign(arguments.file())) {
      return Optional.of(ScenarioOptions.source(arguments).resolve());
    }
    if (arguments.has(ScenarioOptions.SET) || arguments.has(ScenarioOptions.SEED)) {
      throw new InvalidInputException(
          "--set and --seed change a scenario, and %s is a design. For other weights or limits, export a scenario with controller: {type: saved, file: ...}."
              .formatted(arguments.file()));
    }
    return Optional.empty();
  }

  private static TriedDesign train(Scenario scenario, FmiVersion version, Terminal terminal) {
    scenario.requireDesigned();
    Restrictions.check(scenario.task(), version);
    return terminal.showing(progress -> TriedDesign.of(scenario, progress));
  }

  private static String lines(TargetNeeds needs) {
    double work = needs.instructions();
    return """
          Memory       %s bytes, as ROKDEEPC_MEMORY_BYTES in sources/embedded/rokdeepc_data.h
          Flash        about %s kB on a Cortex-M4F, for code and data
          Work         %s
        """
        .formatted(
            needs.memoryBytes(),
            Math.round(needs.flashBytes() / 1e3),
            Double.isNaN(work)
                ? "varies widely; for a fixed amount, set controller.solver.realTime"
                : "about %s instructions in the longest sample"
                    .formatted(Math.round(Numbers.significant(work, 2))));
  }

  private static boolean isSingle(String text) {
    if (!List.of("single", "double").contains(text)) {
      throw new InvalidInputException("--precision is '" + text + "'. Give double or single.");
    }
    return text.equals("single");
  }

  /** A preview, a forecast or a schedule is named once. */
  private static String listed(List<String> names) {
    return names.stream()
        .map(
            name ->
                name.replaceFirst("(\\.(reference|forecast|\\w+Limit|price))\\[\\d+]$", "$1[...]"))
        .distinct()
        .collect(Collectors.joining(", "));
  }

  private static FmiVersion version(String text) {
    return switch (text) {
      case "2", "2.0" -> FmiVersion.FMI_2;
      case "3", "3.0" -> FmiVersion.FMI_3;
      default -> throw new InvalidInputException("--fmi-version is '" + text + "'. Give 2 or 3.");
    };
  }
}
