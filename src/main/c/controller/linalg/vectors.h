/* The few dense operations. Matrices are stored row by row.
 *
 * Sums run in a fixed order over independent lanes, so that compilers can vectorise them and every
 * processor still rounds alike. */
#ifndef VECTORS_H
#define VECTORS_H

#include <stdbool.h>
#include <stddef.h>

static inline double clamp(double value, double least, double most) {
  return value < least ? least : value > most ? most : value;
}

static void fill(size_t n, double value, double *x);
static void copy(size_t n, const double *from, double *to);
static bool allFinite(size_t n, const double *x);
static double largestMagnitude(size_t n, const double *x);
static double dot(size_t n, const double *x, const double *y);

/* The same, and quicker below some dozens of entries. It rounds as Java's does. */
static inline double shortDot(size_t n, const double *x, const double *y) {
  double sums[4] = {0};
  size_t i = 0;
  for (; i + 4 <= n; i += 4) {
    for (size_t l = 0; l < 4; l++) {
      sums[l] += x[i + l] * y[i + l];
    }
  }
  for (; i < n; i++) {
    sums[0] += x[i] * y[i];
  }
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

static double norm(size_t n, const double *x);
static void scale(size_t n, double factor, double *x);

/* Drops the first `count` entries of x, and appends so many. */
static void shiftIn(size_t n, double *x, size_t count, const double *entries);

/* Drops the last `count` entries of x, and puts so many in front. */
static void pushFront(size_t n, double *x, size_t count, const double *entries);

/* y += factor x */
static void addScaled(size_t n, double factor, const double *restrict x, double *restrict y);

/* product = x y, entry by entry */
static void multiply(size_t n, const double *x, const double *y, double *restrict product);

/* y = A x */
static void apply(size_t rows, size_t columns, const double *A, const double *x, double *y);

/* y = A' x */
static void applyTransposed(size_t rows, size_t columns, const double *A, const double *x,
                            double *y);

/* A += factor x x' */
static void addOuter(size_t n, double factor, const double *x, double *A);

static void addToDiagonal(size_t n, double value, double *A);

typedef struct {
  double cosine, sine;
} Rotation;

/* The rotation that turns (upper, lower) into (length, 0). */
static Rotation rotationOf(double upper, double lower);
static void rotate(Rotation by, size_t n, double *x, double *y);

/* The largest sum of magnitudes in a row of a square matrix. */
static double rowSumNorm(size_t n, const double *A);

#endif
