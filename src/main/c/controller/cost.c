#include "cost.h"

#include "vectors.h"

void costLayOut(Cost *c, const Design *design, Query query, Arena *state, Arena *scratch) {
  const size_t size = design->planSize, outputs = design->predictionSize;
  c->design = design;
  c->query = query;
  sectionsLayOut(&c->sections, design, scratch);
  penaltyLayOut(&c->penalty, &c->sections, state, scratch);
  c->u = arenaTake(scratch, size);
  c->y = arenaTake(scratch, outputs);
  c->G = arenaTake(scratch, size * outputs);
  c->pull = arenaTake(scratch, outputs);
  c->gradient = arenaTake(scratch, size);
  c->hessian = arenaTake(scratch, size * size);
  c->curvature = arenaTake(scratch, size * size);
  c->error = arenaTake(scratch, outputs);
  c->weighted = arenaTake(scratch, outputs);
  c->coefficients = arenaTake(
      scratch, design->centreCount > design->pastSize ? design->centreCount : design->pastSize);
}

void costForget(Cost *c) {
  const Design *d = c->design;
  fill(d->pastSize, 0, c->coefficients);
  sectionsSetPast(&c->sections, c->coefficients);
  fill(d->planSize, 0, c->u);
  c->exact = true;
  costEvaluate(c);
  costLinearise(c);
  penaltyRefreshHessian(&c->penalty);
  fill(d->planSize, 0, c->penalty.gradient);
}

void costStart(Cost *c, const double *plan) {
  sectionsSetPast(&c->sections, c->query.past);
  copy(c->design->planSize, plan, c->u);
  penaltyCarryOver(&c->penalty, plan);
  c->exact = penaltyIsCheap(&c->penalty) || sectionsAreAffine(&c->sections);
  costEvaluate(c);
  costLinearise(c);
}

void costEvaluate(Cost *c) {
  const Design *d = c->design;
  sectionsEvaluate(&c->sections, c->u);
  apply(d->predictionSize, d->centreCount, d->B, c->sections.k, c->y);
  c->penaltyValue = c->exact ? penaltyMeasure(&c->penalty) : penaltyEstimate(&c->penalty, c->u);
}

static void setError(Cost *c) {
  for (size_t i = 0; i < c->design->predictionSize; i++) {
    c->error[i] = c->y[i] - c->query.reference[i % c->design->outputCount];
  }
}

/* result = Q x */
static void weigh(const Design *d, const double *x, double *result) {
  apply(d->predictionSize, d->predictionSize, d->Q, x, result);
}

double costValue(Cost *c) {
  const Design *d = c->design;
  setError(c);
  weigh(d, c->error, c->weighted);
  double value = dot(d->predictionSize, c->error, c->weighted) + c->penaltyValue;
  for (size_t a = 0; a < d->planSize; a++) {
    value += c->u[a] * dot(d->planSize, d->R + a * d->planSize, c->u);
  }
  for (size_t a = 0; a < d->inputCount; a++) {
    const double last = c->query.lastInput[a];
    value += d->inputs[a].firstMoveWeight * last * (last - 2 * c->u[a]);
  }
  return value;
}

void costLinearise(Cost *c) {
  const Design *d = c->design;
  sectionsDifferentiate(&c->sections);
  for (size_t a = 0; a < d->planSize; a++) {
    apply(d->predictionSize, d->centreCount, d->B, c->sections.jacobian + a * d->centreCount,
          c->G + a * d->predictionSize);
  }
  if (c->exact) {
    penaltyAnchor(&c->penalty, c->u, c->penaltyValue);
  }
}

void costAnchor(Cost *c, bool firstOfSolve) {
  c->penaltyValue = penaltyMeasure(&c->penalty);
  if (firstOfSolve) {
    penaltyAnchor(&c->penalty, c->u, c->penaltyValue);
  } else {
    penaltyMoveAnchor(&c->penalty, c->u, c->penaltyValue);
  }
}

void costModel(Cost *c, bool secondOrder) {
  const Design *d = c->design;
  const size_t size = d->planSize, outputs = d->predictionSize;
  setError(c);
  penaltyEstimateGradient(&c->penalty, c->u, c->gradient);
  copy(size * size, c->penalty.gaussNewton, c->hessian);
  addScaled(size * size, 2, d->R, c->hessian);
  for (size_t a = 0; a < size; a++) {
    weigh(d, c->G + a * outputs, c->weighted);
    c->gradient[a] += 2 * (dot(size, d->R + a * size, c->u) + dot(outputs, c->weighted, c->error));
    for (size_t b = 0; b < size; b++) {
      c->hessian[a * size + b] += 2 * dot(outputs, c->weighted, c->G + b * outputs);
    }
  }
  for (size_t a = 0; a < d->inputCount; a++) {
    c->gradient[a] -= 2 * d->inputs[a].firstMoveWeight * c->query.lastInput[a];
  }
  copy(size * size, c->penalty.bend, c->curvature);
  if (secondOrder) {
    applyTransposed(outputs, d->centreCount, d->B, c->pull, c->coefficients);
    sectionsAddCurvature(&c->sections, 2, c->coefficients, c->curvature);
  }
}

/* y += G step */
static void addResponse(const Cost *c, const double *step, double *y) {
  const size_t outputs = c->design->predictionSize;
  for (size_t a = 0; a < c->design->planSize; a++) {
    addScaled(outputs, step[a], c->G + a * outputs, y);
  }
}

void costPreview(Cost *c, const double *step) {
  setError(c);
  addResponse(c, step, c->error);
  weigh(c->design, c->error, c->pull);
}

void costFinish(Cost *c, const double *step) {
  addScaled(c->design->planSize, 1, step, c->u);
  addResponse(c, step, c->y);
}
