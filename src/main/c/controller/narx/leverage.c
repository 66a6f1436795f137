#include "leverage.h"

#include <math.h>

void leverageLayOut(Leverage *l, const double *G, OneStep *step, Arena *scratch) {
  *l = (Leverage){.G = G, .step = step, .size = step->model->lags.size + step->model->kernels};
  l->whitened = arenaTake(scratch, l->size);
  l->coefficients = arenaTake(scratch, l->size);
}

double leverageDistance(Leverage *l) {
  const double *row = l->G;
  for (size_t i = 0; i < l->size; row += ++i) {
    l->whitened[i] = shortDot(i + 1, row, l->step->v);
  }
  return sqrt(shortDot(l->size, l->whitened, l->whitened));
}

void leverageGradient(Leverage *l, double distance, double *result) {
  const Lags *lags = &l->step->model->lags;
  const double *row = l->G;
  fill(l->size, 0, l->coefficients);
  for (size_t i = 0; i < l->size; row += ++i) {
    addScaled(i + 1, l->whitened[i] / distance, row, l->coefficients);
  }
  oneStepGradient(l->step, l->coefficients, l->coefficients + lags->size, lags->firstDisturbance,
                  result);
}
