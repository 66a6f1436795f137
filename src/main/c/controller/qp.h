/* Minimises x'Hx / 2 + g'x within bounds on each entry and on its change from `lag` entries before.
 *
 * The dual active-set method of Goldfarb and Idnani (1983). Fill H, g and the bounds, factor, then
 * solve. */
#ifndef QP_H
#define QP_H

#include <stdbool.h>

#include "arena.h"

/* Each entry has these rows, all of the form a'x <= bound. The first entries change from zero. */
enum { ROW_UPPER, ROW_LOWER, ROW_RISE, ROW_FALL, ROWS_PER_ENTRY };

typedef struct {
  size_t n, lag, rowCount;
  double *H, *g, *bounds;
  double *x, *multipliers;
  double *L; /* H = LL' */
  /* With N the active rows as columns, J'HJ = I and J'N is R above zeros. Both are by column. */
  double *J, *R;
  size_t activeCount;
  size_t *active;
  double *d, *rates;
} Qp;

void qpLayOut(Qp *qp, size_t n, size_t lag, Arena *scratch);

/* a'x */
double qpRowValue(const Qp *qp, size_t row, const double *x);

/* Whether H is positive definite. */
bool qpFactor(Qp *qp);

/* Whether any x satisfies the rows. */
bool qpSolve(Qp *qp);

/* Adds stiffness (a'x - bound)^2 / 2a'a for each row that was active in the last solve. */
void qpStiffenActiveRows(Qp *qp, double stiffness);

/* How far an error of length 1 in g can move one of the first entries of x. */
double qpSensitivity(Qp *qp, size_t entries);

#endif
