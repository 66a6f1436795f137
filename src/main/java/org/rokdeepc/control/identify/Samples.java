package org.rokdeepc.control.identify;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.support.DoubleArrays;

/** A data set's experiments end to end. Row t has an input, and the output that it led to. */
public final class Samples {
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

  public int count() {
    return begins.length;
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
    int length = most / stretches;
    int[] rows =
        IntStream.range(0, length * stretches)
            .map(i -> (int) ((i / length + 1L) * count() / stretches) - length + i % length)
            .toArray();
    boolean[] starts = new boolean[rows.length];
    for (int i = 0; i < rows.length; i++) {
      starts[i] = i % length == 0 || begins[rows[i]];
    }
    return new Samples(
        Arrays.stream(rows).mapToObj(row -> outputs[row]).toArray(double[][]::new),
        Arrays.stream(rows).mapToObj(row -> exogenous[row]).toArray(double[][]::new),
        starts);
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
