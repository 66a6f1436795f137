#include "one_step.h"

#include <math.h>

void oneStepLayOut(OneStep *s, const NarxModel *model, Arena *scratch) {
  s->model = model;
  s->v = arenaTake(scratch, model->lags.size + model->kernels);
  s->kernels = s->v ? s->v + model->lags.size : NULL;
  s->slopes = arenaTake(scratch, model->kernels);
  s->next = arenaTake(scratch, model->lags.outputs);
  s->work = arenaTake(scratch, model->kernels);
}

void oneStepPredict(OneStep *s) {
  const NarxModel *model = s->model;
  const size_t size = model->lags.size, kernels = model->kernels;
  applyTransposed(size, kernels, model->directions, s->v, s->slopes);
  for (size_t j = 0; j < kernels; j++) {
    s->kernels[j] = exp(-0.5 * s->slopes[j] * s->slopes[j]);
    s->slopes[j] *= -s->kernels[j];
  }
  for (size_t o = 0; o < model->lags.outputs; o++) {
    s->next[o] = shortDot(size, model->linear + o * size, s->v) +
                 shortDot(kernels, model->weights + o * kernels, s->kernels);
  }
}

void oneStepGradient(OneStep *s, const double *onRegressor, const double *onKernels, size_t entries,
                     double *result) {
  const size_t kernels = s->model->kernels;
  multiply(kernels, onKernels, s->slopes, s->work);
  for (size_t i = 0; i < entries; i++) {
    result[i] = onRegressor[i] + shortDot(kernels, s->work, s->model->directions + i * kernels);
  }
}
