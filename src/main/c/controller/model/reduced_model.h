/* What is left of a quadratic method once g is eliminated. With k the features of the window, all
 * of them minimise, over the plan u and a slack e,
 *
 *   l(u) + (y - r)'Q(y - r) + e'e + k'Wk,   y = Bk + Le. */
#ifndef REDUCED_MODEL_H
#define REDUCED_MODEL_H

#include "../linalg/symmetric.h"

typedef struct {
  const Real *B;
  size_t slackSize;
  const Real *L; /* by column */
  Symmetric W;   /* of size 0 when the method has none */
} ReducedModel;

#endif
