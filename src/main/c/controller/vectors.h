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

void fill(size_t n, double value, double *x);
void copy(size_t n, const double *from, double *to);
bool allFinite(size_t n, const double *x);
double largestMagnitude(size_t n, const double *x);
double dot(size_t n, const double *x, const double *y);

/* y += factor x */
void addScaled(size_t n, double factor, const double *restrict x, double *restrict y);

/* product = x y, entry by entry */
void multiply(size_t n, const double *x, const double *y, double *restrict product);

/* y = A x */
void apply(size_t rows, size_t columns, const double *A, const double *x, double *y);

/* y = A' x */
void applyTransposed(size_t rows, size_t columns, const double *A, const double *x, double *y);

/* The largest sum of magnitudes in a row of a square matrix. */
double rowSumNorm(size_t n, const double *A);

#endif
