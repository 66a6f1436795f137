package org.rokdeepc.export;

import static org.rokdeepc.control.formulation.StoredNumbers.finite;
import static org.rokdeepc.export.BlockVariable.ABSENT;
import static org.rokdeepc.export.BlockVariable.given;
import static org.rokdeepc.export.BlockVariable.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Schedule;
import org.rokdeepc.control.Schedule.Quantity;
import org.rokdeepc.control.estimate.EstimateNames;
import org.rokdeepc.control.problem.Query;
import org.rokdeepc.cosim.block.BlockNames;
import org.rokdeepc.export.BlockVariable.Kind;
import org.rokdeepc.export.BlockVariable.Role;
import org.rokdeepc.fmi.FmiVersion;
import org.rokdeepc.support.InvalidInputException;

/** Lists a block's variables in the order of their value references, as block_variables.c does. */
final class BlockVariables {
  /** FMI 3.0 requires this variable. */
  static final String TIME = "time";

  /** The characters that XML cannot hold. */
  static final String UNPRINTABLE = "[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]";

  /** The runtime's Signal: offset, scale, min, max, maxRate, weight and rateWeight. */
  private static final int SIGNAL_SIZE = 7;

  private static final String NONE = "; 1e60 in size is none";

  private final BlockShape shape;
  private final ControllerSettings settings;
  private final List<BlockVariable> all = new ArrayList<>();

  private BlockVariables(BlockShape shape) {
    this.shape = shape;
    settings = shape.settings();
  }

  static List<BlockVariable> of(BlockShape shape) {
    BlockVariables list = new BlockVariables(shape);
    list.addLoop();
    list.addReports();
    list.addFurtherInputs();
    list.addParameters();
    if (shape.adapts()) {
      list.addLearning();
    }
    list.settings.schedules().forEach(list::addSchedule);
    if (shape.isSingle()) {
      list.all.add(
          output(
              BlockNames.MEMORY, Kind.INTEGER, "", "Bytes of memory that are enough on a target"));
      list.all.replaceAll(BlockVariable::inSinglePrecision);
    }
    return List.copyOf(list.all);
  }

  /** Refuses the names that no model description can hold. */
  static void requireValidNames(List<BlockVariable> variables, FmiVersion version) {
    Set<String> taken = new HashSet<>(version == FmiVersion.FMI_3 ? Set.of(TIME) : Set.of());
    for (BlockVariable variable : variables) {
      String name = variable.name();
      if (variable.isPresent() && !taken.add(name)) {
        throw new InvalidInputException(
            "the block has a variable '%s' of its own, so no input or output may have that name. Rename the signal."
                .formatted(name));
      }
      String printable = name.replaceAll(UNPRINTABLE, "?");
      if (!printable.equals(name)) {
        throw new InvalidInputException(
            "the name '%s' holds a control character, which FMI does not allow. Rename the signal."
                .formatted(printable));
      }
    }
  }

  private void addLoop() {
    for (Channel y : settings.outputs()) {
      all.add(input(y.name(), y, "Measured output of the plant"));
    }
    String when = shape.referenceRows() > 1 ? ", 1 sample ahead" : "";
    for (Channel y : settings.outputs()) {
      all.add(input(BlockNames.reference(y.name(), 1), y, "Reference for " + y.name() + when));
    }
    for (Channel u : settings.inputs()) {
      all.add(output(u.name(), Kind.REAL, unit(u), "Input of the plant, held through the sample"));
    }
    String enable = "While false, the outputs are the offsets, or with useApplied the applied ones";
    all.add(given(BlockNames.ENABLE, Role.INPUT, true, "", enable));
  }

  private void addReports() {
    String status =
        "0 optimal, 1 iteration limit, 2 failed and holding, 3 not running, 4 output limits violated, 5 a reading set aside";
    String iterations = "Solver iterations in the latest sample";
    String delay = "Samples of delay in the loop for which the block was trained";
    String distance = "Distance from the training data; above 1.5 the block extrapolates";
    all.add(output(BlockNames.STATUS, Kind.INTEGER, "", status));
    all.add(output(BlockNames.ITERATIONS, Kind.INTEGER, "", iterations));
    all.add(
        given(
            BlockNames.SAMPLE_TIME,
            Role.CONSTANT,
            shape.connection().sampleTimeSeconds(),
            "s",
            "Sample time"));
    all.add(
        given(BlockNames.INPUT_DELAY, Role.CONSTANT, shape.connection().inputDelay(), "", delay));
    all.add(output(BlockNames.DATA_DISTANCE, Kind.REAL, "", distance).onlyIf(shape.plans()));
    for (Channel y : settings.outputs()) {
      String text = "What " + y.name() + " is expected to be at the next sample";
      all.add(
          output(BlockNames.predicted(y.name()), Kind.REAL, unit(y), text).onlyIf(shape.plans()));
    }
  }

  private void addFurtherInputs() {
    for (Channel u : settings.inputs()) {
      String text = "What the plant received over the last sample; read only with useApplied";
      all.add(input(BlockNames.applied(u.name()), u, text));
    }
    for (int ahead = 2; ahead <= shape.referenceRows(); ahead++) {
      for (Channel y : settings.outputs()) {
        String text = "Reference for " + y.name() + ", " + ahead + " samples ahead";
        all.add(input(BlockNames.reference(y.name(), ahead), y, text));
      }
    }
    for (int ahead = 0; ahead < shape.forecastRows(); ahead++) {
      for (Channel w : settings.disturbances()) {
        String text =
            ahead == 0
                ? "Measured disturbance"
                : "Forecast of " + w.name() + " for sample +" + ahead;
        all.add(
            input(BlockNames.disturbance(w.name(), ahead), w, text)
                .onlyIf(ahead == 0 || shape.connection().forecasts().contains(w.name())));
      }
    }
  }

  private void addParameters() {
    String applied = "Whether the inputs NAME.applied are connected";
    String ride = "Whether an input that is NaN or infinite is ridden through, or is an error";
    all.add(given(BlockNames.USE_APPLIED, Role.PARAMETER, false, "", applied));
    all.add(given(BlockNames.RIDE_THROUGH, Role.PARAMETER, false, "", ride));
    for (int c = 0; c < settings.inputs().size(); c++) {
      Channel u = settings.inputs().get(c);
      all.addAll(List.of(ABSENT, ABSENT));
      all.add(limit(u, "min", u.min(), "Lower bound"));
      all.add(limit(u, "max", u.max(), "Upper bound"));
      all.add(limit(u, "maxRate", u.maxRate(), "Largest change in one sample"));
      all.add(weight(u, "weight", settings.weights().input(c), "distance from its offset"));
      all.add(
          weight(
              u,
              "rateWeight",
              settings.detuning() * settings.weights().inputRate(c),
              "change in one sample"));
    }
    for (int c = 0; c < settings.outputs().size(); c++) {
      Channel y = settings.outputs().get(c);
      all.addAll(List.of(ABSENT, ABSENT));
      all.add(outputLimit(y, "min", y.min(), "Lower bound"));
      all.add(outputLimit(y, "max", y.max(), "Upper bound"));
      all.add(ABSENT);
      all.add(weight(y, "weight", settings.weights().output(c), "error"));
      all.add(ABSENT);
    }
    all.addAll(Collections.nCopies(SIGNAL_SIZE * settings.disturbances().size(), ABSENT));
    all.addAll(shape.gains());
  }

  private void addLearning() {
    all.add(given(BlockNames.ADAPT, Role.PARAMETER, true, "", "While false, nothing is learned"));
    for (Channel u : settings.inputs()) {
      String gain = "The gain of " + u.name() + " over that of the model";
      String lag = "The samples by which " + u.name() + " acts later than in the model";
      all.add(output(u.name() + EstimateNames.GAIN, Kind.REAL, "", gain));
      all.add(output(u.name() + EstimateNames.LAG, Kind.REAL, "", lag));
    }
    all.add(
        output(EstimateNames.PACE, Kind.REAL, "", "How much faster the plant is than the model"));
  }

  /** Of a weight, only the present value counts. */
  private void addSchedule(Schedule schedule) {
    Quantity quantity = schedule.quantity();
    boolean isOnInput = settings.task().signalOf(schedule) < settings.inputs().size();
    String unit =
        quantity == Quantity.PRICE || quantity == Quantity.WEIGHT
            ? ""
            : shape.connection().unit(schedule.signal());
    for (int row = 1; row <= settings.horizon(); row++) {
      int ahead =
          quantity == Quantity.WEIGHT
              ? 0
              : isOnInput ? row - 1 + shape.connection().inputDelay() : row;
      String text =
          "As in %s, %d samples ahead; 1e60 in size is not given".formatted(quantity.key(), ahead);
      all.add(
          given(BlockNames.scheduled(schedule, row), Role.INPUT, Query.NOT_GIVEN, unit, text)
              .onlyIf(row == 1 || quantity != Quantity.WEIGHT));
    }
  }

  private BlockVariable input(String name, Channel signal, String text) {
    return given(name, Role.INPUT, signal.offset(), unit(signal), text);
  }

  /** Each takes memory, so the block has only those that the scenario sets. */
  private BlockVariable outputLimit(Channel y, String key, double value, String text) {
    return limit(y, key, value, text).onlyIf(shape.plans() && finite(value) == value);
  }

  private BlockVariable limit(Channel signal, String key, double value, String text) {
    String name = BlockNames.parameter(signal.name(), key);
    return given(name, Role.PARAMETER, finite(value), unit(signal), text + NONE);
  }

  private BlockVariable weight(Channel signal, String key, double value, String of) {
    String name = BlockNames.parameter(signal.name(), key);
    return given(name, Role.PARAMETER, value, "", "Weight on the square of the scaled " + of)
        .onlyIf(shape.plans());
  }

  private String unit(Channel signal) {
    return shape.connection().unit(signal.name());
  }
}
