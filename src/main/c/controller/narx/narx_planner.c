#include "narx_planner.h"

#include <math.h>

static const double HARD_PRIORITY = 1e10; /* of an input limit, over a tracking error */
static const double ROW_TOLERANCE = 0.01; /* of the plan's tolerance */
static const double FIRST_SLACK = 0.3;    /* of the inputs' deviation */
static const double SHRINK = 0.4;

enum { MOST_SHRINKS = 9 };

/* Against a limit, no iteration begins after so many passes over the horizon, for so many
 * iterations that the task allows. With no plan to start from, it may take some times more. */
enum { MOST_PASSES = 30, USUAL_ITERATIONS = 100, COLD_ALLOWANCE = 4 };

static size_t keptStates(const Task *task) {
  return task->controlHorizon < task->horizon ? task->controlHorizon + 1 : task->horizon;
}

static size_t stateLength(const NarxPlanner *p) {
  return p->riccati.lags->firstDisturbance;
}

static double limitedCost(NarxPlanner *p, const double *values) {
  return objectiveCost(&p->objective, values) +
         p->violationWeight *
             (planLimitsViolation(&p->limits, values, true) + wideViolation(&p->wide, values, 0));
}

static double meritOfTrial(NarxPlanner *p) {
  const double *beyond = p->trial.beyond;
  return limitedCost(p, p->trial.values) +
         p->objective.caution * shortDot(p->problem->task->horizon, beyond, beyond);
}

static bool isLimited(const NarxPlanner *p) {
  return p->wide.qp.count > 0 || largestMagnitude(p->newton.count, p->newton.multipliers) > 0;
}

static void acceptTrial(NarxPlanner *p, double merit) {
  const Course last = p->course;
  p->course = p->trial;
  p->trial = last;
  p->course.cost = merit;
}

static bool startFromTrial(NarxPlanner *p, const Query *query, size_t age, const double *expected) {
  shootingRoll(&p->shooting, query, p->riccati.gains, age, expected, &p->trial);
  acceptTrial(p, meritOfTrial(p));
  return isfinite(p->course.cost);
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
  return riccatiFactor(&p->riccati, &p->trial, NULL, NULL) &&
         startFromTrial(p, query, 0, query->past);
}

static void moveTrial(NarxPlanner *p, double length) {
  copy(valueCount(p->problem->task), p->course.values, p->trial.values);
  addScaled(valueCount(p->problem->task), length, p->newton.step, p->trial.values);
}

/* Solves the quadratic program for the step, and returns what that is expected to gain. */
static double propose(NarxPlanner *p) {
  const Task *task = p->problem->task;
  newtonStepStart(&p->newton, &p->course);
  p->stepIsOptimal = guessActiveSet(&p->newton, ROW_TOLERANCE * task->tolerance);
  if (!p->stepIsOptimal) {
    const double usual = p->objective.heaviest * task->outputSpread * task->outputSpread;
    newtonStepStart(&p->newton, &p->course);
    p->stepIsOptimal = interiorSolve(&p->interiorPoint, fabs(p->course.cost) + usual,
                                     FIRST_SLACK * task->inputSpread);
  }
  moveTrial(p, 1);
  return p->course.cost - limitedCost(p, p->trial.values) -
         p->objective.caution * shootingBeyond(&p->shooting, &p->course, p->newton.step);
}

static bool searchCourse(NarxPlanner *p, const Query *query, double expected) {
  double length = 1;
  for (int shrinks = 0; shrinks <= MOST_SHRINKS; shrinks++, length *= SHRINK) {
    moveTrial(p, length);
    p->newton.passes++;
    shootingRoll(&p->shooting, query, p->riccati.gains, 0, query->past, &p->trial);
    const double merit = meritOfTrial(p);
    if (merit < p->course.cost - p->constants->sufficientGain * length * expected) {
      acceptTrial(p, merit);
      return true;
    }
  }
  return false;
}

static Outcome improveCourse(NarxPlanner *p, const Query *query, Plan *plan) {
  const Task *task = p->problem->task;
  const size_t allowance =
      task->maxIterations < USUAL_ITERATIONS ? 1 : task->maxIterations / USUAL_ITERATIONS;
  const size_t mostPasses = MOST_PASSES * allowance * (plan->age > 0 ? 1 : COLD_ALLOWANCE);
  for (;;) {
    plan->iterations++;
    const double expected = propose(p), before = p->course.cost;
    if (!isfinite(expected)) {
      return OUTCOME_FAILED;
    }
    const double negligible = p->constants->negligibleGain * fabs(before);
    const bool isSmall =
        largestMagnitude(task->planSize, p->newton.step) < task->tolerance || expected < negligible;
    if (!isSmall && !searchCourse(p, query, expected)) {
      return OUTCOME_ITERATION_LIMIT;
    }
    if (isSmall || before - p->course.cost < negligible) {
      return p->stepIsOptimal ? OUTCOME_OPTIMAL : OUTCOME_ITERATION_LIMIT;
    }
    if (plan->iterations >= task->maxIterations ||
        (p->newton.passes >= mostPasses && isLimited(p))) {
      return OUTCOME_ITERATION_LIMIT;
    }
  }
}

/* The weights and the limits may have been tuned. The multipliers move on with the plan. */
static void poseNarx(NarxPlanner *p, const Query *query, size_t age) {
  NewtonStep *n = &p->newton;
  objectivePose(&p->objective, query);
  planLimitsPose(&p->limits, query);
  shootingPose(&p->shooting, query, p->constants->leeway);
  p->violationWeight = p->constants->violationPriority * p->objective.heaviest;
  n->hardSoftness = 1 / (HARD_PRIORITY * p->objective.heaviestOnInputs);
  n->outputSoftness = 1 / p->violationWeight;
  widePose(&p->wide, n->outputSoftness);
  n->passes = 0;
  n->count = p->problem->task->horizon * p->limits.count;
  /* The last samples' are those of the horizon's end, wherever that lies, and stay. */
  for (size_t i = 0, later = age * p->limits.count; later < n->count; i++, later++) {
    n->multipliers[i] = age > 0 ? n->multipliers[later] : 0;
  }
}

static void narxSolve(void *self, const Query *query, Plan *plan) {
  NarxPlanner *p = self;
  const Task *task = p->problem->task;
  poseNarx(p, query, plan->age);
  plan->iterations = 0;
  const bool started = (plan->age > 0 && startWarm(p, query, plan)) || startCold(p, query, plan);
  plan->status = started ? improveCourse(p, query, plan) : OUTCOME_FAILED;
  if (plan->status == OUTCOME_FAILED) {
    return;
  }
  if (p->wide.qp.hardCount > 0 && plan->status == OUTCOME_OPTIMAL) {
    /* A rollout keeps the limits of each sample alone, and a step back within the others costs. */
    propose(p);
    startFromTrial(p, query, 0, query->past);
  }
  copy(task->planSize, p->course.values, plan->inputs);
  copy(task->predictionSize, p->course.values + task->planSize, plan->predicted);
  copy(keptStates(task) * stateLength(p), p->course.states, p->lastStates);
  plan->cost = p->course.cost;
  plan->limited = isLimited(p);

  inputLimitsProject(&p->problem->inputLimits, plan->inputs, query->lastInput);
  *p->distance = p->course.distance;
  const double negligible = p->constants->negligibleViolation * task->outputSpread;
  const double violation = planLimitsViolation(&p->limits, p->course.values, false) +
                           wideViolation(&p->wide, p->course.values, p->wide.qp.hardCount);
  if (violation > negligible * negligible) {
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

  p->problem = problem;
  p->constants = planning->constants;
  objectiveLayOut(&p->objective, problem, planning->prices, scratch);
  planLimitsLayOut(&p->limits, problem, planning->backOff, scratch);
  wideLayOut(&p->wide, problem, scratch);
  shootingLayOut(&p->shooting, step, planning->leverage, &p->limits, scratch);
  riccatiLayOut(&p->riccati, lags, &p->objective, state, scratch);
  newtonStepLayOut(&p->newton, &p->limits, &p->wide, &p->riccati, state, scratch);
  interiorLayOut(&p->interiorPoint, &p->newton, scratch);
  courseLayOut(&p->course, lags, task->horizon, scratch);
  courseLayOut(&p->trial, lags, task->horizon, scratch);

  p->lastStates = arenaTake(state, keptStates(task) * lags->firstDisturbance);
  p->distance = arenaTake(state, 1);
  return (Planner){p, narxSolve, narxForget, narxPredictNext, narxDistance};
}
