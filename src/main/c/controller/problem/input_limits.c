#include "input_limits.h"

#include "../linalg/vectors.h"

static const Real ON_LIMIT = 1e-9;

void inputLimitsLayOut(InputLimits *l, const Task *task, Arena *scratch) {
  const size_t m = task->inputCount, n = task->planSize;
  Extent plans = {0, 0};
  if (!task->bySample || wideCount(task->onInputs.faces, m) > 0) {
    plans = extentOf(2 * m, task->onInputs.faces, m, task->horizon);
    plans.rows += 2 * n;
    plans.entries += 2 * n * (m + 1);
  }
  l->task = task;
  polyhedronLayOut(&l->plans, plans, scratch);
  inputSetLayOut(&l->samples, task, scratch);
  l->bounds = takeReals(scratch, plans.rows);
  /* One more, so that a row that depends on a full set can take the place of one of them. */
  rangeSpaceLayOut(&l->projection, plans.rows > 0 ? n : 0, plans.rows, n + 1, scratch);
}

static void addRateLimit(InputLimits *l, const Signal *input, size_t i, size_t earlier) {
  if (input->maxRate < NO_LIMIT) {
    polyhedronAddChange(&l->plans, i, earlier, 1, input->maxRate / input->scale);
    polyhedronAddChange(&l->plans, i, earlier, -1, input->maxRate / input->scale);
  }
}

void inputLimitsPose(InputLimits *l, const Signal *inputs) {
  const Task *task = l->task;
  const size_t m = task->inputCount;
  inputSetPose(&l->samples, task, inputs);
  if (!ROKDEEPC_WIDE_CONSTRAINTS || l->plans.capacity.rows == 0) {
    return;
  }
  polyhedronFill(&l->plans, inputs, m, task->onInputs.faces, task->horizon);
  for (size_t i = m; i < task->planSize; i++) {
    addRateLimit(l, &inputs[i % m], i, i - m);
  }
  l->firstMoveRow = l->plans.size;
  for (size_t c = 0; c < m; c++) {
    addRateLimit(l, &inputs[c], c, c);
  }
}

Real inputLimitsRoom(const InputLimits *l, size_t row, const Real *plan) {
  return l->bounds[row] - sparseDot(&l->plans.rows[row], plan);
}

bool inputLimitsRestrain(const InputLimits *l, const Real *plan) {
  for (size_t row = 0; row < l->plans.size; row++) {
    if (inputLimitsRoom(l, row, plan) < ON_LIMIT) {
      return true;
    }
  }
  return false;
}

static bool projectOnto(RangeSpaceQp *qp, const Polyhedron *rows, const Real *bounds, Real *x) {
  qp->rows = rows->rows;
  qp->bounds = bounds;
  qp->rowCount = qp->hardCount = rows->size;
  return !ROKDEEPC_WIDE_CONSTRAINTS || rangeSpaceProject(qp, x);
}

bool inputLimitsProject(InputLimits *l, Real *plan, const Real *lastInput) {
  for (size_t row = 0; row < l->plans.size; row++) {
    const Real last = row < l->firstMoveRow ? 0 : sparseDot(&l->plans.rows[row], lastInput);
    l->bounds[row] = l->plans.b[row] + last;
  }
  return projectOnto(&l->projection, &l->plans, l->bounds, plan);
}

bool inputLimitsRestart(InputLimits *l, Real *plan, Real *lastInput) {
  const Task *task = l->task;
  Polyhedron anyStart = l->plans;
  anyStart.size = l->firstMoveRow;
  for (size_t i = 0; i < task->planSize; i++) {
    plan[i] = lastInput[i % task->inputCount];
  }
  if (!projectOnto(&l->projection, &anyStart, anyStart.b, plan)) {
    return false;
  }
  copy(task->inputCount, plan, lastInput);
  return inputLimitsProject(l, plan, lastInput);
}
