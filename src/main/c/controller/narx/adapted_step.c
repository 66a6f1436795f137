#include "adapted_step.h"

#include <math.h>

#include "../linalg/vectors.h"

Lags lengthened(const Lags *l, const Mismatch *mismatch) {
  const size_t more = mismatch->length > 0 ? mismatch->length - 1 : 0;
  return lagsOf(l->outputs, l->inputs, l->disturbances, l->firstInput / l->outputs,
                l->inputLags + more);
}

void adaptedLayOut(AdaptedStep *s, const NarxModel *model, const Mismatch *mismatch,
                   Arena *scratch) {
  const Lags *own = &model->lags;
  s->lags = lengthened(own, mismatch);
  s->nominal = model;
  s->mismatch = mismatch;
  s->paced = *model;
  if (mismatch->paceCount > 0) {
    s->paced.linear = s->linear = arenaTake(scratch, own->outputs * own->size);
    s->paced.weights = s->weights = arenaTake(scratch, own->outputs * model->kernels);
  }
  oneStepLayOut(&s->inner, &s->paced, scratch);
  s->v = arenaTake(scratch, s->lags.size);
  s->filters = arenaTake(scratch, own->inputs * mismatch->length);
  s->slopes = arenaTake(scratch, own->firstDisturbance);
}

void adaptedSet(AdaptedStep *s, const double *theta) {
  const Mismatch *mismatch = s->mismatch;
  const size_t length = mismatch->length, p = s->lags.outputs;
  const size_t size = s->paced.lags.size, kernels = s->paced.kernels;
  fill(s->lags.inputs * length, 0, s->filters);
  for (size_t c = 0; c < s->lags.inputs; c++) {
    for (size_t k = 0; k < mismatch->tapRows; k++) {
      addScaled(length, *theta++, mismatch->taps + k * length, s->filters + c * length);
    }
  }
  if (mismatch->paceCount > 0) {
    copy(p * size, s->nominal->linear, s->linear);
    copy(p * kernels, s->nominal->weights, s->weights);
  }
  for (size_t row = 0; row < mismatch->paceCount * p; row++) {
    const double *change = mismatch->paces + row * (size + kernels);
    addScaled(size, theta[row / p], change, s->linear + row % p * size);
    addScaled(kernels, theta[row / p], change + size, s->weights + row % p * kernels);
  }
}

void adaptedEstimates(AdaptedStep *s, const double *theta, double *estimates) {
  const size_t m = s->lags.inputs, length = s->mismatch->length;
  adaptedSet(s, theta);
  for (size_t c = 0; c < m; c++) {
    double gain = 1, moment = 0;
    for (size_t tap = 0; tap < length; tap++) {
      gain += s->filters[c * length + tap];
      moment += (double)tap * s->filters[c * length + tap];
    }
    estimates[2 * c] = gain;
    estimates[2 * c + 1] = moment / gain;
  }
  estimates[2 * m] = exp(log(s->mismatch->constants->usualPace) * theta[m * s->mismatch->tapRows]);
}

static double filtered(const AdaptedStep *s, const double *taps, size_t newest, size_t input) {
  double sum = 0;
  for (size_t tap = 0; tap < s->mismatch->length; tap++) {
    sum += taps[tap] * (s->v[newest + tap * s->lags.inputs] - s->mismatch->rest[input]);
  }
  return sum;
}

void adaptedPredict(AdaptedStep *s) {
  const Lags *own = &s->paced.lags;
  double *felt = s->inner.v;
  copy(own->firstDisturbance, s->v, felt);
  copy(own->size - 1 - own->firstDisturbance, s->v + s->lags.firstDisturbance,
       felt + own->firstDisturbance);
  felt[own->size - 1] = 1;
  for (size_t c = 0; c < own->inputs; c++) {
    for (size_t i = own->firstInput + c; i < own->firstDisturbance; i += own->inputs) {
      felt[i] += filtered(s, s->filters + c * s->mismatch->length, i, c);
    }
  }
  oneStepPredict(&s->inner);
}

void adaptedPullBack(const AdaptedStep *s, double *result) {
  const Lags *own = &s->paced.lags;
  const size_t m = own->inputs, length = s->mismatch->length;
  copy(own->firstDisturbance, s->slopes, result);
  fill(s->lags.firstDisturbance - own->firstDisturbance, 0, result + own->firstDisturbance);
  for (size_t c = 0; c < m; c++) {
    for (size_t i = own->firstInput + c; i < own->firstDisturbance; i += m) {
      for (size_t tap = 0; tap < length; tap++) {
        result[i + tap * m] += s->filters[c * length + tap] * s->slopes[i];
      }
    }
  }
}

static void slopesOfOutput(AdaptedStep *s, size_t output) {
  const NarxModel *model = &s->paced;
  oneStepGradient(&s->inner, model->linear + output * model->lags.size,
                  model->weights + output * model->kernels, model->lags.firstDisturbance,
                  s->slopes);
}

void adaptedJacobian(AdaptedStep *s, double *rows) {
  for (size_t o = 0; o < s->lags.outputs; o++) {
    slopesOfOutput(s, o);
    adaptedPullBack(s, rows + o * s->lags.firstDisturbance);
  }
}

void adaptedLinearise(AdaptedStep *s, size_t output, size_t size, double *row) {
  const Lags *own = &s->paced.lags;
  const Mismatch *mismatch = s->mismatch;
  const size_t features = own->size + s->paced.kernels;
  slopesOfOutput(s, output);
  copy(own->firstInput, s->slopes, row);
  fill(size - own->firstInput, 0, row + own->firstInput);
  row[own->firstInput + output] = 1;
  double *byTheta = row + size - mismatch->size;
  for (size_t c = 0; c < own->inputs; c++) {
    for (size_t k = 0; k < mismatch->tapRows; k++, byTheta++) {
      for (size_t i = own->firstInput + c; i < own->firstDisturbance; i += own->inputs) {
        *byTheta += s->slopes[i] * filtered(s, mismatch->taps + k * mismatch->length, i, c);
      }
    }
  }
  for (size_t k = 0; k < mismatch->paceCount; k++) {
    byTheta[k] =
        shortDot(features, mismatch->paces + (k * own->outputs + output) * features, s->inner.v);
  }
}
