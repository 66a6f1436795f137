/* A method's cost near the plan u, to second order in the step d:
 *
 *   l(u + d) + (y - r)'Q(y - r) + e'e + gradient'd + d'(hessian + curvature)d / 2,
 *   y = b + Gd + Le. */
#ifndef LOCAL_MODEL_H
#define LOCAL_MODEL_H

#include "../linalg/vectors.h"

typedef struct {
  size_t planSize, slackSize, predictionSize;
  Real *u, *e, *b;
  Real *G;       /* by column */
  const Real *L; /* by column */
  Real *gradient;
  Real *hessian;   /* semidefinite */
  Real *curvature; /* of either sign; dropped where it makes the model nonconvex */
} LocalModel;

/* y = b + Le */
static inline void localOutputs(const LocalModel *local, Real *y) {
  copy(local->predictionSize, local->b, y);
  for (size_t j = 0; j < local->slackSize; j++) {
    addScaled(local->predictionSize, local->e[j], local->L + j * local->predictionSize, y);
  }
}

/* b += factor G step */
static inline void localAddResponse(LocalModel *local, Real factor, const Real *step) {
  const size_t outputs = local->predictionSize;
  for (size_t a = 0; a < local->planSize; a++) {
    addScaled(outputs, factor * step[a], local->G + a * outputs, local->b);
  }
}

#endif
