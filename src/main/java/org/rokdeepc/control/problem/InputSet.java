package org.rokdeepc.control.problem;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.rokdeepc.control.Channel;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.optim.RangeSpaceQp;
import org.rokdeepc.optim.SparseRow;
import org.rokdeepc.support.Numbers;

/** The scaled inputs that are allowed in one sample: a box, cut by constraints and circles. */
public final class InputSet {
  private static final double ALLOWED_EXCESS = 1e-9;

  /** Each tangent at least halves the distance from a circle, and squares it once it is near. */
  private static final int MOST_TANGENTS = 30;

  /** The inputs' own bounds. */
  public final double[] min;

  public final double[] max;

  private final SampleRow[] joining;

  /** The box, and then the tangents of the joining rows. */
  private final SparseRow[] rows;

  private final RangeSpaceQp projection;
  private final double[] wanted;

  public InputSet(Task task) {
    List<Channel> inputs = task.inputs();
    int m = inputs.size();
    min = inputs.stream().mapToDouble(it -> it.scaled(it.min())).toArray();
    max = inputs.stream().mapToDouble(it -> it.scaled(it.max())).toArray();
    joining =
        SampleRow.joining(0, inputs, task.inputConstraints(), task.circles())
            .toArray(SampleRow[]::new);
    rows = new SparseRow[2 * m + joining.length];
    Arrays.setAll(
        rows,
        i ->
            i < 2 * m
                ? new SparseRow(i / 2, new double[] {1 - 2 * (i % 2)})
                : new SparseRow(0, new double[m]));
    projection = new RangeSpaceQp(m, rows, new double[rows.length], m + 1);
    wanted = new double[m];
  }

  /** Moves an input in the plant's units into the constraints and circles, if there are any. */
  public static Consumer<double[]> inPlantUnits(Task task) {
    InputSet set = new InputSet(task);
    double[] scaled = new double[set.min.length];
    return input -> {
      Scaling.scale(task.inputs(), input, scaled, 0);
      if (!set.layTangents(scaled) && set.admit(scaled)) {
        Arrays.setAll(
            input, c -> task.inputs().get(c).bounded(task.inputs().get(c).unscaled(scaled[c])));
      }
    };
  }

  /** Moves an input to the nearest allowed one, and tells whether there is any. */
  public boolean admit(double[] input) {
    return admit(input, min, max);
  }

  /** Likewise, within another box. */
  public boolean admit(double[] input, double[] low, double[] high) {
    Vectors.copy(input, wanted);
    for (int c = 0; c < input.length; c++) {
      input[c] = Numbers.clamp(input[c], low[c], high[c]);
      projection.bounds[2 * c] = high[c];
      projection.bounds[2 * c + 1] = -low[c];
    }
    for (int tangents = 0; !layTangents(input); tangents++) {
      if (tangents == 0) {
        Vectors.copy(wanted, input);
      }
      if (tangents == MOST_TANGENTS || !projection.solve(InputSet::applyIdentity, input)) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether the input meets the joining rows already. */
  private boolean layTangents(double[] input) {
    boolean within = true;
    for (int r = 0; r < joining.length; r++) {
      SparseRow tangent = rows[2 * input.length + r];
      for (int c = 0; c < input.length; c++) {
        tangent.entries()[c] = joining[r].slope(c, input);
      }
      double excess = joining[r].value(input) - joining[r].bound();
      projection.bounds[2 * input.length + r] = tangent.dot(input) - excess;
      within &= !(excess > ALLOWED_EXCESS);
    }
    return within;
  }

  private static void applyIdentity(SparseRow row, double[] result) {
    Arrays.fill(result, 0);
    System.arraycopy(row.entries(), 0, result, row.first(), row.entries().length);
  }
}
