#include "learning.h"

#include "../linalg/vectors.h"

void learningLayOut(Learning *l, const Mismatch *mismatch, const FilterSpace *space, Arena *state) {
  *l = (Learning){.mismatch = mismatch, .space = space};
  l->mean = takeReals(state, space->outputs);
  l->meanTarget = takeReals(state, space->outputs);
  l->movement = takeReals(state, 1);
  l->swing = takeReals(state, 1);
}

void learningStart(Learning *l, const Real *y, FilterState estimate) {
  copy(l->space->outputs, y, l->mean);
  copy(l->space->outputs, y, l->meanTarget);
  *l->movement = *l->swing = 0;
  for (size_t i = l->space->firstMismatch; i < l->space->size; i++) {
    estimate.P[i * l->space->size + i] = 1;
  }
}

/* Moves a running mean on, and returns the square of how far off it was, in quiet movements. */
static Real followMean(const Learning *l, const Real *values, Real *running) {
  Real sum = 0;
  for (size_t o = 0; o < l->space->outputs; o++) {
    const Real apart = isfinite(values[o]) ? values[o] - running[o] : 0;
    sum += apart * apart / l->mismatch->quiet[o];
    running[o] += l->mismatch->constants->movementRate * apart;
  }
  return sum;
}

void learningPose(Learning *l, const Real *predicted, const Real *target, Real distrust,
                  bool allowed) {
  if (!ROKDEEPC_MISMATCH || l->mismatch->size == 0) {
    return;
  }
  const LearningConstants *constants = l->mismatch->constants;
  const Real moved = followMean(l, predicted, l->mean);
  *l->swing += constants->swingRate * (lesser(moved, constants->sudden) - *l->swing);
  const Real now =
      greater(followMean(l, target, l->meanTarget), greater(moved / constants->sudden, *l->swing));
  *l->movement = greater(now, (1 - constants->movementRate) * *l->movement);
  l->share = allowed ? clamp(*l->movement - 1, 0, 1) : 0;
  l->wander = l->share * lesser(1, constants->wander + constants->relearning * distrust);
}

void learningWiden(const Learning *l, FilterState estimate) {
  for (size_t i = l->space->firstMismatch; i < l->space->size; i++) {
    Real *variance = estimate.P + i * l->space->size + i;
    *variance += l->wander * greater(0, 1 - *variance);
  }
}

void learningConfine(const Learning *l, FilterState estimate, FilterState last) {
  for (size_t i = l->space->firstMismatch; i < l->space->size; i++) {
    const Real bound = l->mismatch->constants->bound;
    estimate.x[i] = l->share > 0 ? clamp(estimate.x[i], -bound, bound) : last.x[i];
  }
}
