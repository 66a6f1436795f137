package org.rokdeepc.study.run;

import java.util.List;
import java.util.stream.Stream;
import org.rokdeepc.commission.Designer;
import org.rokdeepc.commission.tune.AutoScaling;
import org.rokdeepc.commission.tune.Tuning;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.scenario.ReadyController;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.support.InvalidInputException;

/**
 * The choice of every setting of a scenario that can be chosen, whatever value its file gives it.
 *
 * @param scenario with the chosen values in their place
 */
public record FullTuning(Scenario scenario, Tuning tuning, List<String> warnings) {
  /**
   * Values set by an override stay. So do offsets and scales, which give the weights their meaning,
   * unless they are {@code auto}, or left out for a signal that is far from per-unit size.
   *
   * @throws InvalidInputException if the FMU or the data cannot be used
   */
  public static FullTuning run(Scenario scenario, Progress progress) {
    scenario.requireTunable();
    return scenario.withDesigner(true, progress, designer -> run(scenario, designer));
  }

  private static FullTuning run(Scenario given, Designer designer) {
    Scenario open =
        given.opened(AutoScaling.unscaled(given.task(), designer.samples(given.task())));
    if (open.task().auto().isEmpty()) {
      throw new InvalidInputException(
          "--set fixes every setting that tune could choose. Leave at least one out.");
    }
    try (ReadyController ready = open.spec().start(open.task(), designer)) {
      Tuning tuning = ready.tuning().orElseGet(() -> designer.scaling(open.task()));
      List<String> warnings =
          Stream.of(
                  open.warnings(),
                  designer.data().warnings(),
                  ready.warnings().get(),
                  tuning.warnings())
              .flatMap(List::stream)
              .toList();
      return new FullTuning(open.with(ready.task()), tuning, warnings);
    }
  }
}
