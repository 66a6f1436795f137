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
    largest = fabs(x[i]) > largest ? fabs(x[i]) : largest;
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

double norm(size_t n, const double *x) {
  return sqrt(dot(n, x, x));
}

void scale(size_t n, double factor, double *x) {
  for (size_t i = 0; i < n; i++) {
    x[i] *= factor;
  }
}

void shiftIn(size_t n, double *x, size_t count, const double *entries) {
  copy(n - count, x + count, x);
  copy(count, entries, x + n - count);
}

void pushFront(size_t n, double *x, size_t count, const double *entries) {
  for (size_t i = n; i-- > 0;) {
    x[i] = i < count ? entries[i] : x[i - count];
  }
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

void addOuter(size_t n, double factor, const double *x, double *A) {
  for (size_t i = 0; i < n; i++) {
    if (x[i] != 0) {
      addScaled(n, factor * x[i], x, A + i * n);
    }
  }
}

void addToDiagonal(size_t n, double value, double *A) {
  for (size_t i = 0; i < n; i++) {
    A[i * n + i] += value;
  }
}

Rotation rotationOf(double upper, double lower) {
  const double length = sqrt(upper * upper + lower * lower);
  return (Rotation){upper / length, lower / length};
}

void rotate(Rotation by, size_t n, double *x, double *y) {
  for (size_t i = 0; i < n; i++) {
    const double first = x[i];
    x[i] = by.cosine * first + by.sine * y[i];
    y[i] = by.cosine * y[i] - by.sine * first;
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
