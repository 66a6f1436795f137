#include "plan_limits.h"

#include "../linalg/vectors.h"

/* A planned input this near to a bound is put on it. */
static const Real ON_BOUND = BY_PRECISION(1e-7, 1e-6);

/* Side 0 is the max, and 1 the min. */
static bool isLimitOn(Schedule schedule, size_t signal, size_t side) {
  return (size_t)schedule.signal == signal &&
         schedule.quantity == (side == 0 ? SCHEDULED_UPPER_LIMIT : SCHEDULED_LOWER_LIMIT);
}

void planLimitsLayOut(PlanLimits *l, Problem *problem, Real backOff, Arena *scratch) {
  const Task *task = problem->task;
  const size_t m = task->inputCount, p = task->outputCount;
  const size_t joining = joiningCount(&task->onOutputs, p);
  *l = (PlanLimits){.problem = problem, .backOff = backOff};
  l->capacity = 4 * m + joiningCount(&task->onInputs, m) + task->outputBoundCount + joining;
  for (size_t i = 0; i < task->scheduleCount; i++) {
    const Schedule schedule = task->schedules[i];
    l->capacity += (size_t)schedule.signal >= m && schedule.quantity <= SCHEDULED_UPPER_LIMIT;
  }
  l->rows = TAKE_ARRAY(scratch, l->capacity, SampleRow);
  l->boundRows = TAKE_ARRAY(scratch, 2 * (m + p), size_t);
  l->bounds = takeReals(scratch, task->horizon * l->capacity);
  l->s = takeReals(scratch, 2 * m + p);
  l->rates = takeReals(scratch, m);
  l->moves = takeReals(scratch, 2 * m + 1);
  l->faces = takeReals(scratch, joining * p);
  l->input = takeReals(scratch, m);
  l->low = takeReals(scratch, m);
  l->high = takeReals(scratch, m);
}

static void addBounds(PlanLimits *l, size_t signal) {
  const Task *task = l->problem->task;
  const Signal *channel = l->problem->inputs + signal;
  const size_t entry = signal < task->inputCount ? signal : signal + task->inputCount;
  for (size_t side = 0; side < 2; side++) {
    const Real bound = SIGNS[side] * scaledLimit(channel, side ? channel->min : channel->max);
    bool exists = isfinite(bound);
    for (size_t i = 0; i < task->scheduleCount; i++) {
      exists = exists || isLimitOn(task->schedules[i], signal, side);
    }
    l->boundRows[2 * signal + side] = exists ? l->count : l->capacity;
    if (exists) {
      l->rows[l->count++] = (SampleRow){entry, 1, SIGNS + side, NULL, bound};
    }
  }
}

static void listRows(PlanLimits *l) {
  const Problem *problem = l->problem;
  const size_t m = problem->task->inputCount, p = problem->task->outputCount;
  /* The entries of a move up begin at 0, and those of a move down at m. */
  fill(2 * m + 1, 0, l->moves);
  l->moves[0] = l->moves[2 * m] = 1;
  l->moves[m] = -1;
  l->count = 0;
  for (size_t c = 0; c < m; c++) {
    const Signal *input = &problem->inputs[c];
    addBounds(l, c);
    l->rates[c] = input->maxRate < NO_LIMIT ? input->maxRate / input->scale : INFINITY;
    for (size_t side = 0; side < 2 && isfinite(l->rates[c]); side++) {
      l->rows[l->count++] = (SampleRow){c, m + 1, l->moves + side * m, NULL, l->rates[c]};
    }
  }
  for (size_t r = 0; r < problem->inputLimits.samples.joiningCount; r++) {
    l->rows[l->count++] = problem->inputLimits.samples.joining[r];
  }
  l->hardCount = l->count;
  for (size_t o = 0; o < p; o++) {
    addBounds(l, m + o);
  }
  joiningRows(&problem->task->onOutputs, problem->outputs, p, 2 * m, l->rows + l->count, l->faces);
  l->count += joiningCount(&problem->task->onOutputs, p);
}

/* An input's schedule stays within its bounds, and sets off as early as its rate limit needs. */
static void scheduleLimit(PlanLimits *l, size_t signal, size_t side, const Real *scheduled) {
  const Signal *channel = l->problem->inputs + signal;
  Real later = INFINITY;
  for (size_t k = l->problem->task->horizon; k-- > 0;) {
    Real *bound = l->bounds + k * l->count + l->boundRows[2 * signal + side];
    *bound = isnan(scheduled[k]) ? *bound
                                 : SIGNS[side] * scaled(channel, bounded(channel, scheduled[k]));
    if (signal < l->problem->task->inputCount) {
      later = *bound = lesser(*bound, later + l->rates[signal]);
    }
  }
}

static Real marginOf(const PlanLimits *l, size_t k, size_t r) {
  const Task *task = l->problem->task;
  const size_t first = k * task->outputCount + l->rows[r].first - 2 * task->inputCount;
  return ROKDEEPC_BACK_OFF ? l->backOff * rowDeviation(&l->rows[r], l->query->deviations + first)
                           : 0;
}

void planLimitsPose(PlanLimits *l, const Query *query) {
  const Task *task = l->problem->task;
  l->query = query;
  listRows(l);
  for (size_t k = 0; k < task->horizon; k++) {
    for (size_t r = 0; r < l->count; r++) {
      l->bounds[k * l->count + r] = l->rows[r].bound;
    }
  }
  for (size_t i = 0; ROKDEEPC_SCHEDULES && i < task->scheduleCount; i++) {
    const Schedule schedule = task->schedules[i];
    if (schedule.quantity <= SCHEDULED_UPPER_LIMIT) {
      scheduleLimit(l, (size_t)schedule.signal, schedule.quantity == SCHEDULED_LOWER_LIMIT,
                    query->scheduled + i * task->horizon);
    }
  }
  for (size_t r = l->hardCount; r < l->count; r++) {
    for (size_t k = 0; k < task->horizon; k++) {
      l->bounds[k * l->count + r] -= marginOf(l, k, r);
    }
  }
}

void planLimitsGather(const PlanLimits *l, const Real *values, const Real *before, size_t k,
                      Real *result) {
  const Task *task = l->problem->task;
  const size_t m = task->inputCount, p = task->outputCount;
  for (size_t c = 0; c < m; c++) {
    result[c] = values[k * m + c];
    result[m + c] = k > 0 ? values[(k - 1) * m + c] : before ? before[c] : 0;
  }
  for (size_t o = 0; o < p; o++) {
    result[2 * m + o] = values[task->planSize + k * p + o];
  }
}

void planLimitsScatter(const PlanLimits *l, const Real *byS, size_t k, Real *byValues) {
  const Task *task = l->problem->task;
  const size_t m = task->inputCount, p = task->outputCount;
  addScaled(m, 1, byS, byValues + k * m);
  if (k > 0) {
    addScaled(m, 1, byS + m, byValues + (k - 1) * m);
  }
  addScaled(p, 1, byS + 2 * m, byValues + task->planSize + k * p);
}

static Real boundAt(const PlanLimits *l, size_t k, size_t row) {
  return row == l->capacity ? INFINITY : l->bounds[k * l->count + row];
}

void planLimitsAdmit(PlanLimits *l, Real *values, size_t k) {
  const size_t m = l->problem->task->inputCount;
  InputSet *inputs = &l->problem->inputLimits.samples;
  Real *u = values + k * m;
  for (size_t c = 0; c < m; c++) {
    const Real before = k == 0 ? l->query->lastInput[c] : values[(k - 1) * m + c];
    const Real max = boundAt(l, k, l->boundRows[2 * c]);
    const Real min = clamp(-boundAt(l, k, l->boundRows[2 * c + 1]), -INFINITY, max);
    l->low[c] = clamp(before - l->rates[c], min, max);
    l->high[c] = clamp(before + l->rates[c], min, max);
    l->input[c] = magnitude(u[c] - max) < ON_BOUND   ? max
                  : magnitude(u[c] - min) < ON_BOUND ? min
                                                     : u[c];
  }
  if (inputSetAdmitWithin(inputs, l->input, l->low, l->high)) {
    copy(m, l->input, u);
  } else {
    inputSetAdmit(inputs, u);
  }
}

Real planLimitsViolation(PlanLimits *l, const Real *values, bool backedOff) {
  Real sum = 0;
  for (size_t k = 0; k < l->problem->task->horizon && l->hardCount < l->count; k++) {
    planLimitsGather(l, values, NULL, k, l->s);
    for (size_t r = l->hardCount; r < l->count; r++) {
      const Real bound = l->bounds[k * l->count + r] + (backedOff ? 0 : marginOf(l, k, r));
      const Real excess = rowValue(&l->rows[r], l->s) - bound;
      sum += excess <= 0 ? 0 : excess * excess;
    }
  }
  return sum;
}
