#include "penalty.h"

#include <math.h>

#include "vectors.h"

/* Up to this many centres, a pass costs no more than evaluating the kernel. */
enum { CHEAP_SIZE = 100 };

/* The Hessian may be this much more wrong in another direction than in the one measured. */
static const double MEASURED_ERROR_MARGIN = 2;

void penaltyLayOut(Penalty *p, Sections *sections, Arena *state, Arena *scratch) {
  const size_t size = sections->design->planSize;
  p->design = sections->design;
  p->sections = sections;
  p->value = arenaTake(state, 1);
  p->valueAtHessian = arenaTake(state, 1);
  p->gradient = arenaTake(state, size);
  p->gaussNewton = arenaTake(state, size * size);
  p->bend = arenaTake(state, size * size);
  p->anchor = arenaTake(scratch, size);
  p->offset = arenaTake(scratch, size);
  p->mismatch = arenaTake(scratch, size);
  p->z = arenaTake(scratch, p->design->W.size);
  p->work = arenaTake(scratch, p->design->W.size);
}

bool penaltyIsCheap(const Penalty *p) {
  return p->design->W.size <= CHEAP_SIZE;
}

double penaltyMeasure(Penalty *p) {
  symmetricApply(&p->design->W, p->sections->k, p->z);
  return dot(p->design->W.size, p->sections->k, p->z);
}

/* result = 2 J x, which is zero when there is no W */
static void applyTwiceJacobian(const Penalty *p, const double *x, double *result) {
  const size_t n = p->design->W.size;
  for (size_t a = 0; a < p->design->planSize; a++) {
    result[a] = 2 * dot(n, p->sections->jacobian + a * n, x);
  }
}

void penaltyAnchor(Penalty *p, const double *u, double measured) {
  copy(p->design->planSize, u, p->anchor);
  *p->value = measured;
  applyTwiceJacobian(p, p->z, p->gradient);
}

void penaltyMoveAnchor(Penalty *p, const double *u, double measured) {
  const size_t size = p->design->planSize;
  penaltyEstimateGradient(p, u, p->mismatch);
  penaltyAnchor(p, u, measured);
  addScaled(size, -1, p->gradient, p->mismatch);
  const double squaredLength = dot(size, p->offset, p->offset);
  if (!(squaredLength > 0)) {
    return;
  }
  p->measuredError =
      MEASURED_ERROR_MARGIN * sqrt(dot(size, p->mismatch, p->mismatch) / squaredLength);
  const double along = dot(size, p->mismatch, p->offset) / squaredLength;
  for (size_t a = 0; a < size; a++) {
    double *row = p->bend + a * size;
    addScaled(size, (along * p->offset[a] - p->mismatch[a]) / squaredLength, p->offset, row);
    addScaled(size, -p->offset[a] / squaredLength, p->mismatch, row);
  }
}

void penaltyCarryOver(Penalty *p, const double *u) {
  copy(p->design->planSize, u, p->anchor);
  p->measuredError = NAN;
}

void penaltyRefreshHessian(Penalty *p) {
  const size_t n = p->design->W.size, size = p->design->planSize;
  for (size_t a = 0; a < size; a++) {
    symmetricApply(&p->design->W, p->sections->jacobian + a * n, p->work);
    applyTwiceJacobian(p, p->work, p->gaussNewton + a * size);
  }
  fill(size * size, 0, p->bend);
  if (n > 0) {
    sectionsAddCurvature(p->sections, 2, p->z, p->bend);
  }
  *p->valueAtHessian = *p->value;
}

static void setOffset(Penalty *p, const double *u) {
  copy(p->design->planSize, u, p->offset);
  addScaled(p->design->planSize, -1, p->anchor, p->offset);
}

static double hessianTimesOffset(const Penalty *p, size_t a) {
  const size_t size = p->design->planSize;
  return dot(size, p->gaussNewton + a * size, p->offset) + dot(size, p->bend + a * size, p->offset);
}

double penaltyEstimate(Penalty *p, const double *u) {
  setOffset(p, u);
  double sum = *p->value;
  for (size_t a = 0; a < p->design->planSize; a++) {
    sum += p->offset[a] * (p->gradient[a] + 0.5 * hessianTimesOffset(p, a));
  }
  return sum;
}

void penaltyEstimateGradient(Penalty *p, const double *u, double *gradient) {
  setOffset(p, u);
  for (size_t a = 0; a < p->design->planSize; a++) {
    gradient[a] = p->gradient[a] + hessianTimesOffset(p, a);
  }
}

/* Until its error is measured, the old Hessian is taken to be off by its whole size, and that size
 * to grow with the penalty, as it does towards the edge of the data. */
double penaltyGradientError(Penalty *p, const double *u, const double *step) {
  const size_t size = p->design->planSize;
  setOffset(p, u);
  addScaled(size, 1, step, p->offset);
  const double distance = sqrt(dot(size, p->offset, p->offset));
  if (!isnan(p->measuredError)) {
    return p->measuredError * distance;
  }
  const double growth = *p->valueAtHessian > 0 ? *p->value / *p->valueAtHessian : 1;
  return rowSumNorm(size, p->gaussNewton) * fmax(1, growth) * distance;
}
