package org.rokdeepc.control.identify;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.rokdeepc.control.identify.Samples.Span;

/** Stretches of the data that a model is to predict in free run, each from a lead-in before it. */
public final class Runs {
  private static final int LEAD_IN = 49;

  /** Is told of each prediction of a free run, and of the lead-ins as their filter's observer. */
  interface Listener extends Innovations.Observer {
    @Override
    default void predicted(int row, double[] v, OneStep step, double[] innovation) {}

    void ranFreely(int row, double[] v, OneStep step, double[] error);
  }

  private record Run(Samples leadIn, Span span) {}

  final Samples data;
  private final List<Run> runs = new ArrayList<>();

  /**
   * Runs of at most {@code length} rows that cover the spans, none of which may cross experiments.
   *
   * @param stride from the start of one run to that of the next
   */
  public Runs(Samples data, List<Span> spans, int length, int stride) {
    this.data = data;
    for (Span span : spans) {
      int begin = span.from();
      while (span.from() - begin < LEAD_IN && !data.begins[begin]) {
        begin--;
      }
      int first = Math.max(span.from(), begin + Math.min(LEAD_IN, 1 + span.length() / 20));
      for (int from = first; from < span.to(); from += stride) {
        Span leadIn = new Span(Math.max(begin, from - LEAD_IN), from);
        Span free = new Span(from, Math.min(span.to(), from + length));
        runs.add(new Run(data.rows(List.of(leadIn)), free));
      }
    }
  }

  /** How many predictions the runs make. */
  int count() {
    return runs.stream().mapToInt(run -> run.span().length()).sum();
  }

  void walk(Fit fit, Listener listener) {
    Lags lags = fit.lags();
    OneStep step = new OneStep(fit.model());
    double[] error = new double[lags.outputs()];
    for (Run run : runs) {
      double[] v = Innovations.run(fit, run.leadIn(), listener);
      for (int t = run.span().from(); t < run.span().to(); t++) {
        lags.pushExogenous(v, data.exogenous[t]);
        double[] next = step.predict(v);
        for (int o = 0; o < error.length; o++) {
          error[o] = data.outputs[t][o] - next[o];
        }
        listener.ranFreely(t, v, step, error);
        lags.pushOutputs(v, next, 0);
      }
    }
  }

  /** The RMS error over all outputs, each in its standard deviations. */
  public double error(Fit fit) {
    double[] errors = errors(fit);
    return Math.sqrt(
        IntStream.range(0, errors.length)
            .mapToDouble(o -> Math.pow(errors[o] / data.deviations[o], 2))
            .average()
            .orElseThrow());
  }

  public Fit best(List<Fit> fits) {
    return Collections.min(fits, Comparator.comparingDouble(this::error));
  }

  /** The RMS error of each output. A lost run counts as far off. */
  double[] errors(Fit fit) {
    double[] squares = new double[fit.lags().outputs()];
    int count = Math.max(1, count());
    walk(
        fit,
        (row, v, step, error) -> {
          for (int o = 0; o < squares.length; o++) {
            double far = 3 * data.deviations[o];
            squares[o] += Math.abs(error[o]) < far ? error[o] * error[o] : far * far;
          }
        });
    for (int o = 0; o < squares.length; o++) {
      squares[o] = Math.max(Math.sqrt(squares[o] / count), 1e-6 * data.deviations[o]);
    }
    return squares;
  }
}
