package org.rokdeepc.control.identify;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A linear model whose equations are fitted one at a time, each with the other outputs for measured
 * disturbances. The work of a joint fit grows with the fifth power of the outputs.
 */
final class OutputByOutput {
  /** Over the noise, for the filter that replaces those of the equations. */
  private static final double MODEL_ERROR = 0.1;

  private OutputByOutput() {}

  /**
   * @param search gives a linear model of data that has one output
   */
  static Fit fit(Samples data, int inputs, Function<Samples, Fit> search) {
    int p = data.outputs[0].length;
    int m = data.exogenous[0].length;
    List<Fit> parts =
        IntStream.range(0, p).parallel().mapToObj(o -> search.apply(alone(data, o))).toList();
    Lags lags =
        new Lags(
            p,
            inputs,
            m - inputs,
            parts.stream()
                .mapToInt(part -> part.lags().outputLags())
                .reduce(Lags.FEWEST_INPUT_LAGS, Math::max),
            parts.stream().mapToInt(part -> part.lags().inputLags()).max().orElseThrow());
    double[][] linear = new double[p][lags.size()];
    for (int o = 0; o < p; o++) {
      Lags own = parts.get(o).lags();
      double[] row = parts.get(o).model().linear()[0];
      linear[o][lags.constant()] = row[own.constant()];
      for (int i = 0; i < own.constant(); i++) {
        int column = own.signalOf(i) - 1;
        int signal = column < 0 ? o : column < m ? p + column : other(o, column - m, p);
        int lag = signal < p ? Math.min(own.lagOf(i), lags.outputLags() - 1) : own.lagOf(i);
        linear[o][lags.entry(signal, lag)] += row[i];
      }
    }
    NarxModel model = new NarxModel(lags, linear, new double[0][], new double[p][0]);
    Fit plain =
        new Fit(
            model,
            Fit.unfiltered(model, data).gain(),
            parts.stream().mapToDouble(part -> part.errors()[0]).toArray(),
            parts.stream().mapToDouble(Fit::freedom).sum(),
            lags.inputLags());
    return SteadyGain.of(plain, data, MODEL_ERROR);
  }

  private static Samples alone(Samples data, int output) {
    int p = data.outputs[0].length;
    int m = data.exogenous[0].length;
    double[][] own = new double[data.count()][];
    double[][] causes = new double[data.count()][];
    for (int t = 0; t < own.length; t++) {
      own[t] = new double[] {data.outputs[t][output]};
      causes[t] = Arrays.copyOf(data.exogenous[t], m + p - 1);
      for (int i = 0; i < p - 1; i++) {
        causes[t][m + i] = data.outputs[data.begins[t] ? t : t - 1][other(output, i, p)];
      }
    }
    return new Samples(own, causes, data.begins);
  }

  private static int other(int output, int index, int outputs) {
    return (output + 1 + index) % outputs;
  }
}
