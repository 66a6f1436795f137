#include "input_limits.h"

#include <math.h>

#include "../linalg/vectors.h"

static const double ON_LIMIT = 1e-9;

void inputLimitsLayOut(InputLimits *l, const Task *task, Arena *scratch) {
  const size_t m = task->inputCount, n = task->planSize;
  const size_t rows = 4 * n + halfSpaceRows(task->inputConstraints, m, task->horizon);
  l->task = task;
  polyhedronLayOut(&l->plans, n, rows, scratch);
  polyhedronLayOut(&l->samples, m, 2 * m + halfSpaceRows(task->inputConstraints, m, 1), scratch);
  qpLayOut(&l->projection, n, rows, scratch);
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
  polyhedronFill(&l->samples, inputs, m, task->inputConstraints, 1);
  polyhedronFill(&l->plans, inputs, m, task->inputConstraints, task->horizon);
  for (size_t i = m; i < task->planSize; i++) {
    addRateLimit(l, &inputs[i % m], i, i - m);
  }
  l->firstMoveRow = l->plans.size;
  for (size_t c = 0; c < m; c++) {
    addRateLimit(l, &inputs[c], c, c);
  }
}

static double boundOfRow(const InputLimits *l, size_t row, const double *lastInput) {
  const double *a = l->plans.A + row * l->plans.dimension;
  return l->plans.b[row] + (row < l->firstMoveRow ? 0 : dot(l->task->inputCount, lastInput, a));
}

double inputLimitsRoom(const InputLimits *l, size_t row, const double *plan,
                       const double *lastInput) {
  const size_t n = l->plans.dimension;
  return boundOfRow(l, row, lastInput) - dot(n, l->plans.A + row * n, plan);
}

static double leastRoom(const InputLimits *l, const double *plan, const double *lastInput) {
  double least = INFINITY;
  for (size_t row = 0; row < l->plans.size; row++) {
    const double room = inputLimitsRoom(l, row, plan, lastInput);
    least = room < least ? room : least;
  }
  return least;
}

bool inputLimitsRestrain(const InputLimits *l, const double *plan, const double *lastInput) {
  return leastRoom(l, plan, lastInput) < ON_LIMIT;
}

/* Onto these rows, with the bounds that the QP holds. */
static bool projectOnto(Qp *qp, const Polyhedron *rows, double *x) {
  const size_t n = qp->n = rows->dimension;
  qp->rowCount = rows->size;
  copy(rows->size * n, rows->A, qp->A);
  fill(n * n, 0, qp->L);
  addToDiagonal(n, 1, qp->L);
  copy(n, x, qp->g);
  scale(n, -1, qp->g);
  if (!qpSolve(qp)) {
    return false;
  }
  copy(n, qp->x, x);
  return true;
}

bool inputLimitsProject(InputLimits *l, double *plan, const double *lastInput) {
  if (leastRoom(l, plan, lastInput) >= 0) {
    return true;
  }
  for (size_t row = 0; row < l->plans.size; row++) {
    l->projection.bounds[row] = boundOfRow(l, row, lastInput);
  }
  return projectOnto(&l->projection, &l->plans, plan);
}

void inputLimitsAdmit(InputLimits *l, double *input) {
  copy(l->samples.size, l->samples.b, l->projection.bounds);
  projectOnto(&l->projection, &l->samples, input);
}
