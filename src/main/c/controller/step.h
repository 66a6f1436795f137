/* The plans that the input limits allow, and the best step among them. */
#ifndef STEP_H
#define STEP_H

#include "cost.h"
#include "qp.h"

/* Moves the plan to the nearest allowed one, and tells whether there is any. */
bool stepProject(Qp *qp, const Cost *cost, double *plan);

/* Whether the plan lies on a limit. */
bool stepIsRestrained(Qp *qp, const Cost *cost, const double *plan);

/* Leaves in qp->x the step that minimises the cost's quadratic model. Fails on overflow. */
bool stepSolve(Qp *qp, const Cost *cost);

#endif
