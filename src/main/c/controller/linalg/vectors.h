/* The few dense operations. Matrices are stored row by row.
 *
 * Sums run in a fixed order over independent lanes, so that compilers can vectorise them and every
 * processor still rounds alike. */
#ifndef VECTORS_H
#define VECTORS_H

#include <stdbool.h>
#include <stddef.h>

#include "../real.h"

/* Single precision is for processors without vector units, to which lanes are only more work. */
enum { HAS_LANES = !ROKDEEPC_SINGLE_PRECISION };

static inline Real clamp(Real value, Real least, Real most) {
  return value < least ? least : value > most ? most : value;
}

static void fill(size_t n, Real value, Real *x);

/* Where the two overlap, `to` must lie before `from`. */
static void copy(size_t n, const Real *from, Real *to);

static bool allFinite(size_t n, const Real *x);
static Real largestMagnitude(size_t n, const Real *x);
static Real dot(size_t n, const Real *x, const Real *y);

/* The same, and quicker below some dozens of entries. In doubles it rounds as Java's does. */
static inline Real shortDot(size_t n, const Real *x, const Real *y) {
  Real sums[4] = {0};
  for (const Real *end = x + (n - n % 4); x != end; x += 4, y += 4) {
    sums[0] += x[0] * y[0];
    sums[HAS_LANES ? 1 : 0] += x[1] * y[1];
    sums[HAS_LANES ? 2 : 0] += x[2] * y[2];
    sums[HAS_LANES ? 3 : 0] += x[3] * y[3];
  }
  if (n & 2) {
    sums[0] += *x++ * *y++;
    sums[0] += *x++ * *y++;
  }
  if (n & 1) {
    sums[0] += *x * *y;
  }
  return HAS_LANES ? (sums[0] + sums[1]) + (sums[2] + sums[3]) : sums[0];
}

static Real norm(size_t n, const Real *x);
static void scale(size_t n, Real factor, Real *x);

/* Drops the first `count` entries of x, and appends so many. */
static void shiftIn(size_t n, Real *x, size_t count, const Real *entries);

/* Drops the last `count` entries of x, and puts so many in front. */
static void pushFront(size_t n, Real *x, size_t count, const Real *entries);

/* y += factor x */
static void addScaled(size_t n, Real factor, const Real *restrict x, Real *restrict y);

/* product = x y, entry by entry */
static void multiply(size_t n, const Real *x, const Real *y, Real *restrict product);

/* y = A x */
static void apply(size_t rows, size_t columns, const Real *A, const Real *x, Real *y);

/* y = A' x */
static void applyTransposed(size_t rows, size_t columns, const Real *A, const Real *x, Real *y);

/* A += factor x x' */
static void addOuter(size_t n, Real factor, const Real *x, Real *A);

static void addToDiagonal(size_t n, Real value, Real *A);

typedef struct {
  Real cosine, sine;
} Rotation;

/* The rotation that turns (upper, lower) into (length, 0). */
static Rotation rotationOf(Real upper, Real lower);
static void rotate(Rotation by, size_t n, Real *x, Real *y);

/* The largest sum of magnitudes in a row of a square matrix. */
static Real rowSumNorm(size_t n, const Real *A);

#endif
