package org.rokdeepc.study.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.rokdeepc.control.identify.FreeRun;
import org.rokdeepc.control.identify.NarxModel;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.FreeRunPlant;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.SampledModel;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.collect.TrainingData;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.survey.Spread;
import org.rokdeepc.support.Numbers;

/** A model that was learned from logs, in the place of a plant. */
final class LearnedPlant extends FreeRunPlant {
  private static final int SETTLING_SAMPLES = 5000;

  /** Outside the logged range by this share of it, the model is guessing. */
  private static final double MARGIN = 0.1;

  /** One of the outputs, the inputs and the disturbances, as it went in the log. */
  private record Logged(String name, Spread spread) {
    boolean covers(double value) {
      return value >= spread.least() - MARGIN * spread.range()
          && value <= spread.most() + MARGIN * spread.range();
    }
  }

  private final List<Logged> signals;
  private final boolean[] warned;
  private final Consumer<String> warnings;

  private double time;

  private LearnedPlant(
      NarxModel model,
      List<Logged> signals,
      double[] causes,
      Clock clock,
      Consumer<String> warnings) {
    super(model, rest(model, signals, causes), causes);
    this.signals = signals;
    this.warnings = warnings;
    warned = new boolean[signals.size()];
    time = clock.startTime();
  }

  /** Under its first inputs; or, if it finds no rest within the log, the log's mean. */
  private static double[] rest(NarxModel model, List<Logged> signals, double[] causes) {
    double[] means = means(signals.subList(0, model.lags().outputs()));
    double[] rest = means.clone();
    FreeRun settling = FreeRun.resting(model, means, causes);
    for (int t = 0; t < SETTLING_SAMPLES; t++) {
      System.arraycopy(settling.step(causes), 0, rest, 0, rest.length);
    }
    return IntStream.range(0, rest.length).allMatch(o -> signals.get(o).covers(rest[o]))
        ? rest
        : means;
  }

  static PlantModel of(String name, NarxModel model, Wiring wiring, TrainingData log) {
    Dataset data = log.dataset(0);
    int p = data.outputCount();
    List<Logged> signals = new ArrayList<>();
    for (String output : wiring.outputNames()) {
      signals.add(new Logged(output, Spread.ofOutput(data, signals.size())));
    }
    for (String cause : wiring.causeNames()) {
      signals.add(new Logged(cause, Spread.ofInput(data, signals.size() - p)));
    }
    return new SampledModel(
        name,
        wiring,
        means(signals.subList(p, signals.size())),
        log::unit,
        (causes, clock, warnings) -> new LearnedPlant(model, signals, causes, clock, warnings));
  }

  @Override
  public void step(double[] inputs, double seconds) {
    super.step(inputs, seconds);
    double[] values = MathArrays.concatenate(outputs(), inputs);
    time += seconds;
    for (int s = 0; s < warned.length; s++) {
      Logged signal = signals.get(s);
      if (!warned[s] && !signal.covers(values[s])) {
        warned[s] = true;
        warnings.accept(
            "at %s s, '%s' leaves the range of the log, %s to %s, beyond which the model only guesses. Keep the limits and the references within it."
                .formatted(
                    Numbers.brief(time),
                    signal.name(),
                    Numbers.brief(signal.spread().least()),
                    Numbers.brief(signal.spread().most())));
      }
    }
  }

  private static double[] means(List<Logged> signals) {
    return signals.stream().mapToDouble(signal -> signal.spread().mean()).toArray();
  }
}
