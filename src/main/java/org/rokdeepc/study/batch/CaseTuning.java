package org.rokdeepc.study.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rokdeepc.commission.Designer;
import org.rokdeepc.commission.tune.AutoScaling;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.collect.TrainingData;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.scenario.ChosenKeys;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.batch.StudyPlan.Case;
import org.rokdeepc.study.batch.StudyPlan.Entry;
import org.rokdeepc.support.Errors;
import org.rokdeepc.task.Auto;
import org.rokdeepc.task.ControlTask;

/**
 * Chooses the {@code auto} settings of a study's case, once and on the data of its first seed. All
 * its entries and repeats then share one scaling, so their costs compare.
 */
public final class CaseTuning {
  private CaseTuning() {}

  static boolean isNeeded(Case one) {
    return one.scenario().task().hasOpenScaling()
        || one.scenarios().anyMatch(it -> it.task().hasOpenScaling() || hasOpenKeys(it));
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
    ControlTask placed = AutoScaling.beforeExcitation(one.scenario().task(), plant);
    TrainingData data = Designer.gather(placed, Optional.of(plant), progress);
    return tuned(
        one, placed, new Designer(data, Optional.of(plant).filter(any -> closesLoops), progress));
  }

  /** On this part of a log, with no plant. */
  public static Case onLog(Case one, Dataset data, Progress progress) {
    return isNeeded(one)
        ? tuned(one, one.scenario().task(), Designer.onSamples(data, List.of(), progress))
        : one;
  }

  private static Case tuned(Case one, ControlTask placed, Designer designer) {
    ControlTask scaled = designer.scaled(placed);
    List<Entry> entries = new ArrayList<>();
    for (Entry entry : one.entries()) {
      ControlTask open = entry.scenario().task().withScaling(scaled.settings().signals());
      ControlTask tuned =
          hasOpenKeys(entry.scenario())
              ? Errors.at("compare." + entry.name(), () -> designer.design(open).task())
              : open;
      List<String> chosen = ChosenKeys.assignments(open.auto(), tuned);
      entries.add(new Entry(entry.name(), entry.scenario().with(tuned), chosen));
    }
    return new Case(one.values(), one.scenario().with(scaled), List.copyOf(entries));
  }

  /** The choice of a type includes a model, so it is made anew on the data of each repeat. */
  private static boolean hasOpenKeys(Scenario scenario) {
    Auto auto = scenario.task().auto();
    return !auto.keys().isEmpty() && !auto.hasType();
  }
}
