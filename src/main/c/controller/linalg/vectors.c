#include "vectors.h"

enum { LANES = HAS_LANES ? 8 : 1 };

inline void fill(size_t n, Real value, Real *x) {
  for (size_t i = 0; i < n; i++) {
    x[i] = value;
  }
}

inline void copy(size_t n, const Real *from, Real *to) {
  for (size_t i = 0; i < n; i++) {
    to[i] = from[i];
  }
}

bool allFinite(size_t n, const Real *x) {
  for (size_t i = 0; i < n; i++) {
    if (!isfinite(x[i])) {
      return false;
    }
  }
  return true;
}

Real largestMagnitude(size_t n, const Real *x) {
  Real largest = 0;
  for (size_t i = 0; i < n; i++) {
    largest = magnitude(x[i]) > largest ? magnitude(x[i]) : largest;
  }
  return largest;
}

Real dot(size_t n, const Real *x, const Real *y) {
  Real lanes[LANES] = {0};
  const size_t whole = n - n % LANES;
  for (size_t i = 0; i < whole; i += LANES) {
    for (size_t l = 0; l < LANES; l++) {
      lanes[l] += x[i + l] * y[i + l];
    }
  }
  Real sum = 0;
  for (size_t l = 0; l < LANES; l++) {
    sum += lanes[l];
  }
  for (size_t i = whole; i < n; i++) {
    sum += x[i] * y[i];
  }
  return sum;
}

Real norm(size_t n, const Real *x) {
  return squareRoot(dot(n, x, x));
}

void scale(size_t n, Real factor, Real *x) {
  for (size_t i = 0; i < n; i++) {
    x[i] *= factor;
  }
}

void shiftIn(size_t n, Real *x, size_t count, const Real *entries) {
  copy(n - count, x + count, x);
  copy(count, entries, x + n - count);
}

void pushFront(size_t n, Real *x, size_t count, const Real *entries) {
  for (size_t i = n; i > count; i--) {
    x[i - 1] = x[i - 1 - count];
  }
  copy(count < n ? count : n, entries, x);
}

inline void addScaled(size_t n, Real factor, const Real *restrict x, Real *restrict y) {
  for (size_t i = 0; i < n; i++) {
    y[i] += factor * x[i];
  }
}

void multiply(size_t n, const Real *x, const Real *y, Real *restrict product) {
  for (size_t i = 0; i < n; i++) {
    product[i] = x[i] * y[i];
  }
}

void apply(size_t rows, size_t columns, const Real *A, const Real *x, Real *y) {
  for (size_t i = 0; i < rows; i++) {
    y[i] = dot(columns, A + i * columns, x);
  }
}

void applyTransposed(size_t rows, size_t columns, const Real *A, const Real *x, Real *y) {
  size_t j = 0;
  /* Three sums at once stay in registers, and kernels come in sixes. */
  for (; !HAS_LANES && j + 3 <= columns; j += 3) {
    Real first = 0, second = 0, third = 0;
    const Real *row = A + j;
    for (size_t i = 0; i < rows; i++, row += columns) {
      first += x[i] * row[0];
      second += x[i] * row[1];
      third += x[i] * row[2];
    }
    y[j] = first, y[j + 1] = second, y[j + 2] = third;
  }
  fill(columns - j, 0, y + j);
  for (size_t i = 0; j < columns && i < rows; i++) {
    addScaled(columns - j, x[i], A + i * columns + j, y + j);
  }
}

void addOuter(size_t n, Real factor, const Real *x, Real *A) {
  for (size_t i = 0; i < n; i++) {
    if (x[i] != 0) {
      addScaled(n, factor * x[i], x, A + i * n);
    }
  }
}

void addToDiagonal(size_t n, Real value, Real *A) {
  for (size_t i = 0; i < n; i++) {
    A[i * n + i] += value;
  }
}

Rotation rotationOf(Real upper, Real lower) {
  const Real length = squareRoot(upper * upper + lower * lower);
  return (Rotation){upper / length, lower / length};
}

void rotate(Rotation by, size_t n, Real *x, Real *y) {
  for (size_t i = 0; i < n; i++) {
    const Real first = x[i];
    x[i] = by.cosine * first + by.sine * y[i];
    y[i] = by.cosine * y[i] - by.sine * first;
  }
}

Real rowSumNorm(size_t n, const Real *A) {
  Real largest = 0;
  for (size_t i = 0; i < n; i++) {
    Real sum = 0;
    for (size_t j = 0; j < n; j++) {
      sum += magnitude(A[i * n + j]);
    }
    largest = greater(largest, sum);
  }
  return largest;
}
