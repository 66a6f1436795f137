#include "narx_planner.h"

#include <math.h>

static const double RIDGE = 1e-8;
static const double SHRINK = 0.4;

enum { MOST_SHRINKS = 9 };

static size_t valueCount(const Task *task) {
  return task->planSize + task->predictionSize;
}

static size_t keptStates(const Task *task) {
  return task->controlHorizon < task->horizon ? task->controlHorizon + 1 : task->horizon;
}

static size_t stateLength(const NarxPlanner *p) {
  return p->riccati.lags->firstDisturbance;
}

/* The merit of a course's values, but for the price of leaving the data. */
static double objective(NarxPlanner *p, const double *values, const Query *query) {
  const double *y = values + p->problem->task->planSize;
  return problemInputCost(p->problem, values, query) + problemTrackingCost(p->problem, y, query) +
         p->violationWeight * problemViolation(p->problem, y, query, true);
}

static double meritOfTrial(NarxPlanner *p, const Query *query) {
  const double *beyond = p->trial.beyond;
  return objective(p, p->trial.values, query) +
         p->riccati.price * shortDot(p->problem->task->horizon, beyond, beyond);
}

static void acceptTrial(NarxPlanner *p, double merit) {
  const Course last = p->course;
  p->course = p->trial;
  p->trial = last;
  p->course.cost = merit;
}

static bool startFromTrial(NarxPlanner *p, const Query *query, size_t age, const double *expected) {
  shootingRoll(&p->shooting, query, p->riccati.gains, age, expected, &p->trial);
  acceptTrial(p, meritOfTrial(p, query));
  return isfinite(p->course.cost) && riccatiFactor(&p->riccati, &p->course);
}

/* From the last plan, under the feedback that came with it. */
static bool startWarm(NarxPlanner *p, const Query *query, const Plan *plan) {
  const Task *task = p->problem->task;
  const size_t last = task->horizon - 1, age = plan->age < last ? plan->age : last;
  const size_t outputs = task->outputCount;
  copy(task->planSize, plan->inputs, p->trial.values);
  for (size_t k = 0; k <= last; k++) {
    copy(outputs, plan->predicted + (k + age < last ? k + age : last) * outputs,
         p->trial.values + task->planSize + k * outputs);
  }
  return startFromTrial(p, query, age, p->lastStates + age * stateLength(p));
}

static bool startCold(NarxPlanner *p, const Query *query, const Plan *plan) {
  copy(p->problem->task->planSize, plan->inputs, p->trial.values);
  shootingStandStill(&p->shooting, query, &p->trial);
  return riccatiFactor(&p->riccati, &p->trial) && startFromTrial(p, query, 0, query->past);
}

static void moveTrial(NarxPlanner *p, double length) {
  copy(valueCount(p->problem->task), p->course.values, p->trial.values);
  addScaled(valueCount(p->problem->task), length, p->step, p->trial.values);
}

/* Solves the quadratic program for the step, and returns what that is expected to gain. */
static double propose(NarxPlanner *p, const Query *query) {
  const Task *task = p->problem->task;
  const double *values = p->course.values;
  problemHalfInputSlope(p->problem, values, query, p->slope);
  problemTrackingCost(p->problem, values + task->planSize, query);
  copy(task->predictionSize, p->problem->weighted, p->slope + task->planSize);
  riccatiNewtonStep(&p->riccati, p->slope, p->step);
  for (size_t i = 0; i < p->limits.count; i++) {
    p->rooms[i] = p->limits.bounds[i] - sparseDot(&p->limits.rows[i], values);
  }
  p->stepIsOptimal = rangeSpaceSolve(&p->qp, riccatiApply, &p->riccati, p->step);
  if (!p->stepIsOptimal) {
    scale(valueCount(task), planLimitsShare(&p->limits, values, p->step), p->step);
  }
  moveTrial(p, 1);
  return p->course.cost - objective(p, p->trial.values, query) -
         p->riccati.price * shootingBeyond(&p->shooting, &p->course, p->step);
}

static bool searchCourse(NarxPlanner *p, const Query *query, double expected) {
  double length = 1;
  for (int shrinks = 0; shrinks <= MOST_SHRINKS; shrinks++, length *= SHRINK) {
    moveTrial(p, length);
    shootingRoll(&p->shooting, query, p->riccati.gains, 0, query->past, &p->trial);
    const double merit = meritOfTrial(p, query);
    if (merit < p->course.cost - p->constants->sufficientGain * length * expected) {
      acceptTrial(p, merit);
      return true;
    }
  }
  return false;
}

static Outcome improveCourse(NarxPlanner *p, const Query *query, Plan *plan) {
  const Task *task = p->problem->task;
  for (;;) {
    plan->iterations++;
    const double expected = propose(p, query), before = p->course.cost;
    const double negligible = p->constants->negligibleGain * before;
    const bool isSmall =
        largestMagnitude(task->planSize, p->step) < task->tolerance || expected < negligible;
    if (!isSmall && !searchCourse(p, query, expected)) {
      return OUTCOME_ITERATION_LIMIT;
    }
    if (isSmall || before - p->course.cost < negligible) {
      return p->stepIsOptimal ? OUTCOME_OPTIMAL : OUTCOME_ITERATION_LIMIT;
    }
    if (plan->iterations >= task->maxIterations) {
      return OUTCOME_ITERATION_LIMIT;
    }
    if (!riccatiFactor(&p->riccati, &p->course)) {
      return OUTCOME_FAILED;
    }
  }
}

/* The weights and the limits may have been tuned. */
static void poseNarx(NarxPlanner *p, const Query *query) {
  const Task *task = p->problem->task;
  const double heaviest = largestMagnitude(task->outputCount, p->problem->Q);
  const double gain = task->outputSpread / task->inputSpread;
  p->riccati.price = shortDot(task->outputCount, p->prices, p->problem->Q);
  p->riccati.ridge = RIDGE * heaviest * gain * gain;
  p->violationWeight = p->constants->violationPriority * heaviest;
  planLimitsPose(&p->limits);
  p->qp.rowCount = p->limits.count;
  p->qp.hardCount = p->limits.hardCount;
  p->qp.softness = 1 / p->violationWeight;
  shootingPose(&p->shooting, query, p->constants->leeway);
}

static void narxSolve(void *self, const Query *query, Plan *plan) {
  NarxPlanner *p = self;
  const Task *task = p->problem->task;
  poseNarx(p, query);
  plan->iterations = 0;
  const bool started = (plan->age > 0 && startWarm(p, query, plan)) || startCold(p, query, plan);
  plan->status = started ? improveCourse(p, query, plan) : OUTCOME_FAILED;
  if (plan->status == OUTCOME_FAILED) {
    return;
  }
  copy(task->planSize, p->course.values, plan->inputs);
  copy(task->predictionSize, p->course.values + task->planSize, plan->predicted);
  copy(keptStates(task) * stateLength(p), p->course.states, p->lastStates);
  plan->cost = p->course.cost;
  plan->limited = p->qp.count > 0;
  *p->distance = p->course.distance;
  const double negligible = p->constants->negligibleViolation * task->outputSpread;
  if (problemViolation(p->problem, plan->predicted, query, true) > negligible * negligible) {
    plan->status = OUTCOME_OUTPUT_LIMITS_VIOLATED;
  }
}

/* A plan's age says whether there is anything to start from. */
static void narxForget(void *self) {
  (void)self;
}

static void narxPredictNext(void *self, const Query *query, const double *inputs, double *outputs) {
  NarxPlanner *p = self;
  const Lags *lags = p->riccati.lags;
  shootingPredict(&p->shooting, query, inputs);
  copy(lags->outputs, p->shooting.step->inner.next, outputs);
  addScaled(lags->outputs, 1, query->past + lags->size, outputs);
}

static double narxDistance(void *self, const Query *query, const double *inputs, bool planned) {
  NarxPlanner *p = self;
  return planned ? *p->distance : shootingPredict(&p->shooting, query, inputs);
}

Planner narxPlannerLayOut(NarxPlanner *p, Problem *problem, AdaptedStep *step,
                          const NarxPlanning *planning, Arena *state, Arena *scratch) {
  const Task *task = problem->task;
  const Lags *lags = &step->lags;
  const size_t rows = planLimitsCapacity(problem);
  p->problem = problem;
  p->constants = planning->constants;
  p->prices = planning->prices;
  planLimitsLayOut(&p->limits, problem, scratch);
  shootingLayOut(&p->shooting, step, planning->leverage, &p->limits, scratch);
  riccatiLayOut(&p->riccati, lags, problem, state, scratch);
  rangeSpaceLayOut(&p->qp, valueCount(task), rows,
                   task->planSize + problem->outputLimits.capacity.rows + 1, scratch);
  courseLayOut(&p->course, lags, task->horizon, scratch);
  courseLayOut(&p->trial, lags, task->horizon, scratch);
  p->slope = arenaTake(scratch, valueCount(task));
  p->step = arenaTake(scratch, valueCount(task));
  p->qp.rows = p->limits.rows;
  p->qp.bounds = p->rooms = arenaTake(scratch, rows);
  p->lastStates = arenaTake(state, keptStates(task) * lags->firstDisturbance);
  p->distance = arenaTake(state, 1);
  return (Planner){p, narxSolve, narxForget, narxPredictNext, narxDistance};
}
