package org.rokdeepc.kernel;

import java.util.Locale;
import org.rokdeepc.support.Require;

/** A positive semidefinite kernel on windows x = col(u_ini, y_ini, u) of scaled signals. */
public sealed interface Kernel {
  /** Its type in a word, as in "a Gaussian kernel". */
  default String label() {
    String name = getClass().getSimpleName().replace("InputL", "input-l");
    return this instanceof Gaussian ? name : name.toLowerCase(Locale.ROOT);
  }

  /** K(x, x′) = exp(−‖x − x′‖² / 2σ²). */
  record Gaussian(double sigma2) implements Kernel {
    public Gaussian {
      Require.positive("sigma2", sigma2);
    }
  }

  /** K(x, x′) = exp(xᵀx′ / σ²). */
  record Exponential(double sigma2) implements Kernel {
    public Exponential {
      Require.positive("sigma2", sigma2);
    }
  }

  /** K(x, x′) = (xᵀx′ + offset)^degree. */
  record Polynomial(int degree, double offset) implements Kernel {
    private static final int HIGHEST_DEGREE = 100;

    public Polynomial {
      Require.between("degree", degree, 1, HIGHEST_DEGREE);
      Require.nonNegative("offset", offset);
    }
  }

  /** Gaussian on the past window, plus uᵀu′: equation (36). The control problem is then a QP. */
  record InputLinear(double sigma2) implements Kernel {
    public InputLinear {
      Require.positive("sigma2", sigma2);
    }
  }

  /** K(x, x′) = xᵀx′. */
  record Linear() implements Kernel {}
}
