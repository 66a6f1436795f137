#include "leverage.h"

void leverageLayOut(Leverage *l, const Real *G, OneStep *step, Arena *scratch) {
  *l = (Leverage){.G = G, .step = step, .size = step->model->lags.size + step->model->kernels};
  l->whitened = takeReals(scratch, l->size);
  l->coefficients = takeReals(scratch, l->size);
}

Real leverageDistance(Leverage *l) {
  const Real *row = l->G;
  for (size_t i = 0; i < l->size; row += ++i) {
    l->whitened[i] = shortDot(i + 1, row, l->step->v);
  }
  return squareRoot(shortDot(l->size, l->whitened, l->whitened));
}

void leverageGradient(Leverage *l, Real distance, Real *result) {
  const Lags *lags = &l->step->model->lags;
  const Real *row = l->G;
  fill(l->size, 0, l->coefficients);
  for (size_t i = 0; i < l->size; row += ++i) {
    addScaled(i + 1, l->whitened[i] / distance, row, l->coefficients);
  }
  oneStepGradient(l->step, l->coefficients, l->coefficients + lags->size, lags->firstDisturbance,
                  result);
}
