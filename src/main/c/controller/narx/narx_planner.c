#include "narx_planner.h"

/* With one guess a sample at the limits that bind, stiff springs would throw the plan from limit to
 * limit. Soft ones let the multipliers grow over the samples. */
static const Real REAL_TIME_HARD_PRIORITY = 0.3;
static const Real REAL_TIME_VIOLATION_PRIORITY = 500;
static const Real REAL_TIME_PACE = 0.04;

/* Of an input limit over a tracking error. */
static const Real HARD_PRIORITY = BY_PRECISION(1e10, 1e6);
static const Real ROW_TOLERANCE = BY_PRECISION(0.01, 0.1); /* of the plan's tolerance */
static const Real FIRST_SLACK = 0.3;                       /* of the inputs' deviation */
static const Real SHRINK = 0.4;

enum { MOST_SHRINKS = 9 };

/* The distance from the data changes slowly, and is a third of the work. */
enum { REAL_TIME_STRIDE = 2 };

/* Against a limit, no iteration begins after so many passes over the horizon, for so many
 * iterations that the task allows. With no plan to start from, it may take some times more. */
enum { MOST_PASSES = 30, USUAL_ITERATIONS = 100, COLD_ALLOWANCE = 4 };

static Real limitedCost(NarxPlanner *p, const Real *values) {
  return objectiveCost(&p->objective, values) +
         p->violationWeight *
             (planLimitsViolation(&p->limits, values, true) + wideViolation(&p->wide, values, 0));
}

static Real meritOfTrial(NarxPlanner *p) {
  const Real *beyond = p->trial.beyond;
  return limitedCost(p, p->trial.values) +
         p->objective.caution * shortDot(p->problem->task->horizon, beyond, beyond);
}

static bool isLimited(const NarxPlanner *p) {
  return p->wide.qp.count > 0 || largestMagnitude(p->newton.count, p->newton.multipliers) > 0;
}

static void acceptTrial(NarxPlanner *p, Real merit) {
  const PlanRollout last = p->rollout;
  p->rollout = p->trial;
  p->trial = last;
  p->rollout.cost = merit;
}

/* Returns whether the rollout that it gives is finite. */
static bool rollTrial(NarxPlanner *p, const Query *query, size_t age, const Real *expected,
                      bool keepsDerivatives) {
  shootingRoll(&p->shooting, query, p->riccati.gains, age, expected, keepsDerivatives, &p->trial);
  acceptTrial(p, p->isRealTime ? 0 : meritOfTrial(p));
  return isfinite(p->rollout.cost) && allFinite(valueCount(p->problem->task), p->rollout.values);
}

/* From the last plan, under the feedback that came with it. */
static bool startWarm(NarxPlanner *p, const Query *query, const Plan *plan) {
  const Task *task = p->problem->task;
  const size_t last = task->horizon - 1, age = plan->age < last ? plan->age : last;
  const size_t outputs = task->outputCount;
  copy(task->planSize, plan->inputs, p->trial.values);
  for (size_t i = 0; i < task->predictionSize; i++) {
    const size_t later = i + age * outputs;
    p->trial.values[task->planSize + i] =
        plan->predicted[later < task->predictionSize ? later : last * outputs + i % outputs];
  }
  for (size_t k = 0; k < age; k++) {
    pushOutputs(p->riccati.lags, p->lastOutputs, plan->predicted + k * outputs);
  }
  return rollTrial(p, query, age, p->lastOutputs, false);
}

/* In real time there is one recursion a sample, so the step must then do with this one. */
static bool startCold(NarxPlanner *p, const Query *query, const Plan *plan) {
  copy(p->problem->task->planSize, plan->inputs, p->trial.values);
  shootingStandStill(&p->shooting, query, &p->trial);
  return riccatiFactor(&p->riccati, &p->trial, NULL, NULL) &&
         rollTrial(p, query, 0, query->past, p->isRealTime);
}

static void moveTrial(NarxPlanner *p, Real length) {
  copy(valueCount(p->problem->task), p->rollout.values, p->trial.values);
  addScaled(valueCount(p->problem->task), length, p->newton.step, p->trial.values);
}

/* Solves the quadratic program for the step, and returns what that is expected to gain. */
static Real propose(NarxPlanner *p) {
  const Task *task = p->problem->task;
  newtonStepStart(&p->newton, &p->rollout);
  p->stepIsOptimal = guessActiveSet(&p->newton, ROW_TOLERANCE * task->tolerance);
  if (!p->stepIsOptimal) {
    const Real usual = p->objective.heaviest * task->outputSpread * task->outputSpread;
    newtonStepStart(&p->newton, &p->rollout);
    p->stepIsOptimal = interiorSolve(&p->interiorPoint, magnitude(p->rollout.cost) + usual,
                                     FIRST_SLACK * task->inputSpread);
  }
  moveTrial(p, 1);
  return p->rollout.cost - limitedCost(p, p->trial.values) -
         p->objective.caution * shootingBeyond(&p->shooting, &p->rollout, p->newton.step);
}

static bool searchRollout(NarxPlanner *p, const Query *query, Real expected) {
  Real length = 1;
  for (int shrinks = 0; shrinks <= MOST_SHRINKS; shrinks++, length *= SHRINK) {
    moveTrial(p, length);
    p->newton.passes++;
    shootingRoll(&p->shooting, query, p->riccati.gains, 0, query->past, false, &p->trial);
    const Real merit = meritOfTrial(p);
    if (merit < p->rollout.cost - p->constants->sufficientGain * length * expected) {
      acceptTrial(p, merit);
      return true;
    }
  }
  return false;
}

static Outcome improveRollout(NarxPlanner *p, const Query *query, Plan *plan) {
  const Task *task = p->problem->task;
  const size_t allowance =
      task->maxIterations < USUAL_ITERATIONS ? 1 : task->maxIterations / USUAL_ITERATIONS;
  const size_t mostPasses = MOST_PASSES * allowance * (plan->age > 0 ? 1 : COLD_ALLOWANCE);
  for (;;) {
    plan->iterations++;
    const Real expected = propose(p), before = p->rollout.cost;
    if (!isfinite(expected)) {
      return OUTCOME_FAILED;
    }
    const Real negligible = p->constants->negligibleGain * magnitude(before);
    const bool isSmall =
        largestMagnitude(task->planSize, p->newton.step) < task->tolerance || expected < negligible;
    if (!isSmall && !searchRollout(p, query, expected)) {
      return OUTCOME_ITERATION_LIMIT;
    }
    if (isSmall || before - p->rollout.cost < negligible) {
      return p->stepIsOptimal ? OUTCOME_OPTIMAL : OUTCOME_ITERATION_LIMIT;
    }
    if (plan->iterations >= task->maxIterations ||
        (p->newton.passes >= mostPasses && isLimited(p))) {
      return OUTCOME_ITERATION_LIMIT;
    }
  }
}

/* One Newton step, with the limits held that the last sample found. Those that it passes are cut
 * off now, and held from the next sample on. */
static Outcome stepOnce(NarxPlanner *p, bool isFactored, Plan *plan) {
  const Task *task = p->problem->task;
  NewtonStep *n = &p->newton;
  plan->iterations = 1;
  newtonStepStart(n, &p->rollout);
  holdActiveSet(n, isFactored ? INFINITY : ROW_TOLERANCE * task->tolerance, REAL_TIME_PACE);
  if (!(isFactored || newtonStepFactor(n)) || !newtonStepFind(n)) {
    return OUTCOME_FAILED;
  }
  followActiveSet(n, ROW_TOLERANCE * task->tolerance);
  Real *values = p->rollout.values;
  copy(valueCount(task), n->point, values);
  for (size_t k = 0; k < task->horizon; k++) {
    planLimitsAdmit(&p->limits, values, k);
  }

  return allFinite(valueCount(task), values) ? OUTCOME_OPTIMAL : OUTCOME_FAILED;
}

static Outcome findRollout(NarxPlanner *p, const Query *query, Plan *plan) {
  const bool isWarm = plan->age > 0 && startWarm(p, query, plan);
  /* In real time, a warm start that fails has spent the sample. */
  if (!isWarm && ((p->isRealTime && plan->age > 0) || !startCold(p, query, plan))) {
    return OUTCOME_FAILED;
  }
  if (p->isRealTime || !ROKDEEPC_ITERATIONS) {
    return stepOnce(p, !isWarm, plan);
  }
  const Outcome outcome = improveRollout(p, query, plan);
  if (p->wide.qp.hardCount > 0 && outcome == OUTCOME_OPTIMAL) {
    /* A rollout keeps the limits of each sample alone, and a step back within the others costs. */
    propose(p);
    rollTrial(p, query, 0, query->past, false);
  }
  return outcome;
}

/* The weights and the limits may have been tuned. The multipliers move on with the plan. */
static void poseNarx(NarxPlanner *p, const Query *query, size_t age) {
  NewtonStep *n = &p->newton;
  objectivePose(&p->objective, query);
  p->objective.caution *= (Real)p->shooting.stride;
  planLimitsPose(&p->limits, query);
  shootingPose(&p->shooting, query, p->constants->leeway);
  p->violationWeight =
      (p->isRealTime ? REAL_TIME_VIOLATION_PRIORITY : p->constants->violationPriority) *
      p->objective.heaviest;
  n->hardSoftness = 1 / ((p->isRealTime ? REAL_TIME_HARD_PRIORITY : HARD_PRIORITY) *
                         p->objective.heaviestOnInputs);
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
  plan->status = findRollout(p, query, plan);
  if (plan->status == OUTCOME_FAILED) {
    return;
  }

  copy(task->planSize, p->rollout.values, plan->inputs);
  copy(task->predictionSize, p->rollout.values + task->planSize, plan->predicted);
  copy(p->riccati.lags->firstInput, query->past, p->lastOutputs);
  plan->cost = p->rollout.cost;
  plan->limited = isLimited(p);

  inputLimitsProject(&p->problem->inputLimits, plan->inputs, query->lastInput);
  *p->distance = p->rollout.distance;
  const Real negligible = p->constants->negligibleViolation * task->outputSpread;
  const Real violation = planLimitsViolation(&p->limits, p->rollout.values, false) +
                         wideViolation(&p->wide, p->rollout.values, p->wide.qp.hardCount);
  if (violation > negligible * negligible) {
    plan->status = OUTCOME_OUTPUT_LIMITS_VIOLATED;
  }
}

/* A plan's age says whether there is anything to start from. */
static void narxForget(void *self) {
  (void)self;
}

static void narxPredictNext(void *self, const Query *query, const Real *inputs, Real *outputs) {
  NarxPlanner *p = self;
  const Lags *lags = p->riccati.lags;
  shootingPredict(&p->shooting, query, inputs);
  copy(lags->outputs, p->shooting.step->inner.next, outputs);
  addScaled(lags->outputs, 1, query->past + lags->size, outputs);
}

static Real narxDistance(void *self, const Query *query, const Real *inputs, bool planned) {
  NarxPlanner *p = self;
  return planned ? *p->distance : shootingPredict(&p->shooting, query, inputs);
}

Planner narxPlannerLayOut(NarxPlanner *p, Problem *problem, AdaptedStep *step,
                          const NarxPlanning *planning, Arena *state, Arena *scratch) {
  const Task *task = problem->task;
  const Lags *lags = &step->lags;

  p->problem = problem;
  p->constants = planning->constants;
  p->isRealTime = planning->isRealTime;
  objectiveLayOut(&p->objective, problem, planning->prices, scratch);
  planLimitsLayOut(&p->limits, problem, planning->backOff, scratch);
  wideLayOut(&p->wide, problem, scratch);
  shootingLayOut(&p->shooting, step, planning->leverage, &p->limits,
                 p->isRealTime ? REAL_TIME_STRIDE : 1, scratch);
  riccatiLayOut(&p->riccati, lags, &p->objective, state, scratch);
  newtonStepLayOut(&p->newton, &p->limits, &p->wide, &p->riccati, state, scratch);

  rolloutLayOut(&p->rollout, lags, task->horizon, scratch);
  /* With no search along the step, one rollout serves. */
  p->trial = p->rollout;
  if (!p->isRealTime) {
    interiorLayOut(&p->interiorPoint, &p->newton, scratch);
    rolloutLayOut(&p->trial, lags, task->horizon, scratch);
  }

  p->lastOutputs = takeReals(state, lags->firstInput);
  p->distance = takeReals(state, 1);
  return (Planner){p, narxSolve, narxForget, narxPredictNext, narxDistance};
}
