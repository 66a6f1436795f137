package org.rokdeepc.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.cli.Option;
import org.rokdeepc.report.validation.ValidationReport;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.validation.Check;
import org.rokdeepc.validation.Tube;
import org.rokdeepc.validation.Validation;
import org.rokdeepc.validation.ValidationSettings;

/** {@code rokdeepc validate}. */
final class ValidateCommand {
  private static final int MOST_MESSAGES = 10;
  private static final Option REFERENCE_FILE =
      Command.option(
          "reference-file",
          "FILE",
          "A CSV or .mat result to match. X_in.csv and X_ref.opt beside X_ref.csv are used.");
  private static final Option AGAINST =
      Command.option("against", "OTHER.fmu", "An FMU to match under the same inputs.");
  private static final Option AGAINST_START_VALUE =
      Command.option("against-start-value", "NAME=VALUE", "For that FMU alone; may be repeated.");
  private static final Option REFERENCE_FOLDER =
      Command.option(
          "reference-folder", "DIR", "For a folder of FMUs: references that are not beside them.");
  private static final Option MAP =
      Command.option(
          "map", "NAME=OTHER", "A variable's name in the reference or other FMU; may be repeated.");
  private static final Option TUBE_VALUE =
      Command.option("tube-value", "X", "Allowed error as a share of the range. Default: 0.002.");
  private static final Option TUBE_TIME =
      Command.option("tube-time", "X", "Allowed shift as a share of the duration. Default: 0.002.");
  private static final Option TUBE_ABSOLUTE =
      Command.option("tube-absolute", "X", "An error that is always allowed. Default: 1e-10.");
  private static final Option OUT =
      Command.option("out", "DIR", "Folder for the report. Default: results/MODEL-validation.");

  static final Command COMMAND =
      new Command(
          "validate",
          "Check an FMU, or compare it with a result or another FMU.",
          SimulationOptions.OPERAND + "|FOLDER",
          SimulationOptions.after(
              REFERENCE_FILE,
              AGAINST,
              AGAINST_START_VALUE,
              REFERENCE_FOLDER,
              MAP,
              TUBE_VALUE,
              TUBE_TIME,
              TUBE_ABSOLUTE,
              OUT),
          List.of(
              "validate fmus/GridFormingConverter.fmu",
              "validate Plant.fmu --reference-file Plant_res.mat",
              "validate New.fmu --against Old.fmu --input-file in.csv --map y=speed",
              "validate exported/ --reference-folder references/"),
          ValidateCommand::run);

  private ValidateCommand() {}

  private static int run(Arguments arguments, Terminal terminal) {
    Path subject = arguments.file();
    boolean isFolder = Files.isDirectory(subject);
    boolean compares = arguments.has(REFERENCE_FILE) || arguments.has(AGAINST);
    requireOneWay(arguments, isFolder, compares);
    ValidationSettings settings = settings(arguments, terminal);
    String name = Validation.nameOf(subject);
    Optional<Path> usual = Optional.of(Path.of("results", name + "-validation"));
    Optional<Path> out = arguments.path(OUT).or(() -> usual.filter(any -> isFolder || compares));
    out.ifPresent(ValidationReport.FOLDER::requireUsable);
    List<Check> checks =
        terminal.showing(
            progress -> check(new Validation(settings, progress), arguments, isFolder));
    for (Check check : checks) {
      String place = isFolder ? check.name() + ": " : "";
      list(check.warnings(), warning -> terminal.warn(place + warning));
      list(check.problems(), problem -> terminal.error(place + problem));
      terminal.out().print(isFolder ? "" : ValidationReport.text(check));
    }
    terminal.out().print(isFolder ? ValidationReport.overview(checks) : "");
    out.map(folder -> ValidationReport.write(name, checks, settings.tube(), folder))
        .ifPresent(page -> terminal.say("\nReport: " + page));
    return checks.stream().allMatch(Check::passed) ? Command.DONE : Command.FAILED;
  }

  private static List<Check> check(Validation validation, Arguments arguments, boolean isFolder) {
    Path subject = arguments.file();
    if (isFolder) {
      return validation.folder(subject, arguments.path(REFERENCE_FOLDER));
    }
    Optional<Path> other = arguments.path(AGAINST);
    if (other.isPresent()) {
      return List.of(
          validation.againstFmu(
              subject, other.get(), SimulationOptions.pairs(arguments, AGAINST_START_VALUE)));
    }
    return arguments
        .path(REFERENCE_FILE)
        .map(reference -> List.of(validation.againstFile(subject, reference)))
        .orElseGet(() -> validation.alone(subject));
  }

  private static ValidationSettings settings(Arguments arguments, Terminal terminal) {
    return new ValidationSettings(
        SimulationOptions.settings(arguments, terminal),
        SimulationOptions.pairs(arguments, MAP),
        new Tube(
            SimulationOptions.number(arguments, TUBE_VALUE).orElse(Tube.DEFAULT.value()),
            SimulationOptions.number(arguments, TUBE_TIME).orElse(Tube.DEFAULT.time()),
            SimulationOptions.number(arguments, TUBE_ABSOLUTE).orElse(Tube.DEFAULT.absolute())));
  }

  /** An option that is passed over could let a comparison seem to pass that was never made. */
  private static void requireOneWay(Arguments arguments, boolean isFolder, boolean compares) {
    refuseIf(
        arguments.has(REFERENCE_FILE) && arguments.has(AGAINST),
        "--reference-file and --against exclude each other. Keep one.");
    refuseIf(
        isFolder && compares,
        "a folder of FMUs has a reference for each. Use --reference-folder, or name one FMU.");
    refuseIf(
        !isFolder && arguments.has(REFERENCE_FOLDER),
        "--reference-folder is for a folder of FMUs. For one FMU, use --reference-file.");
    refuseIf(
        arguments.has(AGAINST_START_VALUE) && !arguments.has(AGAINST),
        "--against-start-value needs --against.");
    refuseIf(
        arguments.has(MAP) && !isFolder && !compares, "--map needs --reference-file or --against.");
  }

  private static void refuseIf(boolean wrong, String message) {
    if (wrong) {
      throw new InvalidInputException(message);
    }
  }

  private static void list(List<String> messages, Consumer<String> print) {
    messages.stream().limit(MOST_MESSAGES).forEach(print);
    if (messages.size() > MOST_MESSAGES) {
      print.accept("... and " + (messages.size() - MOST_MESSAGES) + " more.");
    }
  }
}
