package org.rokdeepc.control.problem;

import java.util.ArrayList;
import java.util.List;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.LinearConstraint;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.optim.QuadraticProgram;

/** Rows A·x ≤ b of unit length, on scaled signals stacked sample after sample. */
public record Polyhedron(double[][] A, double[] b) {
  /**
   * The channels' bounds and the constraints, over so many samples. Constraints over a whole plan
   * are left out where the number of samples is not theirs.
   */
  static Builder of(List<Channel> channels, List<LinearConstraint> constraints, int samples) {
    int count = channels.size();
    Builder builder = new Builder(count * samples);
    for (int t = 0; t < samples; t++) {
      for (int c = 0; c < count; c++) {
        Channel channel = channels.get(c);
        builder.add(t * count + c, new double[] {1}, channel.scaled(channel.max()));
        builder.add(t * count + c, new double[] {-1}, -channel.scaled(channel.min()));
      }
    }
    for (LinearConstraint constraint : constraints) {
      double[] row = new double[constraint.coefficients().size()];
      double bound = constraint.max();
      for (int i = 0; i < row.length; i++) {
        Channel channel = channels.get(i % count);
        row[i] = constraint.coefficients().get(i) * channel.scale();
        bound -= constraint.coefficients().get(i) * channel.offset();
      }
      for (int first = 0; first + row.length <= count * samples; first += row.length) {
        builder.add(first, row, bound);
      }
    }
    return builder;
  }

  /** The constraints that span a whole plan of so many samples, and no others. */
  public static Polyhedron ofPlan(
      List<Channel> channels, List<LinearConstraint> constraints, int samples) {
    List<LinearConstraint> wide =
        constraints.stream().filter(it -> it.coefficients().size() > channels.size()).toList();
    return of(Task.free(channels), wide, samples).build();
  }

  public int size() {
    return b.length;
  }

  /** A QP whose solution, once its gradient is set to −x, is the point here nearest to x. */
  QuadraticProgram projection(int dimension) {
    QuadraticProgram qp = new QuadraticProgram(dimension, size());
    for (int i = 0; i < dimension; i++) {
      qp.hessian()[i][i] = 1;
    }
    qp.factor();
    for (int i = 0; i < size(); i++) {
      Vectors.copy(A[i], qp.rows()[i]);
    }
    Vectors.copy(b, qp.bounds());
    return qp;
  }

  static final class Builder {
    private final int dimension;
    private final List<double[]> rows = new ArrayList<>();
    private final List<Double> bounds = new ArrayList<>();

    private Builder(int dimension) {
      this.dimension = dimension;
    }

    int size() {
      return rows.size();
    }

    /** Adds a row whose entries start at {@code first}, unless its bound is infinite. */
    void add(int first, double[] entries, double bound) {
      if (bound < Double.POSITIVE_INFINITY) {
        double[] row = new double[dimension];
        System.arraycopy(entries, 0, row, first, entries.length);
        double length = Vectors.norm(row);
        Vectors.scale(1 / length, row);
        rows.add(row);
        bounds.add(bound / length);
      }
    }

    Polyhedron build() {
      return new Polyhedron(
          rows.toArray(double[][]::new),
          bounds.stream().mapToDouble(Double::doubleValue).toArray());
    }
  }
}
