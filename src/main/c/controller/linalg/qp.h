/* Minimises x'Hx / 2 + g'x subject to Ax <= bounds, as Java's QuadraticProgram does.
 *
 * The dual active-set method of Goldfarb and Idnani (1983). Fill the arrays, factor, then solve. */
#ifndef QP_H
#define QP_H

#include <stdbool.h>

#include "../real.h"

typedef struct {
  size_t n, rowCount; /* may be lowered from what was laid out */
  Real *H, *g, *A, *bounds;
  Real *x, *multipliers;
  Real *L; /* H = LL' */
  /* With N the active rows as columns, J'HJ = I and J'N is R above zeros. Both are by column. */
  Real *J, *R;
  size_t activeCount;
  size_t *active;
  Real *d, *rates;
} Qp;

static void qpLayOut(Qp *qp, size_t n, size_t rowCount, Arena *scratch);

/* Whether H is positive definite. */
static bool qpFactor(Qp *qp);

/* Whether any x satisfies the rows. */
static bool qpSolve(Qp *qp);

#endif
