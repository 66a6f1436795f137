#include "one_step.h"

void oneStepLayOut(OneStep *s, const NarxModel *model, Arena *scratch) {
  s->model = model;
  s->v = takeReals(scratch, model->lags.size + model->kernels);
  s->kernels = s->v ? s->v + model->lags.size : NULL;
  s->slopes = takeReals(scratch, model->kernels);
  s->next = takeReals(scratch, model->lags.outputs);
  s->work = takeReals(scratch, model->kernels);
}

void oneStepPredict(OneStep *s) {
  const NarxModel *model = s->model;
  const size_t size = model->lags.size, kernels = model->kernels;
  applyTransposed(size, kernels, model->directions, s->v, s->slopes);
  for (size_t j = 0; j < kernels; j++) {
    s->kernels[j] = exponential(-s->slopes[j] * s->slopes[j] / 2);
    s->slopes[j] *= -s->kernels[j];
  }
  for (size_t o = 0; o < model->lags.outputs; o++) {
    s->next[o] = shortDot(size, model->linear + o * size, s->v) +
                 shortDot(kernels, model->weights + o * kernels, s->kernels);
  }
}

void oneStepGradient(OneStep *s, const Real *onRegressor, const Real *onKernels, size_t entries,
                     Real *result) {
  const size_t kernels = s->model->kernels;
  multiply(kernels, onKernels, s->slopes, s->work);
  for (size_t i = 0; i < entries; i++) {
    result[i] = onRegressor[i] + shortDot(kernels, s->work, s->model->directions + i * kernels);
  }
}
