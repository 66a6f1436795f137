#include "newton_step.h"

void newtonStepLayOut(NewtonStep *n, PlanLimits *limits, WideLimits *wide, Riccati *riccati,
                      Arena *state, Arena *scratch) {
  const Task *task = limits->problem->task;
  const size_t rows = task->horizon * limits->capacity;
  *n = (NewtonStep){.limits = limits, .wide = wide, .riccati = riccati};
  n->multipliers = takeReals(state, rows);
  n->excesses = takeReals(scratch, rows);
  n->stiffnesses = takeReals(scratch, rows);
  n->pulls = takeReals(scratch, rows);
  n->multiplierChanges = takeReals(scratch, rows);
  n->step = takeReals(scratch, valueCount(task));
  n->direction = takeReals(scratch, valueCount(task));
  n->costSlope = takeReals(scratch, valueCount(task));
  n->slope = takeReals(scratch, valueCount(task));
  n->point = takeReals(scratch, valueCount(task));
  n->move = takeReals(scratch, 2 * task->inputCount + task->outputCount);
  n->force = takeReals(scratch, 2 * task->inputCount + task->outputCount);
}

void newtonStepStart(NewtonStep *n, const PlanRollout *along) {
  n->rollout = along;
  objectiveSlope(n->riccati->objective, along->values, n->costSlope);
  fill(valueCount(n->limits->problem->task), 0, n->step);
  newtonStepAdvance(n, 0);
}

/* Gathers a sample of the present point and of a change, unless none of its rows pushes. */
static bool gatherPushed(NewtonStep *n, size_t k, const Real *change) {
  const PlanLimits *l = n->limits;
  for (size_t i = k * l->count; i < (k + 1) * l->count; i++) {
    if (n->stiffnesses[i] > 0) {
      planLimitsGather(l, n->point, l->query->lastInput, k, l->s);
      planLimitsGather(l, change, NULL, k, n->move);
      return true;
    }
  }
  return false;
}

/* As a Curvature: the springs' along their rows, and the multipliers' around circles. */
static bool curvatureOfLimits(void *self, size_t k, size_t width, Real *D) {
  NewtonStep *n = self;
  const PlanLimits *l = n->limits;
  if (!gatherPushed(n, k, n->step)) {
    return false;
  }
  fill(width * width, 0, D);
  for (size_t r = 0, i = k * l->count; r < l->count; r++, i++) {
    const SampleRow *row = &l->rows[r];
    for (size_t j = 0; j < row->count && n->stiffnesses[i] > 0; j++) {
      Real *entries = D + (row->first + j) * width + row->first;
      const Real factor = n->stiffnesses[i] * rowSlope(row, j, l->s);
      entries[j] += n->multipliers[i] * rowCurvature(row, j);
      for (size_t other = 0; other < row->count; other++) {
        entries[other] += factor * rowSlope(row, other, l->s);
      }
    }
  }
  return true;
}

bool newtonStepFactor(NewtonStep *n) {
  n->passes++;
  return riccatiFactor(n->riccati, n->rollout, curvatureOfLimits, n);
}

/* The recursion solves for the whole way from the rollout, so the forces are those at its start. */
static void addForces(NewtonStep *n, size_t k) {
  const PlanLimits *l = n->limits;
  fill(2 * l->problem->task->inputCount + l->problem->task->outputCount, 0, n->force);
  for (size_t r = 0, i = k * l->count; r < l->count; r++, i++) {
    const SampleRow *row = &l->rows[r];
    if (n->stiffnesses[i] > 0) {
      const Real pull = n->pulls[i] - n->stiffnesses[i] * rowRise(row, l->s, n->move);
      for (size_t j = 0; j < row->count; j++) {
        n->force[row->first + j] += pull * rowSlope(row, j, l->s) - n->multipliers[i] *
                                                                        rowCurvature(row, j) *
                                                                        n->move[row->first + j];
      }
    }
  }
  planLimitsScatter(l, n->force, k, n->slope);
}

bool newtonStepFind(NewtonStep *n) {
  const PlanLimits *l = n->limits;
  const Task *task = l->problem->task;
  copy(valueCount(task), n->costSlope, n->slope);
  for (size_t k = 0; k < task->horizon; k++) {
    if (gatherPushed(n, k, n->step)) {
      addForces(n, k);
    }
  }
  riccatiNewtonStep(n->riccati, n->slope, n->direction);
  const bool met = wideRestrain(n->wide, n->riccati, n->rollout->values, n->direction);
  addScaled(valueCount(task), -1, n->step, n->direction);
  for (size_t k = 0, i = 0; k < task->horizon; k++) {
    gatherPushed(n, k, n->direction);
    for (size_t r = 0; r < l->count; r++, i++) {
      const Real stiffness = n->stiffnesses[i];
      const Real pushed =
          stiffness > 0 ? n->pulls[i] + stiffness * rowRise(&l->rows[r], l->s, n->move) : 0;
      n->multiplierChanges[i] = pushed - n->multipliers[i];
    }
  }
  return met;
}

void newtonStepAdvance(NewtonStep *n, Real length) {
  const PlanLimits *l = n->limits;
  const Task *task = l->problem->task;
  if (length > 0) {
    addScaled(valueCount(task), length, n->direction, n->step);
    addScaled(n->count, length, n->multiplierChanges, n->multipliers);
  }
  copy(valueCount(task), n->rollout->values, n->point);
  addScaled(valueCount(task), 1, n->step, n->point);
  for (size_t k = 0, i = 0; k < task->horizon; k++) {
    planLimitsGather(l, n->point, l->query->lastInput, k, l->s);
    for (size_t r = 0; r < l->count; r++, i++) {
      n->excesses[i] = rowValue(&l->rows[r], l->s) - l->bounds[i];
    }
  }
}
