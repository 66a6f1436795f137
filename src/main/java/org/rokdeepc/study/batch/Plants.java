package org.rokdeepc.study.batch;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.rokdeepc.cosim.PlantModel;

/** The open plants of a study. Cases share one unless a varied key may bear on how it is opened. */
public final class Plants implements AutoCloseable {
  private static final Pattern BEARS_ON_OPENING =
      Pattern.compile("plant(?!\\.(inputs|outputs|disturbances|record|startValues)\\b).*");

  private final Map<List<String>, PlantModel> open = new HashMap<>();

  /** Opens the plant of each case, and checks the case against it. */
  public void check(List<StudyPlan.Case> cases) {
    cases.forEach(one -> one.scenario().checkAgainst(of(one)));
  }

  public synchronized PlantModel of(StudyPlan.Case one) {
    return open.computeIfAbsent(
        one.valuesOf(BEARS_ON_OPENING.asMatchPredicate()), unused -> one.scenario().openPlant());
  }

  @Override
  public synchronized void close() {
    open.values().forEach(PlantModel::close);
  }
}
