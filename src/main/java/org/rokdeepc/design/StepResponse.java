package org.rokdeepc.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Predictor;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.linalg.Vectors;

/**
 * What a learned model says that a step of one input or measured disturbance does. The step is one
 * standard deviation of the data, upwards from the data's mean.
 *
 * @param changes for each output and sample, the difference from holding the input, in plant units
 */
public record StepResponse(String cause, double step, double[][] changes) {
  private static final int MOST_SAMPLES = 400;

  /** A response has settled once it stays this near to its end, as a share of its peak. */
  private static final double SETTLED = 0.02;

  /** This many standard deviations from the data, a model says nothing of the plant. */
  private static final double FAR = 10;

  /**
   * One for each input and disturbance, all of one length; none without a learned model. A model of
   * windows is followed over its horizon, and a one-step model until it settles or leaves the data.
   */
  public static List<StepResponse> of(Design design) {
    if (design.data().isEmpty()) {
      return List.of();
    }
    ControllerSettings settings = design.settings();
    Samples data = Samples.of(design.data().get());
    int p = settings.outputs().size();
    List<Channel> causes = settings.task().causes();

    double[][] pastInputs = atMeans(data.exogenous, settings.pastWindow());
    double[][] pastOutputs = atMeans(data.outputs, settings.pastWindow());
    boolean oneStep = design.model().isPresent();
    int samples = oneStep ? MOST_SAMPLES : settings.horizon();

    Predictor predictor = design.predictor();
    double[][] held = predictor.predict(pastInputs, pastOutputs, atMeans(data.exogenous, samples));
    List<StepResponse> responses = new ArrayList<>();
    for (int c = 0; c < causes.size(); c++) {
      double step = data.deviations[p + c];
      double[][] future = atMeans(data.exogenous, samples);
      for (double[] row : future) {
        row[c] += step;
      }
      double[][] stepped = predictor.predict(pastInputs, pastOutputs, future);
      double[][] changes = new double[p][samples + 1];
      for (int o = 0; o < changes.length; o++) {
        for (int k = 0; k < samples; k++) {
          changes[o][k + 1] = stepped[k][o] - held[k][o];
        }
      }
      responses.add(new StepResponse(causes.get(c).name(), step, changes));
    }
    int shown =
        oneStep
            ? informativeSamples(responses, Arrays.copyOf(data.deviations, p), settings.horizon())
            : samples;
    return responses.stream().map(response -> response.upTo(shown)).toList();
  }

  /** How long the response is followed. */
  public int samples() {
    return changes[0].length - 1;
  }

  /** The change of an output at the end, for each unit of the step. */
  public double gain(int output) {
    return changes[output][samples()] / step;
  }

  /** The first sample at which an output has made 63% of its change. */
  public int riseSamples(int output) {
    double[] change = changes[output];
    double level = -Math.expm1(-1) * Math.abs(change[samples()]);
    double sign = Math.signum(change[samples()]);
    return IntStream.range(0, samples())
        .filter(k -> sign * change[k] >= level)
        .findFirst()
        .orElse(samples());
  }

  private StepResponse upTo(int last) {
    return new StepResponse(
        cause,
        step,
        Arrays.stream(changes).map(row -> Arrays.copyOf(row, last + 1)).toArray(double[][]::new));
  }

  private static int informativeSamples(
      List<StepResponse> responses, double[] deviations, int horizon) {
    int settled = 0;
    int near = MOST_SAMPLES;
    for (int o = 0; o < deviations.length; o++) {
      int output = o;
      List<double[]> rows = responses.stream().map(it -> it.changes[output]).toList();
      double band = SETTLED * rows.stream().mapToDouble(Vectors::maxAbs).max().orElseThrow();
      double far = FAR * deviations[o];
      for (double[] change : rows) {
        for (int k = 1; k <= MOST_SAMPLES; k++) {
          settled =
              Math.abs(change[k] - change[MOST_SAMPLES]) <= band ? settled : Math.max(settled, k);
          near = Math.abs(change[k]) <= far ? near : Math.min(near, k);
        }
      }
    }
    return Math.min(near, Math.max(horizon, 3 * settled / 2));
  }

  private static double[][] atMeans(double[][] rows, int samples) {
    double[] means = new double[rows[0].length];
    for (double[] row : rows) {
      Vectors.addScaled(1.0 / rows.length, row, means);
    }
    return Stream.generate(means::clone).limit(samples).toArray(double[][]::new);
  }
}
