package org.rokdeepc.control.identify;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.support.DoubleArrays;

/** A data set's experiments end to end. Row t has an input, and the output that it led to. */
public final class Samples {
  /** The rows from {@code from} up to but not including {@code to}. */
  public record Span(int from, int to) {
    public int length() {
      return to - from;
    }
  }

  public final double[][] outputs;

  /** The inputs, then the disturbances. */
  public final double[][] exogenous;

  /** Whether an experiment begins at a row. */
  public final boolean[] begins;

  /** Of the outputs, the inputs and the disturbances; 1 for a signal that never moves. */
  public final double[] deviations;

  public Samples(double[][] outputs, double[][] exogenous, boolean[] begins) {
    this.outputs = outputs;
    this.exogenous = exogenous;
    this.begins = begins;
    deviations =
        DoubleArrays.of(outputs[0].length + exogenous[0].length, s -> deviation(signal(s)));
  }

  public static Samples of(Dataset data) {
    double[][] outputs = new double[data.samples()][];
    double[][] exogenous = new double[outputs.length][];
    boolean[] begins = new boolean[outputs.length];
    int row = 0;
    for (Experiment experiment : data.experiments()) {
      begins[row] = true;
      System.arraycopy(experiment.outputs(), 0, outputs, row, experiment.length());
      System.arraycopy(experiment.inputs(), 0, exogenous, row, experiment.length());
      row += experiment.length();
    }
    return new Samples(outputs, exogenous, begins);
  }

  /** Of one experiment. */
  public static Samples of(double[][] outputs, double[][] exogenous) {
    boolean[] begins = new boolean[outputs.length];
    begins[0] = true;
    return new Samples(outputs, exogenous, begins);
  }

  public int count() {
    return begins.length;
  }

  public List<Span> experiments() {
    List<Span> spans = new ArrayList<>();
    int from = 0;
    for (int t = 1; t <= count(); t++) {
      if (t == count() || begins[t]) {
        spans.add(new Span(from, t));
        from = t;
      }
    }
    return spans;
  }

  /** These spans end to end, each beginning an experiment. */
  public Samples rows(List<Span> spans) {
    int count = spans.stream().mapToInt(Span::length).sum();
    double[][] keptOutputs = new double[count][];
    double[][] keptExogenous = new double[count][];
    boolean[] starts = new boolean[count];
    int row = 0;
    for (Span span : spans) {
      System.arraycopy(outputs, span.from(), keptOutputs, row, span.length());
      System.arraycopy(exogenous, span.from(), keptExogenous, row, span.length());
      System.arraycopy(begins, span.from(), starts, row, span.length());
      starts[row] = true;
      row += span.length();
    }
    return new Samples(keptOutputs, keptExogenous, starts);
  }

  /** The course of a signal, counted over the outputs, the inputs and the disturbances. */
  public double[] signal(int index) {
    int p = outputs[0].length;
    return index < p
        ? DoubleArrays.column(outputs, index)
        : DoubleArrays.column(exogenous, index - p);
  }

  /** The signals (value − offset) / scale, as for {@link NarxModel#scaled}. */
  public Samples scaled(double[] offsets, double[] scales) {
    return new Samples(
        scaled(outputs, 0, offsets, scales),
        scaled(exogenous, outputs[0].length, offsets, scales),
        begins);
  }

  /** At most so many rows, in stretches spread evenly over all of them. */
  public Samples thinned(int most, int stretches) {
    if (count() <= most) {
      return this;
    }
    return rows(
        IntStream.rangeClosed(1, stretches)
            .map(stretch -> (int) ((long) stretch * count() / stretches))
            .mapToObj(end -> new Span(end - most / stretches, end))
            .toList());
  }

  private static double[][] scaled(double[][] rows, int first, double[] offsets, double[] scales) {
    double[][] scaled = new double[rows.length][rows[0].length];
    for (int t = 0; t < rows.length; t++) {
      for (int c = 0; c < rows[t].length; c++) {
        scaled[t][c] = (rows[t][c] - offsets[first + c]) / scales[first + c];
      }
    }
    return scaled;
  }

  private static double deviation(double[] values) {
    double sum = 0;
    double squares = 0;
    for (double value : values) {
      sum += value - values[0];
      squares += (value - values[0]) * (value - values[0]);
    }
    double variance = (squares - sum * sum / values.length) / values.length;
    return variance > 0 ? Math.sqrt(variance) : 1;
  }
}
