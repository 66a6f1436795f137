#include "riccati.h"

#include "../linalg/cholesky.h"

void riccatiLayOut(Riccati *r, const Lags *lags, const Objective *objective, Arena *state,
                   Arena *scratch) {
  const Task *task = objective->problem->task;
  const size_t m = lags->inputs, size = lags->firstDisturbance;
  *r = (Riccati){.lags = lags, .objective = objective, .problem = objective->problem};
  r->gains = takeReals(state, task->planSize * size);
  r->inverses = takeReals(scratch, task->planSize * m);
  r->older = TAKE_ARRAY(scratch, size, size_t);
  r->P = takeReals(scratch, (size + 1) * (size + 1));
  r->G = takeReals(scratch, lags->outputs * size);
  r->D = takeReals(scratch, (2 * m + lags->outputs) * (2 * m + lags->outputs));
  r->inputRows = takeReals(scratch, m * size);
  r->inputBlock = takeReals(scratch, m * m);
  r->slope = takeReals(scratch, task->planSize + task->predictionSize);
  r->z = takeReals(scratch, size);
  r->moved = takeReals(scratch, size);
}

static const Real *jacobianAt(const Riccati *r, size_t k) {
  return r->rollout->jacobians + k * r->lags->outputs * r->lags->firstDisturbance;
}

/* result = F'x, where F maps dz to the next sample's. */
static void carryVectorBack(const Lags *lags, const Real *restrict jacobian, const Real *restrict x,
                            Real *restrict result) {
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

static Real *rowOfP(const Riccati *r, size_t i) {
  return r->P + i * (r->lags->firstDisturbance + 1);
}

static Real entryOfP(const Riccati *r, size_t i, size_t j) {
  return i < j ? rowOfP(r, j)[i] : rowOfP(r, i)[j];
}

/* P = F'PF, where F = S + EJ: S moves the lags down, and E puts the new outputs in front. That is
 * S'PS + J'G + G'J, with G = E'PS + E'PEJ / 2. Only one triangle exists, so it stays symmetric. */
static void carryBack(Riccati *r, size_t k) {
  const size_t p = r->lags->outputs, size = r->lags->firstDisturbance, *older = r->older;
  const Real *J = jacobianAt(r, k), *G = r->G;
  for (size_t o = 0; o < p; o++) {
    for (size_t j = 0; j < size; j++) {
      r->G[o * size + j] = rowOfP(r, older[j])[o];
    }
    for (size_t other = 0; other < p; other++) {
      addScaled(size, entryOfP(r, o, other) / 2, J + other * size, r->G + o * size);
    }
  }
  for (size_t i = 0; i < size; i++) {
    Real *restrict row = rowOfP(r, i);
    const Real *restrict later = rowOfP(r, older[i]);
    const Real firstSlope = J[i], firstG = G[i];
    for (size_t j = 0; j <= i; j++) {
      row[j] = later[older[j]] + firstSlope * G[j] + firstG * J[j];
    }
    for (size_t at = size; at < p * size; at += size) {
      const Real slope = J[at + i], g = G[at + i];
      for (size_t j = 0; j <= i; j++) {
        row[j] += slope * G[at + j] + g * J[at + j];
      }
    }
  }
}

/* P += factor x y', of which the diagonal is scaled. */
static void addProduct(Riccati *r, Real factor, const Real *x, const Real *y, Real onDiagonal) {
  for (size_t i = 0; i < r->lags->firstDisturbance; i++) {
    Real *row = rowOfP(r, i);
    addScaled(i, factor * x[i], y, row);
    row[i] += onDiagonal * factor * x[i] * y[i];
  }
}

static void addStage(Riccati *r, size_t k) {
  const size_t m = r->lags->inputs, size = r->lags->firstDisturbance;
  for (size_t c = 0; c < m; c++) {
    const size_t now = r->lags->firstInput + c, before = now + m;
    const Real rate = problemRateWeight(r->problem, k * m + c);
    rowOfP(r, now)[now] += r->objective->weights[c] + rate + r->objective->ridge;
    rowOfP(r, before)[before] += rate;
    rowOfP(r, before)[now] -= rate;
  }
  if (r->rollout->beyond[k] > 0) {
    const Real *gradient = r->rollout->beyondGradients + k * size;
    addProduct(r, r->objective->caution, gradient, gradient, 1);
  }
}

/* K = -inv(P_uu) P_uz, and P += P_zu K. */
static bool eliminateInputs(Riccati *r, size_t k) {
  const size_t m = r->lags->inputs, size = r->lags->firstDisturbance, first = r->lags->firstInput;
  for (size_t c = 0; c < m; c++) {
    for (size_t j = 0; j < size; j++) {
      r->inputRows[c * size + j] = entryOfP(r, first + c, j);
    }
    copy(m, r->inputRows + c * size + first, r->inputBlock + c * m);
    fill(m, 0, r->inputRows + c * size + first);
  }
  if (!choleskyFactor(m, r->inputBlock, r->inputBlock)) {
    return false;
  }
  for (size_t c = 0; c < m; c++) {
    Real *inverse = r->inverses + (k * m + c) * m, *gain = r->gains + (k * m + c) * size;
    fill(m, 0, inverse);
    inverse[c] = 1;
    choleskySolve(m, r->inputBlock, inverse);
    applyTransposed(m, size, r->inputRows, inverse, gain);
    scale(size, -1, gain);
    addProduct(r, 1, r->inputRows + c * size, gain, roundingGuard(size));
  }
  return true;
}

/* Adds a diagonal block of D to one of P. */
static void addLimits(Riccati *r, size_t count, size_t from, size_t to) {
  const size_t width = 2 * r->lags->inputs + r->lags->outputs;
  for (size_t i = 0; i < count; i++) {
    addScaled(i + 1, 1, r->D + (from + i) * width + from, rowOfP(r, to + i) + to);
  }
}

bool riccatiFactor(Riccati *r, const PlanRollout *along, Curvature *limits, void *self) {
  const size_t m = r->lags->inputs, p = r->lags->outputs, size = r->lags->firstDisturbance;
  r->rollout = along;
  for (size_t j = 0, first = r->lags->firstInput; j < size; j++) {
    r->older[j] = j < first ? (j + p < first ? j + p : size) : j + m < size ? j + m : size;
  }
  fill((size + 1) * (size + 1), 0, r->P);
  for (size_t k = r->problem->task->horizon; k-- > 0;) {
    for (size_t o = 0; o < p; o++) {
      rowOfP(r, o)[o] += r->objective->weights[m + o];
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
static void sweepBack(Riccati *r, const Real *halfSlope, size_t samples, Real caution, Real *step) {
  const Lags *lags = r->lags;
  const size_t m = lags->inputs, p = lags->outputs, size = lags->firstDisturbance;
  const size_t planSize = r->problem->task->planSize;
  Real *z = r->z, *other = r->moved;
  fill(size, 0, z);
  fill(planSize - samples * m, 0, step + samples * m);
  for (size_t k = samples; k-- > 0;) {
    addScaled(p, 1, halfSlope + planSize + k * p, z);
    carryVectorBack(lags, jacobianAt(r, k), z, other);
    Real *onInputs = z;
    z = other;
    other = onInputs;
    if (caution * r->rollout->beyond[k] > 0) {
      addScaled(size, caution * r->rollout->beyond[k], r->rollout->beyondGradients + k * size, z);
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

static void sweepForward(Riccati *r, Real *step) {
  const Lags *lags = r->lags;
  const Task *task = r->problem->task;
  const size_t m = lags->inputs, p = lags->outputs, size = lags->firstDisturbance;
  Real *z = r->z;
  fill(size, 0, z);
  for (size_t k = 0; k < task->horizon; k++) {
    Real *u = step + k * m, *y = step + task->planSize + k * p;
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

void riccatiNewtonStep(Riccati *r, const Real *halfSlope, Real *step) {
  sweepBack(r, halfSlope, r->problem->task->horizon, r->objective->caution, step);
  sweepForward(r, step);
}

void riccatiApply(void *self, const SparseRow *row, Real *result) {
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
