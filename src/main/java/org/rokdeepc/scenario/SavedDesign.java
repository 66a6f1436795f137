package org.rokdeepc.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Method;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.Goal;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.design.Connection;
import org.rokdeepc.design.Design;
import org.rokdeepc.design.DesignFile;

/**
 * The keys of {@code controller} under {@code type: saved}. What they leave out is the design's.
 */
record SavedDesign(Section section, Path file, Design design) {
  static SavedDesign load(Section section) {
    Value key =
        section.require("file", "the path of a " + DesignFile.NAME + " from 'rokdeepc run'");
    Path file = key.file();
    return new SavedDesign(section, file, key.located(() -> Design.load(file)));
  }

  ControllerSection.Read read(PlantSection plant, Goal goal) {
    Wiring wiring = plant.wiring;
    Value key = section.get("file");
    ControllerSettings own = design.settings();
    String signals = names(own.inputs(), own.outputs(), own.disturbances());
    if (!signals.equals(names(wiring.inputs(), wiring.outputs(), wiring.disturbances()))) {
      throw key.error(
          "is a design for " + signals + ". List just those under plant, in that order.");
    }
    ControllerSettings.Builder builder =
        own.toBuilder()
            .inputs(wiring.inputs())
            .outputs(wiring.outputs())
            .disturbances(wiring.disturbances())
            .schedules(List.copyOf(goal.schedules().keySet()))
            .weights(ControllerSection.readWeights(section, wiring, own.weights()));
    if (design.loops().isEmpty()) {
      section.get("horizon").resolved().accept(own.horizon());
      if (!ControllerSection.isStale(section, "horizon")) {
        builder.horizon(section.getOrKnown("horizon", own.horizon()).integer());
      }
      if (own.method() instanceof Method.NarxMpc narx) {
        builder.method(narx.withAdapt(section.get("adapt", narx.adapt()).flag()));
        builder.risk(section.get("risk", own.risk()).number());
      }
      ControllerSection.readSolving(section, plant, own, builder);
    } else {
      ControllerSection.readScreening(section, own, builder);
    }
    section.warnOfUnused("type");
    ControllerSettings settings = section.build(builder::build);
    if (!design.loops().isEmpty()) {
      key.located(() -> design.with(settings).controller());
    }
    Design adapted = key.located(() -> design.with(settings)).with(connection(key, plant, goal));
    if (design.loops().isEmpty()) {
      plant.requireFit(settings);
    }
    return new ControllerSection.Read(
        new ControllerSpec.Saved(file, adapted), settings, new PidLoops(design.loops(), Map.of()));
  }

  /** The delay stays the design's, since its model has it built in. */
  private Connection connection(Value key, PlantSection plant, Goal goal) {
    Connection own = design.connection();
    if (Math.abs(plant.sampleTimeSeconds / own.sampleTimeSeconds() - 1) > Clock.SLACK) {
      throw key.error(
          "is a design for a sample time of %s s, not %s s. Set plant.sampleTime to that, or train a new one."
              .formatted(own.sampleTimeSeconds(), plant.sampleTimeSeconds));
    }
    if (plant.wiring.inputDelay() != own.inputDelay()) {
      key.warn(
          "is a design for an input delay of %s, and plant.inputDelay is %s, which it does not know of."
              .formatted(own.inputDelay(), plant.wiring.inputDelay()));
    }
    return new Connection(
        own.sampleTimeSeconds(),
        own.inputDelay(),
        goal.preview(),
        List.copyOf(goal.forecasts().keySet()),
        own.units());
  }

  private static String names(
      List<Channel> inputs, List<Channel> outputs, List<Channel> disturbances) {
    Function<List<Channel>, List<String>> of =
        signals -> signals.stream().map(Channel::name).toList();
    return "the inputs %s, the outputs %s and the disturbances %s"
        .formatted(of.apply(inputs), of.apply(outputs), of.apply(disturbances));
  }
}
