package org.rokdeepc.study.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.scenario.Auto;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.batch.StudyPlan.Case;
import org.rokdeepc.study.batch.StudyPlan.Entry;
import org.rokdeepc.study.stage.AutoScaling;
import org.rokdeepc.study.stage.Stages;
import org.rokdeepc.study.tune.Tuner;
import org.rokdeepc.support.InvalidInputException;

/**
 * Chooses the {@code auto} settings of a study's case, once and on the data of its first seed. All
 * its entries and repeats then share one scaling, so their costs compare.
 */
public final class CaseTuning {
  private CaseTuning() {}

  static boolean isNeeded(Case one) {
    return one.scenarios().anyMatch(scenario -> scenario.auto().hasKeys());
  }

  /**
   * On data gathered here.
   *
   * @param closesLoops whether λg and λk matter, and so are tried on the plant
   */
  public static Case onPlant(Case one, PlantModel plant, boolean closesLoops, Progress progress) {
    if (!isNeeded(one)) {
      return one;
    }
    Scenario placed = AutoScaling.beforeExcitation(one.scenario(), plant);
    Dataset data = Stages.dataset(placed, Stages.gatherData(placed, plant, progress));
    return tuned(one, placed, data, Optional.of(plant).filter(any -> closesLoops), progress);
  }

  /** On this part of a log, with no plant. */
  public static Case onLog(Case one, Dataset data, Progress progress) {
    return isNeeded(one) ? tuned(one, one.scenario(), data, Optional.empty(), progress) : one;
  }

  private static Case tuned(
      Case one, Scenario placed, Dataset data, Optional<PlantModel> plant, Progress progress) {
    Scenario scaled = AutoScaling.fromData(placed, data);
    Tuner tuner = new Tuner(data, new Trainer(data), plant, progress);
    List<Entry> entries = new ArrayList<>();
    for (Entry entry : one.entries()) {
      Scenario open =
          entry
              .scenario()
              .withScaling(scaled.wiring().causes())
              .withScaling(scaled.wiring().outputs());
      if (open.auto().hasType()) {
        // Its choice includes a model, so it is made anew on the data of each repeat.
        entries.add(new Entry(entry.name(), open.source(), open, List.of()));
        continue;
      }
      try {
        Scenario tuned = tuner.tune(open).scenario();
        List<String> chosen = new ArrayList<>(open.auto().fixing(tuned.controller()));
        if (open.auto().has(Auto.Key.LOOPS)) {
          tuned.spec().loops().forEach(loop -> chosen.add(loop.label()));
        }
        entries.add(new Entry(entry.name(), tuned.source(), tuned, chosen));
      } catch (InvalidInputException e) {
        throw e.at("compare." + entry.name());
      }
    }
    return new Case(one.values(), scaled.source(), scaled, List.copyOf(entries));
  }
}
