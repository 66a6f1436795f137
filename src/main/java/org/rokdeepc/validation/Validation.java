package org.rokdeepc.validation;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.fmi.InterfaceType;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.RunFailedException;

/**
 * The ways to validate. An FMU that fails gives a failed {@link Check}; settings and files that
 * cannot be used give an {@link InvalidInputException}.
 */
public record Validation(ValidationSettings settings, Progress progress) {
  private static final String EXTENSION = ".fmu";

  /** Checks the description, and that the FMU loads and steps through each of its interfaces. */
  public List<Check> alone(Path file) {
    return eachInterface(file, nameOf(file), CaseFiles.NONE);
  }

  /** Compares with a CSV or .mat result, using the X_in.csv and X_ref.opt beside it. */
  public Check againstFile(Path file, Path reference) {
    try (Fmu fmu = Fmu.open(file)) {
      return checker(fmu, interfaces(fmu).get(0), CaseFiles.around(reference)).run(nameOf(file));
    }
  }

  /** Compares with another FMU, which gets the same inputs and start values, and then its own. */
  public Check againstFmu(Path file, Path otherFile, Map<String, String> otherStartValues) {
    try (Fmu fmu = Fmu.open(file);
        Fmu other = Fmu.open(otherFile)) {
      return checker(fmu, interfaces(fmu).get(0), CaseFiles.NONE)
          .runAgainst(nameOf(file), new OtherFmu(other, otherStartValues, settings, progress));
    }
  }

  /**
   * Checks each interface of every FMU in a folder and below it: against the reference that is
   * beside it or in {@code references}, and otherwise alone. One bad file fails only its own case.
   */
  public List<Check> folder(Path folder, Optional<Path> references) {
    if (references.isPresent() && !Files.isDirectory(references.get())) {
      throw new InvalidInputException(references.get() + " is no folder. Check the path.");
    }
    List<Check> checks = new ArrayList<>();
    for (Path file : fmusIn(folder)) {
      String stem = nameOf(file);
      CaseFiles files = CaseFiles.named(file.resolveSibling(stem));
      if (files.reference().isEmpty() && references.isPresent()) {
        files = CaseFiles.named(references.get().resolve(stem));
      }
      String name =
          folder.relativize(file.resolveSibling(stem)).toString().replace(File.separatorChar, '/');
      try {
        checks.addAll(eachInterface(file, name, files));
      } catch (InvalidInputException | RunFailedException e) {
        List<String> cause = List.of(String.valueOf(e.getMessage()));
        checks.add(
            new Check(
                name, "", "", Optional.empty(), Optional.empty(), 0, cause, List.of(), List.of()));
      }
    }
    return checks;
  }

  /** The name of a file or folder, without .fmu. */
  public static String nameOf(Path file) {
    String name = String.valueOf(file.toAbsolutePath().normalize().getFileName());
    return isFmu(file) ? name.substring(0, name.length() - EXTENSION.length()) : name;
  }

  private List<Check> eachInterface(Path file, String name, CaseFiles files) {
    try (Fmu fmu = Fmu.open(file)) {
      return interfaces(fmu).stream().map(type -> checker(fmu, type, files).run(name)).toList();
    }
  }

  private FmuChecker checker(Fmu fmu, InterfaceType type, CaseFiles files) {
    return new FmuChecker(fmu, type, files, settings, progress);
  }

  /** The one asked for, or all that can run, or else the one that will be refused by name. */
  private List<InterfaceType> interfaces(Fmu fmu) {
    List<InterfaceType> offered = new ArrayList<>(fmu.description().interfaceTypes());
    if (offered.size() > 1) {
      offered.remove(InterfaceType.SCHEDULED_EXECUTION);
    }
    return settings.simulation().options().interfaceType().map(List::of).orElse(offered);
  }

  private static List<Path> fmusIn(Path folder) {
    // The walk does not enter a link, not even the one it starts from.
    try (Stream<Path> all =
        Files.walk(Files.isSymbolicLink(folder) ? folder.resolve(".") : folder)) {
      List<Path> fmus =
          all.filter(Validation::isFmu).filter(Files::isRegularFile).sorted().toList();
      if (fmus.isEmpty()) {
        throw new InvalidInputException(folder + " holds no .fmu file. Name an FMU or its folder.");
      }
      return fmus;
    } catch (IOException | UncheckedIOException e) {
      throw new InvalidInputException(folder + " cannot be searched: " + e.getMessage(), e);
    }
  }

  private static boolean isFmu(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(EXTENSION);
  }
}
