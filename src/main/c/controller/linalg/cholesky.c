#include "cholesky.h"

#include <math.h>

#include "vectors.h"

/* A pivot this far below its diagonal entry is rounding error. */
static const double NEGLIGIBLE_PIVOT = 1e-14;

bool choleskyFactor(size_t n, const double *A, double *L) {
  for (size_t i = 0; i < n; i++) {
    double *row = L + i * n;
    for (size_t j = 0; j < i; j++) {
      row[j] = (A[i * n + j] - dot(j, row, L + j * n)) / L[j * n + j];
    }
    const double pivot = A[i * n + i] - dot(i, row, row);
    if (!(pivot > NEGLIGIBLE_PIVOT * fabs(A[i * n + i]))) {
      return false;
    }
    row[i] = sqrt(pivot);
  }
  return true;
}

void choleskyBackward(size_t n, const double *L, double *x) {
  for (size_t i = n; i-- > 0;) {
    x[i] /= L[i * n + i];
    addScaled(i, -x[i], L + i * n, x);
  }
}

void choleskySolve(size_t n, const double *L, double *x) {
  for (size_t i = 0; i < n; i++) {
    x[i] = (x[i] - dot(i, L + i * n, x)) / L[i * n + i];
  }
  choleskyBackward(n, L, x);
}
