#include "range_space_qp.h"

#include "vectors.h"

static const Real ALLOWED_EXCESS = BY_PRECISION(1e-10, 1e-7);

/* A row of which so little is left, beside the active ones, depends on them. */
static const Real DEPENDENT = BY_PRECISION(1e-12, 1e-5);

enum { STEPS_PER_ROW = 4 };

void rangeSpaceLayOut(RangeSpaceQp *qp, size_t dimension, size_t mostRows, size_t mostActive,
                      Arena *scratch) {
  const size_t capacity = (mostRows < mostActive ? mostRows : mostActive) + 1;
  *qp = (RangeSpaceQp){.dimension = dimension, .capacity = capacity};
  qp->active = TAKE_ARRAY(scratch, capacity, size_t);
  qp->isActive = TAKE_ARRAY(scratch, mostRows, bool);
  qp->multipliers = takeReals(scratch, capacity);
  qp->exchange = takeReals(scratch, capacity);
  qp->responses = takeReals(scratch, capacity * dimension);
  qp->L = takeReals(scratch, capacity * capacity);
}

/* The row count when none is violated. Hard rows go first: a soft one would mostly be added only to
 * be dropped again. */
static size_t mostViolatedRow(const RangeSpaceQp *qp, const Real *x) {
  size_t worst = qp->rowCount;
  Real most = ALLOWED_EXCESS;
  for (size_t i = 0; i < qp->rowCount && (i != qp->hardCount || worst == qp->rowCount); i++) {
    const Real excess = qp->isActive[i] ? 0 : sparseDot(&qp->rows[i], x) - qp->bounds[i];
    if (excess > most) {
      most = excess;
      worst = i;
    }
  }
  return worst;
}

/* Fills the factor's next row and the exchange rates, and returns that row's squared length. */
static Real projectResponse(RangeSpaceQp *qp, const Real *response) {
  Real *next = qp->L + qp->count * qp->capacity;
  for (size_t i = 0; i < qp->count; i++) {
    const Real *row = qp->L + i * qp->capacity;
    next[i] = (sparseDot(&qp->rows[qp->active[i]], response) - shortDot(i, row, next)) / row[i];
    qp->exchange[i] = next[i];
  }
  for (size_t i = qp->count; i-- > 0;) {
    const Real *row = qp->L + i * qp->capacity;
    qp->exchange[i] /= row[i];
    addScaled(i, -qp->exchange[i], row, qp->exchange);
  }
  return shortDot(qp->count, next, next);
}

/* The response of the row that is being added moves up with the others. */
static void dropRow(RangeSpaceQp *qp, size_t position) {
  const size_t n = qp->dimension, width = qp->capacity, later = qp->count - position;
  qp->isActive[qp->active[position]] = false;
  copy(later * n, qp->responses + (position + 1) * n, qp->responses + position * n);
  qp->count--;
  for (size_t i = position; i < qp->count; i++) {
    qp->active[i] = qp->active[i + 1];
    qp->multipliers[i] = qp->multipliers[i + 1];
    copy(i + 2, qp->L + (i + 1) * width, qp->L + i * width);
  }
  /* Givens rotations make the factor triangular again. */
  for (size_t j = position; j < qp->count; j++) {
    const Rotation by = rotationOf(qp->L[j * width + j], qp->L[j * width + j + 1]);
    for (size_t i = j; i < qp->count; i++) {
      rotate(by, 1, qp->L + i * width + j, qp->L + i * width + j + 1);
    }
  }
}

/* Raises a row's multiplier until the row holds, dropping each one that falls to 0 on the way. */
static bool enforceRow(RangeSpaceQp *qp, size_t index, Real *x) {
  const size_t n = qp->dimension;
  const SparseRow *row = &qp->rows[index];
  const Real softness = index < qp->hardCount ? 0 : qp->softness;
  const Real own = sparseDot(row, qp->responses + qp->count * n) + softness;
  for (Real multiplier = 0;;) {
    const size_t count = qp->count;
    const Real rest = own - projectResponse(qp, qp->responses + count * n);
    const Real excess = sparseDot(row, x) - qp->bounds[index] - softness * multiplier;
    Real length = rest > DEPENDENT * own ? excess / rest : INFINITY;
    size_t blocking = count;
    for (size_t i = 0; i < count; i++) {
      if (qp->exchange[i] > 0 && qp->multipliers[i] < length * qp->exchange[i]) {
        length = qp->multipliers[i] / qp->exchange[i];
        blocking = i;
      }
    }
    if (!isfinite(length)) {
      return false;
    }
    multiplier += length;
    addScaled(n, -length, qp->responses + count * n, x);
    for (size_t i = 0; i < count; i++) {
      qp->multipliers[i] -= length * qp->exchange[i];
      addScaled(n, length * qp->exchange[i], qp->responses + i * n, x);
    }
    if (blocking == count) {
      qp->L[count * qp->capacity + count] = squareRoot(rest);
      qp->multipliers[count] = multiplier;
      qp->active[qp->count++] = index;
      qp->isActive[index] = true;
      return true;
    }
    dropRow(qp, blocking);
  }
}

bool rangeSpaceSolve(RangeSpaceQp *qp, InverseHessian *inverse, void *self, Real *x) {
  while (qp->count > 0) {
    qp->isActive[qp->active[--qp->count]] = false;
  }
  for (size_t step = 0; step <= STEPS_PER_ROW * qp->rowCount; step++) {
    const size_t worst = mostViolatedRow(qp, x);
    if (worst == qp->rowCount) {
      return true;
    }
    if (qp->count + 1 == qp->capacity) {
      return false;
    }
    inverse(self, &qp->rows[worst], qp->responses + qp->count * qp->dimension);
    if (!enforceRow(qp, worst, x)) {
      return false;
    }
  }
  return false;
}

static void applyIdentity(void *self, const SparseRow *row, Real *result) {
  fill(((RangeSpaceQp *)self)->dimension, 0, result);
  sparseAdd(1, row, result);
}

bool rangeSpaceProject(RangeSpaceQp *qp, Real *x) {
  return rangeSpaceSolve(qp, applyIdentity, qp, x);
}
