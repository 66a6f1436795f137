package org.rokdeepc.validation;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.rokdeepc.fmi.InterfaceType;

/**
 * What came of checking one FMU through one interface.
 *
 * @param exporter the tool that made the FMU; like the version, empty if it is not known
 * @param interfaceType empty if the FMU could not be opened
 * @param reference the file or the FMU that it was compared with
 * @param steps how many steps were simulated
 * @param problems why it failed, apart from variables that left their tubes
 */
public record Check(
    String name,
    String exporter,
    String fmiVersion,
    Optional<InterfaceType> interfaceType,
    Optional<String> reference,
    long steps,
    List<String> problems,
    List<String> warnings,
    List<SignalComparison> comparisons) {
  public boolean passed() {
    return problems.isEmpty() && comparisons.stream().allMatch(SignalComparison::passed);
  }

  /** The greatest {@link SignalComparison#errorOfPeak} of its variables. */
  public OptionalDouble errorOfPeak() {
    return comparisons.stream().mapToDouble(SignalComparison::errorOfPeak).max();
  }
}
