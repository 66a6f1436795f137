#include "limit_recovery.h"

/* How much more a violation weighs than the cost; the least violation is met to about 1/this. */
static const Real VIOLATION_PRIORITY = 1e4;

/* Violations below this share of the outputs' range do not count. */
static const Real NEGLIGIBLE_VIOLATION = 1e-3;

/* The outputs are taken to answer the inputs by at least this share of the ratio of spreads. */
static const Real LEAST_GAIN = 1e-3;

void recoveryLayOut(LimitRecovery *r, Problem *problem, ReducedModel model,
                    const FeatureMap *features, Arena *state, Arena *scratch) {
  newtonLayOut(&r->method, problem, model, features, false, state, scratch);
  if (problem->outputLimits.capacity.rows > 0) {
    /* Without W it keeps nothing from one solve to the next. */
    newtonLayOut(&r->soft, problem, (ReducedModel){.B = model.B}, features, true, scratch, scratch);
    r->leastViolating.inputs = takeReals(scratch, problem->task->planSize);
    r->leastViolating.predicted = takeReals(scratch, problem->task->predictionSize);
  }
}

/* The largest sum of magnitudes in a row of G. */
static Real largestGain(const LocalModel *local) {
  Real largest = 0;
  for (size_t i = 0; i < local->predictionSize; i++) {
    Real sum = 0;
    for (size_t a = 0; a < local->planSize; a++) {
      sum += magnitude(local->G[a * local->predictionSize + i]);
    }
    largest = greater(largest, sum);
  }
  return largest;
}

/* Returns true as soon as a plan meets the limits. */
static bool searchLeastViolation(LimitRecovery *r, const Query *query, const Plan *plan) {
  NewtonPlanner *soft = &r->soft;
  Problem *problem = soft->cost.problem;
  const Task *task = soft->task;
  copy(task->planSize, plan->inputs, r->leastViolating.inputs);
  r->leastViolating.limited = plan->limited;
  newtonBegin(soft, query, &r->leastViolating);
  const Real gain =
      greater(largestGain(&soft->cost.local), LEAST_GAIN * task->outputSpread / task->inputSpread);
  soft->step.violationWeight =
      VIOLATION_PRIORITY * (largestMagnitude(task->predictionSize, problem->Q) +
                            problemInputWeightNorm(problem) / (gain * gain));
  problemTrackingCost(problem, soft->cost.local.b, query);
  const Real range = greater(task->outputSpread, norm(task->predictionSize, problem->error));
  const Real negligible = NEGLIGIBLE_VIOLATION * range;
  bool searching = true;
  while (costViolation(&soft->cost, query, true) > negligible * negligible) {
    if (!searching) {
      return false;
    }
    searching = newtonIterate(soft, query, &r->leastViolating);
  }
  newtonStop(soft, OUTCOME_OPTIMAL, query, &r->leastViolating);
  return true;
}

void recoverySolve(LimitRecovery *r, const Query *query, Plan *plan) {
  const Task *task = r->method.task;
  const Plan *least = &r->leastViolating;
  newtonSolve(&r->method, query, plan);
  if (!plan->limited || plan->status == OUTCOME_FAILED) {
    return;
  }
  const bool reachable = searchLeastViolation(r, query, plan);
  size_t iterations = plan->iterations + least->iterations;
  if (reachable && plan->status == OUTCOME_OUTPUT_LIMITS_VIOLATED) {
    copy(task->planSize, least->inputs, plan->inputs);
    newtonSolve(&r->method, query, plan);
    iterations += plan->iterations;
  }
  if (!reachable || plan->status == OUTCOME_OUTPUT_LIMITS_VIOLATED) {
    copy(task->planSize, least->inputs, plan->inputs);
    copy(task->predictionSize, least->predicted, plan->predicted);
    plan->cost = least->cost;
    plan->limited = least->limited;
    plan->status =
        least->status == OUTCOME_FAILED ? OUTCOME_FAILED : OUTCOME_OUTPUT_LIMITS_VIOLATED;
  }
  plan->iterations = iterations;
}
