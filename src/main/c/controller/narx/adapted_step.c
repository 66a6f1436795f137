#include "adapted_step.h"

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
    s->paced.linear = s->linear = takeReals(scratch, own->outputs * own->size);
    s->paced.weights = s->weights = takeReals(scratch, own->outputs * model->kernels);
  }
  oneStepLayOut(&s->inner, &s->paced, scratch);
  s->v = takeReals(scratch, s->lags.size);
  s->filters = takeReals(scratch, own->inputs * mismatch->length);
  s->slopes = takeReals(scratch, own->firstDisturbance);
}

void adaptedSet(AdaptedStep *s, const Real *theta) {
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
    const Real *change = mismatch->paces + row * (size + kernels);
    addScaled(size, theta[row / p], change, s->linear + row % p * size);
    addScaled(kernels, theta[row / p], change + size, s->weights + row % p * kernels);
  }
}

void adaptedEstimates(AdaptedStep *s, const Real *theta, Real *estimates) {
  const size_t m = s->lags.inputs, length = s->mismatch->length;
  adaptedSet(s, theta);
  for (size_t c = 0; c < m; c++) {
    Real gain = 1, moment = 0;
    for (size_t tap = 0; tap < length; tap++) {
      gain += s->filters[c * length + tap];
      moment += (Real)tap * s->filters[c * length + tap];
    }
    estimates[2 * c] = gain;
    estimates[2 * c + 1] = moment / gain;
  }
  estimates[2 * m] =
      exponential(logarithm(s->mismatch->constants->usualPace) * theta[m * s->mismatch->tapRows]);
}

static Real filtered(const AdaptedStep *s, const Real *taps, size_t newest, size_t input) {
  Real sum = 0;
  for (size_t tap = 0; tap < s->mismatch->length; tap++) {
    sum += taps[tap] * (s->v[newest + tap * s->lags.inputs] - s->mismatch->rest[input]);
  }
  return sum;
}

void adaptedPredict(AdaptedStep *s) {
  const Lags *own = &s->paced.lags;
  Real *felt = s->inner.v;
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

void adaptedPullBack(const AdaptedStep *s, Real *result) {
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

void adaptedJacobian(AdaptedStep *s, Real *rows) {
  for (size_t o = 0; o < s->lags.outputs; o++) {
    slopesOfOutput(s, o);
    adaptedPullBack(s, rows + o * s->lags.firstDisturbance);
  }
}

void adaptedLinearise(AdaptedStep *s, size_t output, size_t size, Real *row) {
  const Lags *own = &s->paced.lags;
  const Mismatch *mismatch = s->mismatch;
  const size_t features = own->size + s->paced.kernels;
  slopesOfOutput(s, output);
  copy(own->firstInput, s->slopes, row);
  fill(size - own->firstInput, 0, row + own->firstInput);
  row[own->firstInput + output] = 1;
  Real *byTheta = row + size - mismatch->size;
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
