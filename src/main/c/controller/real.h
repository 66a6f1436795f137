/* The one scalar type, and the functions on it. No literal in a formula has a decimal point, which
 * would make that formula one of doubles. */
#ifndef REAL_H
#define REAL_H

#include <float.h>
#include <math.h>
#include <stddef.h>

#include "arena.h"
#include "configuration.h"

#if ROKDEEPC_SINGLE_PRECISION
typedef float Real;
#define BY_PRECISION(ofDouble, ofSingle) ((float)(ofSingle))
#define OF_REAL(function) function##f
#else
typedef double Real;
#define BY_PRECISION(ofDouble, ofSingle) (ofDouble)
#define OF_REAL(function) function
#endif

#define REAL_EPSILON BY_PRECISION(DBL_EPSILON, FLT_EPSILON)

/* A limit of this size or more is none. */
#define NO_LIMIT BY_PRECISION(1e60, 1e30)

#define magnitude OF_REAL(fabs)
#define squareRoot OF_REAL(sqrt)
#define exponential OF_REAL(exp)
#define logarithm OF_REAL(log)

static inline Real *takeReals(Arena *arena, size_t count) {
  return TAKE_ARRAY(arena, count, Real);
}

/* As fmax and fmin, which a small processor has no instruction for. */
static inline Real greater(Real a, Real b) {
  return a > b || isnan(b) ? a : b;
}

static inline Real lesser(Real a, Real b) {
  return a < b || isnan(b) ? a : b;
}

/* Taking a product g r' from a positive definite matrix of this size can only make it indefinite
 * by rounding. With the product's diagonal scaled by this, what is left outweighs all that error.
 */
static inline Real roundingGuard(size_t size) {
  return 1 - 2 * (Real)size * REAL_EPSILON;
}

#endif
