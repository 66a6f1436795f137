#include "vectors.h"

#include <math.h>
#include <string.h>

enum { LANES = 8 };

void fill(size_t n, double value, double *x) {
  for (size_t i = 0; i < n; i++) {
    x[i] = value;
  }
}

void copy(size_t n, const double *from, double *to) {
  memmove(to, from, n * sizeof *to);
}

bool allFinite(size_t n, const double *x) {
  for (size_t i = 0; i < n; i++) {
    if (!isfinite(x[i])) {
      return false;
    }
  }
  return true;
}

double largestMagnitude(size_t n, const double *x) {
  double largest = 0;
  for (size_t i = 0; i < n; i++) {
    largest = fmax(largest, fabs(x[i]));
  }
  return largest;
}

double dot(size_t n, const double *x, const double *y) {
  double lanes[LANES] = {0};
  const size_t whole = n - n % LANES;
  for (size_t i = 0; i < whole; i += LANES) {
    for (size_t l = 0; l < LANES; l++) {
      lanes[l] += x[i + l] * y[i + l];
    }
  }
  double sum = 0;
  for (size_t l = 0; l < LANES; l++) {
    sum += lanes[l];
  }
  for (size_t i = whole; i < n; i++) {
    sum += x[i] * y[i];
  }
  return sum;
}

void addScaled(size_t n, double factor, const double *restrict x, double *restrict y) {
  for (size_t i = 0; i < n; i++) {
    y[i] += factor * x[i];
  }
}

void multiply(size_t n, const double *x, const double *y, double *restrict product) {
  for (size_t i = 0; i < n; i++) {
    product[i] = x[i] * y[i];
  }
}

void apply(size_t rows, size_t columns, const double *A, const double *x, double *y) {
  for (size_t i = 0; i < rows; i++) {
    y[i] = dot(columns, A + i * columns, x);
  }
}

void applyTransposed(size_t rows, size_t columns, const double *A, const double *x, double *y) {
  fill(columns, 0, y);
  for (size_t i = 0; i < rows; i++) {
    addScaled(columns, x[i], A + i * columns, y);
  }
}

double rowSumNorm(size_t n, const double *A) {
  double largest = 0;
  for (size_t i = 0; i < n; i++) {
    double sum = 0;
    for (size_t j = 0; j < n; j++) {
      sum += fabs(A[i * n + j]);
    }
    largest = fmax(largest, sum);
  }
  return largest;
}
