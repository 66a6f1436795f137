#include "step.h"

#include <float.h>
#include <math.h>

#include "vectors.h"

static const double ON_LIMIT = 1e-9;
static const double FIRST_DAMPING = 1e-12;
static const double ACTIVE_ROW_STIFFNESS = 100;

/* Sets the bounds for a step from this plan, and returns the least room that any limit leaves. */
static double boundSteps(Qp *qp, const Cost *cost, const double *plan) {
  const size_t m = cost->design->inputCount;
  double least = INFINITY;
  for (size_t i = 0; i < qp->n; i++) {
    const Input *input = &cost->design->inputs[i % m];
    const double rate = input->maxRate / input->scaling.scale;
    const double change = plan[i] - (i < m ? cost->query.lastInput[i] : plan[i - m]);
    double *room = qp->bounds + ROWS_PER_ENTRY * i;
    room[ROW_UPPER] = scaled(input->scaling, input->max) - plan[i];
    room[ROW_LOWER] = plan[i] - scaled(input->scaling, input->min);
    room[ROW_RISE] = rate - change;
    room[ROW_FALL] = rate + change;
    for (size_t kind = 0; kind < ROWS_PER_ENTRY; kind++) {
      least = fmin(least, room[kind]);
    }
  }
  return least;
}

static void addToDiagonal(Qp *qp, double value) {
  for (size_t i = 0; i < qp->n; i++) {
    qp->H[i * qp->n + i] += value;
  }
}

bool stepProject(Qp *qp, const Cost *cost, double *plan) {
  if (boundSteps(qp, cost, plan) >= 0) {
    return true;
  }
  fill(qp->n * qp->n, 0, qp->H);
  addToDiagonal(qp, 1);
  fill(qp->n, 0, qp->g);
  if (!qpFactor(qp) || !qpSolve(qp)) {
    return false;
  }
  addScaled(qp->n, 1, qp->x, plan);
  return true;
}

bool stepIsRestrained(Qp *qp, const Cost *cost, const double *plan) {
  return boundSteps(qp, cost, plan) < ON_LIMIT;
}

static void setGaussNewton(Qp *qp, const Cost *cost) {
  copy(qp->n * qp->n, cost->hessian, qp->H);
  copy(qp->n, cost->gradient, qp->g);
}

/* Newton's Hessian where it is convex on the active limits, and Gauss-Newton's elsewhere. */
static bool factorConvexModel(Qp *qp, const Cost *cost) {
  setGaussNewton(qp, cost);
  addScaled(qp->n * qp->n, 1, cost->curvature, qp->H);
  if (qpFactor(qp)) {
    return true;
  }
  qpStiffenActiveRows(qp, ACTIVE_ROW_STIFFNESS * rowSumNorm(qp->n, cost->curvature));
  if (qpFactor(qp)) {
    return true;
  }
  setGaussNewton(qp, cost);
  const double size = fmax(rowSumNorm(qp->n, qp->H), DBL_MIN);
  for (double damping = FIRST_DAMPING; !qpFactor(qp); damping *= 100) {
    if (damping > 1) {
      return false;
    }
    addToDiagonal(qp, damping * size);
  }
  return true;
}

bool stepSolve(Qp *qp, const Cost *cost) {
  boundSteps(qp, cost, cost->u);
  return factorConvexModel(qp, cost) && allFinite(qp->n, qp->g) && qpSolve(qp);
}
