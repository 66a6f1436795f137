package org.rokdeepc.cosim.collect;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.Event;
import org.rokdeepc.cosim.Family;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.RandomStream;
import org.rokdeepc.cosim.Script;

/**
 * Spreads experiments over a family of plants. Each starts on another member, corners and draws in
 * turn, and a variable that can change during a run also steps within it.
 */
final class FamilySteps {
  /**
   * A stay is long enough for a loop to recover, so that most of the data is of a plant at peace.
   */
  private static final int SHORTEST_STAY = 60;

  private static final int LONGEST_STAY = 200;

  private final PlantModel model;
  private final Family family;
  private final Random random;
  private final List<Map<String, String>> corners;
  private int count;

  FamilySteps(PlantModel model, Family family, long seed) {
    this.model = model;
    this.family = family;
    random = RandomStream.FAMILY.generators(seed, 3)[2];
    corners = new ArrayList<>(family.corners(seed));
    Collections.shuffle(corners, random);
  }

  /** The script of one more experiment. */
  Script addedTo(Script script) {
    if (family.isEmpty()) {
      return script;
    }
    Map<String, String> member =
        count % 2 == 0 ? corners.get(count / 2 % corners.size()) : family.draw(random);
    count++;
    Clock clock = script.clock();
    List<Event> events = new ArrayList<>(script.events());
    for (int row = stay(); row < clock.samples(); row += stay()) {
      Map<String, String> values = new LinkedHashMap<>(family.draw(random));
      values.keySet().removeIf(name -> !model.isSetFromOutside(name));
      events.add(new Event(clock.time(row), values));
    }
    return new Script(clock, script.startValues(), events, script.inputs()).startingAt(member);
  }

  private int stay() {
    return SHORTEST_STAY + random.nextInt(LONGEST_STAY - SHORTEST_STAY);
  }
}
