/* Brings the minimiser of a strictly convex quadratic within rows c'x <= b, by the dual active-set
 * method of Goldfarb and Idnani. The Hessian is known only by what its inverse makes of a row, so a
 * structured problem keeps its speed. A soft row may be exceeded by s at the price s^2 / softness.
 */
#ifndef RANGE_SPACE_QP_H
#define RANGE_SPACE_QP_H

#include <stdbool.h>

#include "../real.h"
#include "sparse_row.h"

typedef void InverseHessian(void *self, const SparseRow *row, Real *result);

typedef struct {
  /* To be set before a solve. The hard rows come first. */
  const SparseRow *rows;
  const Real *bounds;
  size_t rowCount, hardCount;
  Real softness;

  size_t dimension, capacity;
  size_t count; /* of the active rows */
  size_t *active;
  bool *isActive;
  Real *multipliers, *exchange;
  Real *responses; /* of the inverse Hessian to each active row */
  Real *L;         /* the Cholesky factor of C inv(H) C' + softness, over the active rows */
} RangeSpaceQp;

static void rangeSpaceLayOut(RangeSpaceQp *qp, size_t dimension, size_t mostRows, size_t mostActive,
                             Arena *scratch);

/* Moves x from the free minimiser to the limited one, and tells whether it got there. */
static bool rangeSpaceSolve(RangeSpaceQp *qp, InverseHessian *inverse, void *self, Real *x);

/* Moves x to the nearest point within the rows. */
static bool rangeSpaceProject(RangeSpaceQp *qp, Real *x);

#endif
