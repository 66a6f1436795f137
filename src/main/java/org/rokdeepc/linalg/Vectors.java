package org.rokdeepc.linalg;

/** Operations on plain vectors. None allocates, and the first vector gives the length. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] x, double[] y) {
    // Four sums, because one would wait for each addition to finish.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < x.length - 3; i += 4) {
      s0 += x[i] * y[i];
      s1 += x[i + 1] * y[i + 1];
      s2 += x[i + 2] * y[i + 2];
      s3 += x[i + 3] * y[i + 3];
    }
    for (; i < x.length; i++) {
      s0 += x[i] * y[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  public static double norm(double[] x) {
    return Math.sqrt(dot(x, x));
  }

  /** The largest magnitude; NaN if any entry is. */
  public static double maxAbs(double[] x) {
    double largest = 0;
    for (double value : x) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  public static double distance(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += (x[i] - y[i]) * (x[i] - y[i]);
    }
    return Math.sqrt(sum);
  }

  public static boolean isFinite(double[] x) {
    return Double.isFinite(maxAbs(x));
  }

  /** y ← y + a·x. */
  public static void addScaled(double a, double[] x, double[] y) {
    for (int i = 0; i < x.length; i++) {
      y[i] += a * x[i];
    }
  }

  /** x ← a·x. */
  public static void scale(double a, double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= a;
    }
  }

  /** product ← x ∘ y, entry by entry. */
  public static void multiply(double[] x, double[] y, double[] product) {
    for (int i = 0; i < x.length; i++) {
      product[i] = x[i] * y[i];
    }
  }

  public static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, from.length);
  }

  /** Drops the first block of x[from, to), and appends block {@code index} of the source. */
  public static void shiftIn(double[] x, int from, int to, double[] source, int index, int block) {
    System.arraycopy(x, from + block, x, from, to - from - block);
    System.arraycopy(source, index * block, x, to - block, block);
  }

  /** Drops the last block of x[from, to), and puts a block of the source in front. */
  public static void pushFront(
      double[] x, int from, int to, double[] source, int first, int block) {
    for (int i = to - 1; i >= from + block; i--) {
      x[i] = x[i - block];
    }
    for (int i = 0; i < block; i++) {
      x[from + i] = source[first + i];
    }
  }
}
