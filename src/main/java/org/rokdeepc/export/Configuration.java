package org.rokdeepc.export;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.formulation.StoredNumbers;

/** The parts of the C sources that a block in single precision uses, as in configuration.h. */
final class Configuration {
  static final String PATH = "sources/controller/configuration.h";

  /** The bytes of code that each adds on a Cortex-M4F at -O2, as measured. */
  enum Part {
    PID(1),
    NARX(1),
    ITERATIONS(1),
    CONSTRAINTS(1),
    MISMATCH(1),
    RESONATORS(1),
    SCHEDULES(1),
    BACK_OFF(1);

    private final int bytes;

    Part(int bytes) {
      this.bytes = bytes;
    }
  }

  private static final int COMMON_BYTES = 1;

  private final Set<Part> parts = EnumSet.noneOf(Part.class);

  Configuration(BlockShape shape, StoredNumbers numbers) {
    ControllerSettings settings = shape.settings();
    parts.add(shape.plans() ? Part.NARX : Part.PID);
    if (shape.plans() && !settings.solver().realTime()) {
      parts.add(Part.ITERATIONS);
    }
    if (shape.plans()
        && Stream.of(settings.inputConstraints(), settings.outputConstraints(), settings.circles())
            .anyMatch(it -> !it.isEmpty())) {
      parts.add(Part.CONSTRAINTS);
    }
    Set<String> sections = numbers.sections().stream().map(Enum::name).collect(Collectors.toSet());
    Stream.of(Part.values()).filter(it -> sections.contains(it.name())).forEach(parts::add);
  }

  /** From the header that builds everything in double precision. */
  String header(String usual) {
    String text =
        usual.replaceAll("(ROKDEEPC_\\w+) 1", "$1 0").replace("PRECISION 0", "PRECISION 1");
    for (Part part : parts) {
      text = text.replace("ROKDEEPC_" + part + " 0", "ROKDEEPC_" + part + " 1");
    }
    return text;
  }

  int codeBytes() {
    return COMMON_BYTES + parts.stream().mapToInt(it -> it.bytes).sum();
  }
}
