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
    PID(6_700),
    NARX(39_400),
    ITERATIONS(2_600),
    CONSTRAINTS(2_500),
    MISMATCH(1_500),
    RESONATORS(1_700),
    SCHEDULES(1_000),
    BACK_OFF(1_300);

    private final int bytes;

    Part(int bytes) {
      this.bytes = bytes;
    }
  }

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
    return parts.stream().mapToInt(it -> it.bytes).sum();
  }
}
