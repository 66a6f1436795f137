/* The constraints that span a whole plan, and so do not fit the Riccati recursion. They are few,
 * and an active-set method on top of it keeps them. The inputs' are hard, and the outputs' soft. */
#ifndef WIDE_LIMITS_H
#define WIDE_LIMITS_H

#include "riccati.h"

typedef struct {
  const Problem *problem;
  Polyhedron rows;
  RangeSpaceQp qp;
  Real *rooms;
} WideLimits;

static void wideLayOut(WideLimits *wide, const Problem *problem, Arena *scratch);
static void widePose(WideLimits *wide, Real outputSoftness);

/* Brings a Newton step from these values within the rows, and tells whether it got there. */
static bool wideRestrain(WideLimits *wide, Riccati *riccati, const Real *values, Real *step);

/* The sum of the squared excesses, from a row on. */
static Real wideViolation(const WideLimits *wide, const Real *values, size_t firstRow);

#endif
