package org.rokdeepc.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.cli.Option;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.data.Signals;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.report.SimulationCsv;
import org.rokdeepc.simulation.Inputs;
import org.rokdeepc.simulation.Simulation;
import org.rokdeepc.simulation.Simulation.Ending;
import org.rokdeepc.simulation.SimulationSettings;
import org.rokdeepc.simulation.TimeGrid;
import org.rokdeepc.support.OutputFile;

/** {@code rokdeepc simulate}. */
final class SimulateCommand {
  private static final Option OUTPUT_FILE =
      Command.option("output-file", "FILE.csv", "Where the rows go. Default: standard output.");

  static final Command COMMAND =
      new Command(
          "simulate",
          "Simulate an FMU in open loop, and write its outputs as CSV.",
          SimulationOptions.OPERAND,
          SimulationOptions.after(OUTPUT_FILE),
          List.of(
              "simulate fmus/GridFormingConverter.fmu --stop-time 0.1 --start-value P0=0.7",
              "simulate Plant.fmu --input-file in.csv --output-file out.csv"),
          SimulateCommand::run);

  private SimulateCommand() {}

  private static int run(Arguments arguments, Terminal terminal) {
    SimulationSettings settings = SimulationOptions.settings(arguments, terminal);
    List<Path> sources = new ArrayList<>(List.of(arguments.file()));
    settings.inputFile().ifPresent(sources::add);
    settings.parameterFile().ifPresent(sources::add);
    Optional<OutputFile> file = arguments.path(OUTPUT_FILE).map(to -> OutputFile.at(to, sources));
    Optional<Signals> signals = settings.inputFile().map(Signals::read);
    try (Fmu fmu = Fmu.open(arguments.file());
        Simulation simulation =
            Simulation.of(fmu, settings.options(), settings.startValuesFor(fmu))) {
      TimeGrid grid = simulation.grid(settings.span());
      List<Variable> recorded = simulation.scalars(settings.outputs());
      Inputs inputs =
          signals.map(in -> Inputs.of(in, simulation.model(), terminal::warn)).orElse(Inputs.NONE);
      simulation.remarks(settings, grid).forEach(terminal::warn);
      Ending ending;
      try (SimulationCsv csv = new SimulationCsv(recorded, file, terminal.out());
          Terminal.Display bars = terminal.display()) {
        // A bar would get between the rows on the console.
        ending = simulation.run(grid, inputs, recorded, csv, file.isEmpty() ? Progress.NONE : bars);
        if (ending.failure().isEmpty()) {
          csv.complete();
        }
      }
      return report(ending, file, terminal);
    }
  }

  private static int report(Ending ending, Optional<OutputFile> file, Terminal terminal) {
    ending.remark().ifPresent(terminal::warn);
    if (ending.failure().isEmpty()) {
      return Command.DONE;
    }
    terminal.error(ending.failure().get());
    if (file.isPresent() && ending.rows() > 0) {
      terminal.err().println("The " + ending.rows() + " rows so far: " + file.get().partial());
    }
    return Command.FAILED;
  }
}
