package org.rokdeepc.scenario;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.rokdeepc.data.Conversions;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.fmi.ModelDescription;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.support.InvalidInputException;

/**
 * What the plant's FMU declares of its variables, for the settings that depend on it. An FMU that
 * is missing or broken declares nothing: opening the plant reports that, and logs need no plant.
 */
final class Declarations implements Conversions {
  private record Read(List<Object> stamp, Optional<ModelDescription> description) {}

  /** A study resolves its scenario many times over. */
  private static final AtomicReference<Read> LAST =
      new AtomicReference<>(new Read(List.of(), Optional.empty()));

  private Optional<ModelDescription> description = Optional.empty();

  void readFrom(Path fmu) {
    File file = fmu.toAbsolutePath().toFile();
    List<Object> stamp = List.of(file, file.length(), file.lastModified());
    Read read = LAST.get();
    if (read == null || !stamp.equals(read.stamp())) {
      read = new Read(stamp, describe(fmu));
      LAST.set(read);
    }
    description = read.description();
  }

  Optional<Variable> variable(String name) {
    return description.flatMap(model -> model.find(name));
  }

  @Override
  public DoubleUnaryOperator of(String signal, String unitInFile, Consumer<String> warnings) {
    return variable(signal)
        .flatMap(variable -> description.orElseThrow().fromHeading(unitInFile, variable, warnings))
        .orElse(DoubleUnaryOperator.identity());
  }

  private static Optional<ModelDescription> describe(Path file) {
    try (Fmu fmu = Fmu.open(file)) {
      return Optional.of(fmu.description());
    } catch (InvalidInputException unusable) {
      return Optional.empty();
    }
  }
}
