#include "data_penalty.h"

#include "../linalg/vectors.h"

/* Up to this many features, a product with W costs no more than evaluating them. */
enum { CHEAP_SIZE = 100 };

/* The Hessian may be this much more wrong in another direction than in the one measured. */
static const Real MEASURED_ERROR_MARGIN = 2;

/* The quadratic may be indefinite, and is not believed below this share of the anchor's value. */
static const Real LOWEST_SHARE = 0.1;

/* A correction beyond this multiple of the Hessian comes of rounding, or of too long a way. */
static const Real LARGEST_CORRECTION = 10;

void penaltyLayOut(DataPenalty *p, Symmetric W, const FeatureMap *features, size_t size,
                   Arena *state, Arena *scratch) {
  *p = (DataPenalty){.W = W, .features = features, .size = size};
  p->value = takeReals(state, 1);
  p->valueAtHessian = takeReals(state, 1);
  p->gradient = takeReals(state, size);
  p->gaussNewton = takeReals(state, size * size);
  p->secondOrder = takeReals(state, size * size);
  p->restingValue = takeReals(state, 1);
  p->restingGaussNewton = takeReals(state, size * size);
  p->restingSecondOrder = takeReals(state, size * size);
  p->anchor = takeReals(scratch, size);
  p->offset = takeReals(scratch, size);
  p->mismatch = takeReals(scratch, size);
  p->z = takeReals(scratch, p->W.size);
  p->work = takeReals(scratch, p->W.size);
}

bool penaltyIsCheap(const DataPenalty *p) {
  return p->W.size <= CHEAP_SIZE;
}

Real penaltyMeasure(DataPenalty *p) {
  symmetricApply(&p->W, p->features->k, p->z);
  return dot(p->W.size, p->features->k, p->z);
}

/* result = 2 J x, which is zero when there is no W */
static void applyTwiceJacobian(const DataPenalty *p, const Real *x, Real *result) {
  const size_t n = p->W.size;
  for (size_t a = 0; a < p->size; a++) {
    result[a] = 2 * dot(n, p->features->jacobian + a * n, x);
  }
}

void penaltyAnchor(DataPenalty *p, const Real *u, Real measured) {
  copy(p->size, u, p->anchor);
  *p->value = measured;
  applyTwiceJacobian(p, p->z, p->gradient);
}

void penaltyMoveAnchor(DataPenalty *p, const Real *u, Real measured) {
  const size_t size = p->size;
  penaltyEstimateGradient(p, u, p->mismatch);
  penaltyAnchor(p, u, measured);
  addScaled(size, -1, p->gradient, p->mismatch);
  const Real squaredLength = dot(size, p->offset, p->offset);
  if (!(squaredLength > 0)) {
    return;
  }
  p->measuredError =
      MEASURED_ERROR_MARGIN * squareRoot(dot(size, p->mismatch, p->mismatch) / squaredLength);
  if (p->measuredError > LARGEST_CORRECTION * rowSumNorm(size, p->gaussNewton)) {
    return;
  }
  const Real along = dot(size, p->mismatch, p->offset) / squaredLength;
  for (size_t a = 0; a < size; a++) {
    Real *row = p->secondOrder + a * size;
    addScaled(size, (along * p->offset[a] - p->mismatch[a]) / squaredLength, p->offset, row);
    addScaled(size, -p->offset[a] / squaredLength, p->mismatch, row);
  }
}

void penaltyCarryOver(DataPenalty *p, const Real *u) {
  copy(p->size, u, p->anchor);
  p->measuredError = NAN;
  /* A Hessian from the edge of the data is far too large once the plant is back inside. */
  if (*p->value * *p->value < *p->valueAtHessian * *p->restingValue &&
      *p->valueAtHessian > *p->restingValue) {
    copy(p->size * p->size, p->restingGaussNewton, p->gaussNewton);
    copy(p->size * p->size, p->restingSecondOrder, p->secondOrder);
    *p->valueAtHessian = *p->restingValue;
  }
}

void penaltyRest(DataPenalty *p) {
  fill(p->size, 0, p->gradient);
  copy(p->size * p->size, p->gaussNewton, p->restingGaussNewton);
  copy(p->size * p->size, p->secondOrder, p->restingSecondOrder);
  *p->restingValue = *p->valueAtHessian;
}

void penaltyRefreshHessian(DataPenalty *p) {
  const size_t n = p->W.size, size = p->size;
  for (size_t a = 0; a < size; a++) {
    symmetricApply(&p->W, p->features->jacobian + a * n, p->work);
    applyTwiceJacobian(p, p->work, p->gaussNewton + a * size);
  }
  fill(size * size, 0, p->secondOrder);
  if (n > 0) {
    p->features->addCurvature(p->features->self, 2, p->z, p->secondOrder);
  }
  *p->valueAtHessian = *p->value;
}

static void setOffset(DataPenalty *p, const Real *u) {
  copy(p->size, u, p->offset);
  addScaled(p->size, -1, p->anchor, p->offset);
}

static Real hessianTimesOffset(const DataPenalty *p, size_t a) {
  const size_t size = p->size;
  return dot(size, p->gaussNewton + a * size, p->offset) +
         dot(size, p->secondOrder + a * size, p->offset);
}

static Real quadraticAt(DataPenalty *p, const Real *u) {
  setOffset(p, u);
  Real sum = *p->value;
  for (size_t a = 0; a < p->size; a++) {
    sum += p->offset[a] * (p->gradient[a] + hessianTimesOffset(p, a) / 2);
  }
  return sum;
}

Real penaltyEstimate(DataPenalty *p, const Real *u) {
  const Real estimate = quadraticAt(p, u), lowest = LOWEST_SHARE * *p->value;
  return estimate < lowest ? lowest : estimate;
}

bool penaltyIsStrained(DataPenalty *p, const Real *u) {
  return quadraticAt(p, u) < LOWEST_SHARE * *p->value;
}

void penaltyEstimateGradient(DataPenalty *p, const Real *u, Real *gradient) {
  setOffset(p, u);
  for (size_t a = 0; a < p->size; a++) {
    gradient[a] = p->gradient[a] + hessianTimesOffset(p, a);
  }
}

/* Until its error is measured, the old Hessian is taken to be off by its whole size, and that size
 * to grow with the penalty, as it does towards the edge of the data. */
Real penaltyGradientError(DataPenalty *p, const Real *u, const Real *step) {
  const size_t size = p->size;
  setOffset(p, u);
  addScaled(size, 1, step, p->offset);
  const Real distance = squareRoot(dot(size, p->offset, p->offset));
  if (!isnan(p->measuredError)) {
    return p->measuredError * distance;
  }
  const Real growth = *p->valueAtHessian > 0 ? *p->value / *p->valueAtHessian : 1;
  return rowSumNorm(size, p->gaussNewton) * greater(1, growth) * distance;
}
