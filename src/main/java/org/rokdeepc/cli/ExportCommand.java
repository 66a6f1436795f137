package org.rokdeepc.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.cli.Option;
import org.rokdeepc.cosim.block.FmuController;
import org.rokdeepc.export.ControllerBlock;
import org.rokdeepc.fmi.FmiVersion;
import org.rokdeepc.linalg.Linalg;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.support.OutputFile;

/** {@code rokdeepc export}. */
final class ExportCommand implements Command {
  private static final Option OUTPUT_FILE =
      Command.option(
          "output-file",
          "FILE.fmu",
          "The FMU to write, which also names the model. Default: Controller.fmu.");
  private static final Option FMI_VERSION =
      Command.option("fmi-version", "2|3", "The version of the FMI standard. Default: 2.");

  @Override
  public String name() {
    return "export";
  }

  @Override
  public String summary() {
    return "Train the controller and write it as an FMU that needs no Java.";
  }

  @Override
  public String operand() {
    return ScenarioOptions.OPERAND;
  }

  @Override
  public List<Option> options() {
    return List.of(OUTPUT_FILE, FMI_VERSION, ScenarioOptions.SET, ScenarioOptions.SEED);
  }

  @Override
  public List<String> examples() {
    return List.of(
        "export scenarios/converter-grid.yaml --output-file Controller.fmu",
        "export scenarios/converter-grid.yaml --fmi-version 3 --set plant.inputDelay=1");
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    Linalg.loadInBackground();
    FmiVersion version = version(arguments.text(FMI_VERSION).orElse("2"));
    Scenario scenario = ScenarioOptions.source(arguments).resolve();
    Path file = arguments.path(OUTPUT_FILE).orElse(Path.of("Controller.fmu"));
    OutputFile output = OutputFile.at(file, ScenarioOptions.filesRead(scenario));
    if (Files.isRegularFile(file) && FmuController.isOtherFmu(file)) {
      throw new InvalidInputException(
          file
              + " is an FMU but no controller block, and would be replaced. Choose another output file.");
    }
    ControllerBlock block;
    try (ProgressBars progress = terminal.progress()) {
      block = ControllerBlock.train(scenario, version, progress);
    }
    block.warnings().forEach(terminal::warn);
    String model = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    output.write(out -> block.write(model, out));
    terminal
        .out()
        .print(
            """
            %s: %s

              Inputs       %s
              Outputs      %s
              Parameters   %s
              Sample time  %s s; in co-simulation, use a step that divides it
              Input delay  %s; raise plant.inputDelay if your master delays the loop

            Block: %s
            """
                .formatted(
                    scenario.name(),
                    block.text(),
                    listed(block.inputs()),
                    listed(block.outputs()),
                    listed(block.parameters()),
                    Numbers.brief(scenario.sampleTimeSeconds()),
                    scenario.wiring().inputDelay(),
                    file));
    return DONE;
  }

  /** A preview or a forecast is named once. */
  private static String listed(List<String> names) {
    return names.stream()
        .map(name -> name.replaceFirst("(\\.(reference|forecast))\\[\\d+]$", "$1[...]"))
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
