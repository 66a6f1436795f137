#include "cholesky.h"

#include "vectors.h"

/* A pivot this far below its diagonal entry is rounding error. */
static const Real NEGLIGIBLE_PIVOT = BY_PRECISION(1e-14, 1e-7);

bool choleskyFactor(size_t n, const Real *A, Real *L) {
  for (size_t i = 0; i < n; i++) {
    Real *row = L + i * n;
    for (size_t j = 0; j < i; j++) {
      row[j] = (A[i * n + j] - dot(j, row, L + j * n)) / L[j * n + j];
    }
    const Real pivot = A[i * n + i] - dot(i, row, row);
    if (!(pivot > NEGLIGIBLE_PIVOT * magnitude(A[i * n + i]))) {
      return false;
    }
    row[i] = squareRoot(pivot);
  }
  return true;
}

void choleskyBackward(size_t n, const Real *L, Real *x) {
  for (size_t i = n; i-- > 0;) {
    x[i] /= L[i * n + i];
    addScaled(i, -x[i], L + i * n, x);
  }
}

void choleskySolve(size_t n, const Real *L, Real *x) {
  for (size_t i = 0; i < n; i++) {
    x[i] = (x[i] - dot(i, L + i * n, x)) / L[i * n + i];
  }
  choleskyBackward(n, L, x);
}
