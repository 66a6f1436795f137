#include "plan_limits.h"

#include "../linalg/vectors.h"

static const double ROOM_FOR_ROUNDING = 1e-10;

size_t planLimitsCapacity(const Problem *problem) {
  return problem->inputLimits.plans.capacity.rows + problem->outputLimits.capacity.rows;
}

void planLimitsLayOut(PlanLimits *l, const Problem *problem, Arena *scratch) {
  l->problem = problem;
  l->rows = TAKE_ARRAY(scratch, planLimitsCapacity(problem), SparseRow);
  l->bounds = arenaTake(scratch, planLimitsCapacity(problem));
  l->rowsOfInputs = TAKE_ARRAY(scratch, problem->inputLimits.plans.capacity.entries, size_t);
  l->ends = TAKE_ARRAY(scratch, problem->task->planSize, size_t);
}

/* A counting sort of the entries by their columns. */
static void listRowsOfInputs(PlanLimits *l) {
  const size_t planSize = l->problem->task->planSize;
  for (size_t j = 0; j < planSize; j++) {
    l->ends[j] = 0;
  }
  for (size_t i = 0; i < l->hardCount; i++) {
    for (size_t k = 0; k < l->rows[i].count; k++) {
      l->ends[l->rows[i].first + k]++;
    }
  }
  for (size_t j = 0, start = 0; j < planSize; j++) {
    const size_t count = l->ends[j];
    l->ends[j] = start;
    start += count;
  }
  for (size_t i = 0; i < l->hardCount; i++) {
    for (size_t k = 0; k < l->rows[i].count; k++) {
      l->rowsOfInputs[l->ends[l->rows[i].first + k]++] = i;
    }
  }
}

void planLimitsPose(PlanLimits *l) {
  const InputLimits *inputs = &l->problem->inputLimits;
  const Polyhedron *outputs = &l->problem->outputLimits;
  l->hardCount = inputs->plans.size;
  l->count = l->hardCount + outputs->size;
  for (size_t i = 0; i < l->hardCount; i++) {
    l->rows[i] = inputs->plans.rows[i];
  }
  for (size_t i = 0; i < outputs->size; i++) {
    l->rows[l->hardCount + i] = outputs->rows[i];
    l->rows[l->hardCount + i].first += l->problem->task->planSize;
  }
  copy(l->hardCount, inputs->bounds, l->bounds);
  copy(outputs->size, outputs->b, l->bounds + l->hardCount);
  listRowsOfInputs(l);
}

static double roomInRow(const PlanLimits *l, size_t row, const double *values) {
  const double room = l->bounds[row] - sparseDot(&l->rows[row], values);
  return room < 0 ? 0 : room;
}

double planLimitsChange(const PlanLimits *l, const double *values, size_t input, double change) {
  for (size_t k = input == 0 ? 0 : l->ends[input - 1]; k < l->ends[input]; k++) {
    const size_t row = l->rowsOfInputs[k];
    const double entry = l->rows[row].entries[input - l->rows[row].first];
    if (entry * change > 0) {
      const double room = roomInRow(l, row, values);
      change = entry * change > room ? room / entry : change;
    }
  }
  return change;
}

double planLimitsShare(const PlanLimits *l, const double *values, const double *step) {
  double share = 1;
  for (size_t i = 0; i < l->hardCount; i++) {
    const double rise = sparseDot(&l->rows[i], step);
    const double room = roomInRow(l, i, values) + ROOM_FOR_ROUNDING;
    share = rise * share > room ? room / rise : share;
  }
  return share;
}
