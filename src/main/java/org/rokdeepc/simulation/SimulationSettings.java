package org.rokdeepc.simulation;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.fmi.FmuOptions;
import org.rokdeepc.fmi.ParameterFile;

/**
 * What a user asks of a simulation.
 *
 * @param parameterFile an .ssv file of start values
 * @param startValues laid over those of the file
 * @param outputs the names to record; none for the FMU's outputs
 */
public record SimulationSettings(
    FmuOptions options,
    Span span,
    Optional<Path> parameterFile,
    Map<String, String> startValues,
    Optional<Path> inputFile,
    List<String> outputs) {
  /** The start values of both sources. */
  public Map<String, String> startValuesFor(Fmu fmu) {
    Map<String, String> all = new LinkedHashMap<>();
    parameterFile.ifPresent(file -> all.putAll(ParameterFile.read(file, fmu, options.log())));
    all.keySet().removeAll(startValues.keySet());
    all.putAll(startValues);
    return all;
  }
}
