#include "qp.h"

#include "cholesky.h"
#include "vectors.h"

/* A row may be exceeded by this much, relative to 1 + |bound|. */
static const Real FEASIBILITY_TOLERANCE = 1e-11;

/* A row with so little of its squared length outside the active rows' span depends on them. */
static const Real DEPENDENCE_TOLERANCE = 1e-22;

enum { CHANGES_PER_ROW = 10 };

void qpLayOut(Qp *qp, size_t n, size_t rowCount, Arena *scratch) {
  *qp = (Qp){.n = n, .rowCount = rowCount};
  qp->H = takeReals(scratch, n * n);
  qp->g = takeReals(scratch, n);
  qp->A = takeReals(scratch, rowCount * n);
  qp->bounds = takeReals(scratch, rowCount);
  qp->x = takeReals(scratch, n);
  qp->multipliers = takeReals(scratch, rowCount);
  qp->L = takeReals(scratch, n * n);
  qp->J = takeReals(scratch, n * n);
  qp->R = takeReals(scratch, n * n);
  qp->active = TAKE_ARRAY(scratch, n, size_t);
  qp->d = takeReals(scratch, n);
  qp->rates = takeReals(scratch, n);
}

bool qpFactor(Qp *qp) {
  return choleskyFactor(qp->n, qp->H, qp->L);
}

static Real qpRowValue(const Qp *qp, size_t row, const Real *x) {
  return dot(qp->n, qp->A + row * qp->n, x);
}

static bool isActive(const Qp *qp, size_t row) {
  for (size_t k = 0; k < qp->activeCount; k++) {
    if (qp->active[k] == row) {
      return true;
    }
  }
  return false;
}

/* The row count when none is violated. */
static size_t mostViolated(const Qp *qp) {
  size_t worst = qp->rowCount;
  Real largest = 0;
  for (size_t row = 0; row < qp->rowCount; row++) {
    const Real excess = qpRowValue(qp, row, qp->x) - qp->bounds[row];
    if (excess > largest && excess > FEASIBILITY_TOLERANCE * (1 + magnitude(qp->bounds[row])) &&
        !isActive(qp, row)) {
      largest = excess;
      worst = row;
    }
  }
  return worst;
}

/* Splits a row into its parts along and across the active ones. Returns how fast its value falls
 * per unit of its multiplier, which is 0 when it depends on them. */
static Real resolve(Qp *qp, size_t row) {
  const size_t n = qp->n, count = qp->activeCount;
  for (size_t i = 0; i < n; i++) {
    qp->d[i] = qpRowValue(qp, row, qp->J + i * n);
  }
  copy(count, qp->d, qp->rates);
  for (size_t j = count; j-- > 0;) {
    qp->rates[j] /= qp->R[j * n + j];
    addScaled(j, -qp->rates[j], qp->R + j * n, qp->rates);
  }
  const Real freedom = dot(n - count, qp->d + count, qp->d + count);
  return freedom > DEPENDENCE_TOLERANCE * dot(n, qp->d, qp->d) ? freedom : 0;
}

/* Activates the row last resolved. */
static void activate(Qp *qp, size_t row) {
  const size_t n = qp->n;
  for (size_t i = n - 1; i > qp->activeCount; i--) {
    if (qp->d[i] != 0) {
      const Rotation by = rotationOf(qp->d[i - 1], qp->d[i]);
      rotate(by, n, qp->J + (i - 1) * n, qp->J + i * n);
      rotate(by, 1, qp->d + i - 1, qp->d + i);
    }
  }
  copy(qp->activeCount + 1, qp->d, qp->R + qp->activeCount * n);
  qp->active[qp->activeCount++] = row;
}

static void deactivate(Qp *qp, size_t position) {
  const size_t n = qp->n, count = --qp->activeCount;
  qp->multipliers[qp->active[position]] = 0;
  for (size_t j = position; j < count; j++) {
    qp->active[j] = qp->active[j + 1];
    copy(j + 2, qp->R + (j + 1) * n, qp->R + j * n);
  }
  /* The shift left one entry below each diagonal entry; rotations remove them. */
  for (size_t j = position; j < count; j++) {
    const Rotation by = rotationOf(qp->R[j * n + j], qp->R[j * n + j + 1]);
    for (size_t k = j; k < count; k++) {
      rotate(by, 1, qp->R + k * n + j, qp->R + k * n + j + 1);
    }
    rotate(by, n, qp->J + j * n, qp->J + (j + 1) * n);
  }
}

/* Raises the row's multiplier until the row holds, dropping rows whose multiplier reaches 0. */
static bool enforce(Qp *qp, size_t row) {
  for (;;) {
    const size_t count = qp->activeCount;
    const Real freedom = resolve(qp, row);
    Real step = freedom > 0 ? (qpRowValue(qp, row, qp->x) - qp->bounds[row]) / freedom : INFINITY;
    size_t blocking = count;
    for (size_t k = 0; k < count; k++) {
      if (qp->rates[k] > 0 && qp->multipliers[qp->active[k]] / qp->rates[k] < step) {
        step = qp->multipliers[qp->active[k]] / qp->rates[k];
        blocking = k;
      }
    }
    if (!isfinite(step)) {
      return false;
    }
    for (size_t i = count; freedom > 0 && i < qp->n; i++) {
      addScaled(qp->n, -step * qp->d[i], qp->J + i * qp->n, qp->x);
    }
    for (size_t k = 0; k < count; k++) {
      Real *multiplier = qp->multipliers + qp->active[k];
      *multiplier = greater(0, *multiplier - step * qp->rates[k]);
    }
    qp->multipliers[row] += step;
    if (blocking == count) {
      activate(qp, row);
      return true;
    }
    deactivate(qp, blocking);
  }
}

bool qpSolve(Qp *qp) {
  const size_t n = qp->n;
  fill(n, 0, qp->x);
  addScaled(n, -1, qp->g, qp->x);
  choleskySolve(n, qp->L, qp->x);
  fill(qp->rowCount, 0, qp->multipliers);
  qp->activeCount = 0;
  size_t row = mostViolated(qp);
  for (size_t j = 0; row < qp->rowCount && j < n; j++) {
    fill(n, 0, qp->J + j * n);
    qp->J[j * n + j] = 1;
    choleskyBackward(n, qp->L, qp->J + j * n);
  }
  for (size_t left = CHANGES_PER_ROW * (n + qp->rowCount); row < qp->rowCount;
       row = mostViolated(qp)) {
    if (left-- == 0 || !enforce(qp, row)) {
      return false;
    }
  }
  return true;
}
