/* A = LL' for a small symmetric matrix. */
#ifndef CHOLESKY_H
#define CHOLESKY_H

#include <stdbool.h>
#include <stddef.h>

#include "../real.h"

/* Factors A from its lower triangle, and tells whether it is positive definite. L may be A. */
static bool choleskyFactor(size_t n, const Real *A, Real *L);

/* Solves L'x = x in place. */
static void choleskyBackward(size_t n, const Real *L, Real *x);

/* Solves Ax = x in place. */
static void choleskySolve(size_t n, const Real *L, Real *x);

#endif
