#include "riccati.h"

#include "../linalg/cholesky.h"

void riccatiLayOut(Riccati *r, const Lags *lags, const Objective *objective, Arena *state,
                   Arena *scratch) {
  const Task *task = objective->problem->task;
  const size_t m = lags->inputs, size = lags->firstDisturbance;
  *r = (Riccati){.lags = lags, .objective = objective, .problem = objective->problem};
  r->gains = arenaTake(state, task->planSize * size);
  r->inverses = arenaTake(scratch, task->planSize * m);
  r->P = arenaTake(scratch, size * size);
  r->PF = arenaTake(scratch, size * size);
  r->D = arenaTake(scratch, (2 * m + lags->outputs) * (2 * m + lags->outputs));
  r->inputRows = arenaTake(scratch, m * size);
  r->inputBlock = arenaTake(scratch, m * m);
  r->slope = arenaTake(scratch, task->planSize + task->predictionSize);
  r->z = arenaTake(scratch, size);
  r->moved = arenaTake(scratch, size);
}

static const double *jacobianAt(const Riccati *r, size_t k) {
  return r->course->jacobians + k * r->lags->outputs * r->lags->firstDisturbance;
}

/* result = F'x, where F maps dz to the next sample's. */
static void carryVectorBack(const Lags *lags, const double *restrict jacobian,
                            const double *restrict x, double *restrict result) {
  const size_t m = lags->inputs, p = lags->outputs, size = lags->firstDisturbance;
  for (size_t j = 0; j < size; j++) {
    result[j] = x[0] * jacobian[j];
  }
  for (size_t o = 1; o < p; o++) {
    addScaled(size, x[o], jacobian + o * size, result);
  }
  for (size_t j = p; j < lags->firstInput; j++) {
    result[j - p] += x[j];
  }
  for (size_t j = lags->firstInput + m; j < size; j++) {
    result[j - m] += x[j];
  }
}

/* result = F'X, which combines whole rows. */
static void carryRowsBack(const Lags *lags, const double *jacobian, const double *X,
                          double *result) {
  const size_t m = lags->inputs, p = lags->outputs, size = lags->firstDisturbance;
  const size_t first = lags->firstInput;
  fill(size * size, 0, result);
  copy((first - p) * size, X + p * size, result);
  copy((size - first - m) * size, X + (first + m) * size, result + first * size);
  for (size_t o = 0; o < p; o++) {
    for (size_t i = 0; i < size; i++) {
      addScaled(size, jacobian[o * size + i], X + o * size, result + i * size);
    }
  }
}

/* P = F'PF */
static void carryBack(Riccati *r, size_t k) {
  const size_t size = r->lags->firstDisturbance;
  carryRowsBack(r->lags, jacobianAt(r, k), r->P, r->PF);
  for (size_t i = 0; i < size; i++) {
    carryVectorBack(r->lags, jacobianAt(r, k), r->PF + i * size, r->P + i * size);
  }
}

static void addStage(Riccati *r, size_t k) {
  const size_t m = r->lags->inputs, size = r->lags->firstDisturbance;
  for (size_t c = 0; c < m; c++) {
    const size_t now = r->lags->firstInput + c, before = now + m;
    const double rate = problemRateWeight(r->problem, k * m + c);
    r->P[now * size + now] += r->objective->weights[c] + rate + r->objective->ridge;
    r->P[before * size + before] += rate;
    r->P[now * size + before] -= rate;
    r->P[before * size + now] -= rate;
  }
  if (r->course->beyond[k] > 0) {
    addOuter(size, r->objective->caution, r->course->beyondGradients + k * size, r->P);
  }
}

/* K = -inv(P_uu) P_uz, and P += P_zu K. */
static bool eliminateInputs(Riccati *r, size_t k) {
  const size_t m = r->lags->inputs, size = r->lags->firstDisturbance, first = r->lags->firstInput;
  copy(m * size, r->P + first * size, r->inputRows);
  for (size_t c = 0; c < m; c++) {
    copy(m, r->inputRows + c * size + first, r->inputBlock + c * m);
    fill(m, 0, r->inputRows + c * size + first);
  }
  if (!choleskyFactor(m, r->inputBlock, r->inputBlock)) {
    return false;
  }
  for (size_t c = 0; c < m; c++) {
    double *inverse = r->inverses + (k * m + c) * m, *gain = r->gains + (k * m + c) * size;
    fill(m, 0, inverse);
    inverse[c] = 1;
    choleskySolve(m, r->inputBlock, inverse);
    applyTransposed(m, size, r->inputRows, inverse, gain);
    scale(size, -1, gain);
    for (size_t i = 0; i < size; i++) {
      addScaled(size, r->inputRows[c * size + i], gain, r->P + i * size);
    }
  }
  return true;
}

/* Adds a diagonal block of D to one of P. */
static void addLimits(Riccati *r, size_t count, size_t from, size_t to) {
  const size_t size = r->lags->firstDisturbance, width = 2 * r->lags->inputs + r->lags->outputs;
  for (size_t i = 0; i < count; i++) {
    addScaled(count, 1, r->D + (from + i) * width + from, r->P + (to + i) * size + to);
  }
}

bool riccatiFactor(Riccati *r, const Course *along, Curvature *limits, void *self) {
  const size_t m = r->lags->inputs, p = r->lags->outputs, size = r->lags->firstDisturbance;
  r->course = along;
  fill(size * size, 0, r->P);
  for (size_t k = r->problem->task->horizon; k-- > 0;) {
    for (size_t o = 0; o < p; o++) {
      r->P[o * size + o] += r->objective->weights[m + o];
    }
    const bool limited = limits && limits(self, k, 2 * m + p, r->D);
    addLimits(r, limited ? p : 0, 2 * m, 0);
    carryBack(r, k);
    addLimits(r, limited ? 2 * m : 0, 0, r->lags->firstInput);
    addStage(r, k);
    if (!eliminateInputs(r, k)) {
      return false;
    }
  }
  return true;
}

/* Leaves each sample's feedforward in the inputs of the step. Later samples have no slope. */
static void sweepBack(Riccati *r, const double *halfSlope, size_t samples, double caution,
                      double *step) {
  const Lags *lags = r->lags;
  const size_t m = lags->inputs, p = lags->outputs, size = lags->firstDisturbance;
  const size_t planSize = r->problem->task->planSize;
  double *z = r->z, *other = r->moved;
  fill(size, 0, z);
  fill(planSize - samples * m, 0, step + samples * m);
  for (size_t k = samples; k-- > 0;) {
    addScaled(p, 1, halfSlope + planSize + k * p, z);
    carryVectorBack(lags, jacobianAt(r, k), z, other);
    double *onInputs = z;
    z = other;
    other = onInputs;
    if (caution * r->course->beyond[k] > 0) {
      addScaled(size, caution * r->course->beyond[k], r->course->beyondGradients + k * size, z);
    }
    for (size_t c = 0; c < m; c++) {
      onInputs[c] = z[lags->firstInput + c] + halfSlope[k * m + c];
    }
    for (size_t c = 0; c < m; c++) {
      step[k * m + c] = -shortDot(m, r->inverses + (k * m + c) * m, onInputs);
      addScaled(size, onInputs[c], r->gains + (k * m + c) * size, z);
    }
  }
}

static void sweepForward(Riccati *r, double *step) {
  const Lags *lags = r->lags;
  const Task *task = r->problem->task;
  const size_t m = lags->inputs, p = lags->outputs, size = lags->firstDisturbance;
  double *z = r->z;
  fill(size, 0, z);
  for (size_t k = 0; k < task->horizon; k++) {
    double *u = step + k * m, *y = step + task->planSize + k * p;
    pushInputs(lags, z, u);
    for (size_t c = 0; c < m; c++) {
      u[c] += shortDot(size, r->gains + (k * m + c) * size, z);
      z[lags->firstInput + c] = u[c];
    }
    for (size_t o = 0; o < p; o++) {
      y[o] = shortDot(size, jacobianAt(r, k) + o * size, z);
    }
    pushOutputs(lags, z, y);
  }
}

void riccatiNewtonStep(Riccati *r, const double *halfSlope, double *step) {
  sweepBack(r, halfSlope, r->problem->task->horizon, r->objective->caution, step);
  sweepForward(r, step);
}

void riccatiApply(void *self, const SparseRow *row, double *result) {
  Riccati *r = self;
  const Task *task = r->problem->task;
  const size_t last = row->first + row->count - 1;
  const size_t sample =
      last < task->planSize ? last / task->inputCount : (last - task->planSize) / task->outputCount;
  fill(task->planSize + task->predictionSize, 0, r->slope);
  sparseAdd(-1, row, r->slope);
  sweepBack(r, r->slope, sample + 1, 0, result);
  sweepForward(r, result);
}
