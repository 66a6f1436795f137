/* Solves with the Gauss-Newton Hessian of a course by the Riccati recursion, in time linear in the
 * horizon. From one sample to the next most of z only moves down by a lag, so a sample costs the
 * square of z's size and not the cube. */
#ifndef RICCATI_H
#define RICCATI_H

#include "../problem/problem.h"
#include "course.h"

typedef struct {
  const Lags *lags;
  const Problem *problem;
  double price; /* on the square of how far a sample lies beyond the data */
  double ridge; /* on each step of the inputs, which keeps a problem without weights solvable */
  const Course *course;
  double *gains;    /* K of the feedback du = K dz, by sample and input; kept between solves */
  double *inverses; /* of the curvature in each sample's inputs */
  double *P, *PF, *inputRows, *inputBlock, *slope, *z, *moved;
} Riccati;

static void riccatiLayOut(Riccati *riccati, const Lags *lags, const Problem *problem, Arena *state,
                          Arena *scratch);

/* Returns false where the curvature is lost to overflow or rounding. */
static bool riccatiFactor(Riccati *riccati, const Course *along);

/* The step to the minimum without limits, given half the objective's slope. */
static void riccatiNewtonStep(Riccati *riccati, const double *halfSlope, double *step);

/* As an InverseHessian. */
static void riccatiApply(void *self, const SparseRow *row, double *result);

#endif
