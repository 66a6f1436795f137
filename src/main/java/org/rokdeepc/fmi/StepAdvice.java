package org.rokdeepc.fmi;

import java.util.OptionalDouble;
import org.rokdeepc.fmi.engine.CallFailure;
import org.rokdeepc.fmi.engine.FmiStatus;
import org.rokdeepc.support.Numbers;

/** Explains a co-simulation step that an FMU with a fixed solver step may have refused. */
final class StepAdvice {
  private static final double MULTIPLE_TOLERANCE = 1e-6;

  private StepAdvice() {}

  /** A sentence, or an empty string when the length of the step is no likely cause. */
  static String of(
      ModelDescription description, CallFailure failure, double step, double lastStep) {
    if (!failure.call.endsWith("DoStep") || !failure.problem.startsWith(FmiStatus.RETURNED)) {
      return "";
    }
    OptionalDouble fixed = description.fixedInternalStepSize();
    OptionalDouble base = fixed.isPresent() ? fixed : description.defaultExperiment().stepSize();
    if (base.orElse(0) > 0) {
      double multiple = step / base.getAsDouble();
      boolean whole = Math.abs(multiple - Math.rint(multiple)) < MULTIPLE_TOLERANCE * multiple;
      if (whole || (fixed.isEmpty() && description.canHandleVariableStepSize())) {
        return "";
      }
      return "The step of %s s is no multiple of the FMU's fixed step of %s s: choose one that is."
          .formatted(Numbers.brief(step), Numbers.brief(base.getAsDouble()));
    }
    boolean takenBefore = Math.abs(step - lastStep) < MULTIPLE_TOLERANCE * step;
    return takenBefore || description.canHandleVariableStepSize()
        ? ""
        : "The FMU takes equal steps only: check that %s s is a multiple of its solver's step."
            .formatted(Numbers.brief(step));
  }
}
