#include "learning.h"

#include <math.h>

#include "../linalg/vectors.h"

void learningLayOut(Learning *l, const Mismatch *mismatch, const BeliefSpace *space, Arena *state) {
  *l = (Learning){.mismatch = mismatch, .space = space};
  l->mean = arenaTake(state, space->outputs);
  l->meanTarget = arenaTake(state, space->outputs);
  l->movement = arenaTake(state, 1);
  l->swing = arenaTake(state, 1);
}

void learningStart(Learning *l, const double *y, Belief belief) {
  copy(l->space->outputs, y, l->mean);
  copy(l->space->outputs, y, l->meanTarget);
  *l->movement = *l->swing = 0;
  for (size_t i = l->space->firstMismatch; i < l->space->size; i++) {
    belief.P[i * l->space->size + i] = 1;
  }
}

/* Moves a running mean on, and returns the square of how far off it was, in quiet movements. */
static double followMean(const Learning *l, const double *values, double *running) {
  double sum = 0;
  for (size_t o = 0; o < l->space->outputs; o++) {
    const double apart = isfinite(values[o]) ? values[o] - running[o] : 0;
    sum += apart * apart / l->mismatch->quiet[o];
    running[o] += l->mismatch->constants->movementRate * apart;
  }
  return sum;
}

void learningPose(Learning *l, const double *predicted, const double *target, double distrust,
                  bool allowed) {
  if (l->mismatch->size == 0) {
    return;
  }
  const LearningConstants *constants = l->mismatch->constants;
  const double moved = followMean(l, predicted, l->mean);
  *l->swing += constants->swingRate * (fmin(moved, constants->sudden) - *l->swing);
  const double now =
      fmax(followMean(l, target, l->meanTarget), fmax(moved / constants->sudden, *l->swing));
  *l->movement = fmax(now, (1 - constants->movementRate) * *l->movement);
  l->share = allowed ? clamp(*l->movement - 1, 0, 1) : 0;
  l->wander = l->share * fmin(1, constants->wander + constants->relearning * distrust);
}

void learningWiden(const Learning *l, Belief belief) {
  for (size_t i = l->space->firstMismatch; i < l->space->size; i++) {
    double *variance = belief.P + i * l->space->size + i;
    *variance += l->wander * fmax(0, 1 - *variance);
  }
}

void learningConfine(const Learning *l, Belief belief, Belief last) {
  for (size_t i = l->space->firstMismatch; i < l->space->size; i++) {
    const double bound = l->mismatch->constants->bound;
    belief.x[i] = l->share > 0 ? clamp(belief.x[i], -bound, bound) : last.x[i];
  }
}
