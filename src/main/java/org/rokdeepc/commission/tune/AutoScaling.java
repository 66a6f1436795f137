package org.rokdeepc.commission.tune;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.cosim.OutputRange;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Script;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.loop.ClosedLoop;
import org.rokdeepc.cosim.loop.Metrics;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.survey.Spread;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.support.DoubleArrays;
import org.rokdeepc.task.Auto;
import org.rokdeepc.task.ControlTask;
import org.rokdeepc.task.DataSource;

/**
 * Chooses the offsets and scales that are {@code auto}. They make a plant look per-unit, with
 * inputs that move by about 0.1 around 0 and a gain near 1, so that the paper's weights keep their
 * sense.
 */
public final class AutoScaling {
  private static final double PAPER_DEVIATION = 0.1;

  /** A scaled signal is fit for a kernel within this factor of the paper's size. */
  private static final double TOLERATED_FACTOR = 10;

  /** A signal that varies by less than this share of its size holds only rounding error. */
  private static final double CONSTANT = 1e-12;

  private AutoScaling() {}

  /** The inputs' offsets and scales place the excitation, so they must come from the model. */
  public static ControlTask beforeExcitation(ControlTask task, PlantModel plant) {
    Optional<Script> script = task.data().experimentScript();
    if (script.isEmpty()) {
      return task;
    }
    Map<String, String> startValues = script.get().startValues();
    // One with both bounds is excited between them, and is better scaled from the data.
    Stream<Channel> placedDisturbances =
        task.wiring().disturbances().stream()
            .filter(it -> plant.isExcitable(it.name()) && Double.isInfinite(it.max() - it.min()));
    return task.withScaling(
        Stream.concat(task.wiring().inputs().stream(), placedDisturbances)
            .filter(task.auto()::hasScaling)
            .map(input -> fromModel(input, task.auto(), plant, startValues))
            .toList());
  }

  /** Centres each signal on its mean. Scaled, an output moves as far as the inputs that hold it. */
  public static ControlTask fromData(ControlTask task, Dataset data) {
    List<Channel> signals = new ArrayList<>();
    double variances = 0;
    List<Signal> causes = signals(task.wiring().causes(), data, Spread::ofInput);
    int inputs = task.wiring().inputs().size();
    for (Signal input : causes.subList(0, inputs)) {
      Channel scaled = input.scaledTo(PAPER_DEVIATION);
      double scale = (task.auto().hasScale(scaled) ? scaled : input.channel()).scale();
      variances += Math.pow(input.deviation() / scale, 2);
      signals.add(scaled);
    }
    double deviation = Math.sqrt(variances / signals.size());
    causes.subList(inputs, causes.size()).forEach(it -> signals.add(it.scaledTo(deviation)));
    List<Signal> outputs = signals(task.wiring().outputs(), data, Spread::ofOutput);
    double[] factors =
        task.data() instanceof DataSource.Designed
            ? evenedOut(outputs, task.referenceRange())
            : HeldResponse.factors(data);
    for (int c = 0; c < factors.length; c++) {
      signals.add(outputs.get(c).scaledTo(deviation / factors[c]));
    }
    return task.withScaling(signals);
  }

  /**
   * Experiments that design themselves move each output as far as its references will, and some
   * further, where the others throw it about. These factors take that back, so that all steps count
   * alike.
   */
  private static double[] evenedOut(List<Signal> outputs, OutputRange references) {
    double[] excess =
        DoubleArrays.of(
            outputs.size(),
            o -> outputs.get(o).deviation() / (references.high(o) - references.low(o)));
    double least = Arrays.stream(excess).filter(ratio -> ratio > 0).min().orElse(1);
    return Arrays.stream(excess)
        .map(ratio -> ratio > 0 && Double.isFinite(ratio) ? least / ratio : 1)
        .toArray();
  }

  /** The signals that were given no scaling, need one, and can take it from this data. */
  public static List<Channel> unscaled(ControlTask task, Dataset data) {
    List<Signal> signals = signals(task.wiring().outputs(), data, Spread::ofOutput);
    if (!task.experiments()) {
      signals.addAll(signals(task.wiring().inputs(), data, Spread::ofInput));
    }
    return signals.stream().filter(Signal::needsScaling).map(Signal::channel).toList();
  }

  /** The realised cost with 1 in place of each scale that was chosen, if that is another cost. */
  public static OptionalDouble unscaledCost(Tuning tuning, ClosedLoop loop) {
    ControlTask task = tuning.task();
    Wiring chosen = task.wiring();
    UnaryOperator<Channel> unscaled =
        signal ->
            tuning.asked().hasScale(signal) && !chosen.disturbances().contains(signal)
                ? signal.withScaling(signal.offset(), 1)
                : signal;
    Wiring wiring = chosen.mapped(unscaled);
    if (wiring.equals(chosen)) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        Metrics.of(loop, wiring, task.goal(), List.of(), task.settings().weights()).cost());
  }

  private static Channel fromModel(
      Channel input, Auto auto, PlantModel plant, Map<String, String> startValues) {
    double start = plant.start(input.name(), startValues).orElse(0);
    double range = input.max() - input.min();
    boolean hasRange = Double.isFinite(range) && range > 0;
    double offset = input.offset();
    if (auto.hasOffset(input)) {
      boolean atBound = start <= input.min() || start >= input.max();
      offset = hasRange && atBound ? input.min() + range / 2 : input.bounded(start);
    }
    double size = Math.abs(plant.nominal(input.name()).orElse(offset));
    double usual = size > 0 ? size : 1;
    // A task's bounds are a working range. An FMU's may be all that is physically possible.
    Variable.Range declared = plant.range(input.name());
    boolean isDeclared = declared.min() == input.min() || declared.max() == input.max();
    return input.withScaling(
        offset, !hasRange ? usual : isDeclared ? Math.min(range, usual) : range);
  }

  private static List<Signal> signals(
      List<Channel> channels, Dataset data, BiFunction<Dataset, Integer, Spread> side) {
    List<Signal> signals = new ArrayList<>();
    for (Channel channel : channels) {
      Spread spread = side.apply(data, signals.size());
      signals.add(new Signal(channel, spread.mean(), spread.deviation()));
    }
    return signals;
  }

  private record Signal(Channel channel, double mean, double deviation) {
    /** A constant signal keeps the scale 1; training then says that it is constant. */
    Channel scaledTo(double scaledDeviation) {
      double scale = deviation > CONSTANT * Math.abs(mean) ? deviation / scaledDeviation : 0;
      return channel.withScaling(mean, scale > 0 && Double.isFinite(scale) ? scale : 1);
    }

    boolean needsScaling() {
      boolean fits =
          Math.abs(Math.log(deviation / PAPER_DEVIATION)) < Math.log(TOLERATED_FACTOR)
              && Math.abs(mean) < TOLERATED_FACTOR / 2 * deviation;
      return channel.offset() == 0 && channel.scale() == 1 && !fits;
    }
  }
}
