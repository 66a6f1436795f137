/* Mehrotra's predictor-corrector method. It takes about as many steps however many limits bind or
 * cannot be met, which is what bounds the work of a solve. */
#ifndef INTERIOR_POINT_H
#define INTERIOR_POINT_H

#include "newton_step.h"

typedef struct {
  NewtonStep *newton;
  Real *slacks; /* 0 for a row that has no bound */
  Real *slackChanges;
} InteriorPoint;

static void interiorLayOut(InteriorPoint *p, NewtonStep *newton, Arena *scratch);

/* Tells whether it converged, and leaves the multipliers at 0 for the rows that do not bind. It
 * takes the size of the cost, and a usual distance from a limit. */
static bool interiorSolve(InteriorPoint *p, Real cost, Real slack);

#endif
