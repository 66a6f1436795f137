/* Runs a controller of the bilinear plant for so many samples: endure SAMPLES
 *
 * The loop follows steps, rests for a third of the time, and follows them again. For each
 * hundredth of the run it prints the RMS error, the estimate of the gain, the samples with a
 * status but 0, and the least pivot of the filter's covariance over its diagonal entry. */
#include <stdio.h>
#include <stdlib.h>

#include "embedded/rokdeepc.c"
#include "embedded/rokdeepc_data.c"

enum { MOST_STATES = 32, HOLD = 50 };

/* Of an LDL' factorisation in doubles: positive exactly if the matrix is positive definite. */
static double leastPivot(size_t n, const Real *P) {
  double A[MOST_STATES][MOST_STATES], least = 1;
  for (size_t i = 0; i < n; i++) {
    for (size_t j = 0; j <= i; j++) {
      A[i][j] = ((double)P[i * n + j] + P[j * n + i]) / 2;
      for (size_t k = 0; k < j; k++) {
        A[i][j] -= A[i][k] * A[j][k] / A[k][k];
      }
    }
    const double pivot = A[i][i] / fabs(P[i * n + i]);
    least = pivot >= least ? least : isnan(pivot) ? -1 : pivot;
  }
  return least;
}

int main(int count, char *arguments[]) {
  static RokdeepcMemory memory;
  Rokdeepc *c;
  if (count != 2 || rokdeepcOpen(&c, &ROKDEEPC_DATA, ROKDEEPC_DATA_BYTES, &memory, sizeof memory)) {
    return 1;
  }
  const JumpFilter *filter = &((Embedded *)c)->controller.method.narx.filter;
  const long stretch = atol(arguments[1]) / 100;
  double y = 0, last = 0;
  for (int part = 0; part < 100; part++) {
    double squares = 0, least = 1;
    long troubles = 0;
    for (long k = 0; k < stretch; k++) {
      c->measured[0] = (Real)(y + 0.0035 * ((double)rand() / RAND_MAX - 0.5));
      c->reference[0] = part / 34 == 1 || k / HOLD % 2 ? 0.1f : -0.03f;
      troubles += rokdeepcStep(c) || c->status != 0;
      const double u = 1.2 * c->input[0];
      y = (4 * last - 0.5) * y + (2 * last + 1) * u;
      last = u;
      squares += (y - c->reference[0]) * (y - c->reference[0]);
      /* At the start all past outputs are one measurement, which makes it singular. */
      if (part > 0 || k > HOLD) {
        least = fmin(least, leastPivot(filter->space.size, filter->mixture.P));
      }
    }
    printf("%g %g %ld %g\n", sqrt(squares / (double)stretch), c->estimates[0], troubles, least);
  }
  return 0;
}
