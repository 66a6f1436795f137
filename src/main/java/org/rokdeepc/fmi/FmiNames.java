package org.rokdeepc.fmi;

/** The names of FMI functions in each version. */
final class FmiNames {
  private FmiNames() {}

  static String prefix(FmiVersion version) {
    return switch (version) {
      case FMI_1 -> "fmi";
      case FMI_2 -> "fmi2";
      case FMI_3 -> "fmi3";
    };
  }

  /** {@code verb} is "Get" or "Set". */
  static String accessor(FmiVersion version, String verb, VariableType type) {
    boolean older = version != FmiVersion.FMI_3;
    String noun =
        switch (type) {
          case FLOAT64 -> older ? "Real" : type.label();
          case INT32 -> older ? "Integer" : type.label();
          case ENUMERATION -> older ? "Integer" : VariableType.INT64.label();
          default -> type.label();
        };
    return prefix(version) + verb + noun;
  }

  static String step(FmiVersion version, InterfaceType type) {
    return prefix(version)
        + (type == InterfaceType.CO_SIMULATION ? "DoStep" : "CompletedIntegratorStep");
  }
}
