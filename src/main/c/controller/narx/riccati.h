/* Solves with the Gauss-Newton Hessian of a rollout by the Riccati recursion, in time linear in the
 * horizon. From one sample to the next most of z only moves down by a lag, so a sample costs the
 * square of z's size and not the cube. */
#ifndef RICCATI_H
#define RICCATI_H

#include "objective.h"
#include "plan_rollout.h"

/* Writes what the limits add to a sample's Hessian, on col(u, last u, y), if they add anything. */
typedef bool Curvature(void *self, size_t k, size_t width, Real *D);

typedef struct {
  const Lags *lags;
  const Objective *objective;
  const Problem *problem;
  const PlanRollout *rollout;
  Real *gains;    /* K of the feedback du = K dz, by sample and input; kept between solves */
  Real *inverses; /* of the curvature in each sample's inputs */
  size_t *older;  /* where each entry of z stands a sample later; the size where it drops out */
  Real *P;        /* its lower triangle, with a last row and column of zeros */
  Real *G, *D, *inputRows, *inputBlock, *slope, *z, *moved;
} Riccati;

static void riccatiLayOut(Riccati *riccati, const Lags *lags, const Objective *objective,
                          Arena *state, Arena *scratch);

/* Returns false where the curvature is lost to overflow or rounding. `limits` may be NULL. */
static bool riccatiFactor(Riccati *riccati, const PlanRollout *along, Curvature *limits,
                          void *self);

/* The step to the minimum without limits, given half the objective's slope. */
static void riccatiNewtonStep(Riccati *riccati, const Real *halfSlope, Real *step);

/* As an InverseHessian. */
static void riccatiApply(void *self, const SparseRow *row, Real *result);

#endif
