#include "newton_planner.h"

/* Lengths of steps, in deviations of the training inputs. */
static const Real SHORT_STEP = 0.02;    /* close enough for a product with W */
static const Real ROUNDING_STEP = 1e-5; /* rounding error, if it no longer shrinks */

/* Steps that shrink by less than this factor call for better second derivatives. */
static const Real SLOW_CONTRACTION = 0.2;

enum { MOST_STEPS_BETWEEN_PRODUCTS = 5, MOST_PRODUCTS_ON_OLD_HESSIAN = 4 };

void newtonLayOut(NewtonPlanner *p, Problem *problem, ReducedModel model,
                  const FeatureMap *features, bool softLimits, Arena *state, Arena *scratch) {
  p->task = problem->task;
  costLayOut(&p->cost, problem, model, features, state, scratch);
  stepLayOut(&p->step, problem, &p->cost.local, softLimits, scratch);
  searchLayOut(&p->search, &p->cost, &p->step, scratch);
  p->start = takeReals(scratch, p->task->planSize);
}

void newtonBegin(NewtonPlanner *p, const Query *query, Plan *plan) {
  copy(p->task->planSize, plan->inputs, p->start);
  costStart(&p->cost, query, p->start);
  costLinearise(&p->cost);
  stepReset(&p->step);
  p->search.violationPrice = 0;
  p->products = p->stepsSinceProduct = 0;
  p->previousSize = INFINITY;
  p->secondOrder = false;
  plan->iterations = 0;
}

bool newtonStop(NewtonPlanner *p, Outcome status, const Query *query, Plan *plan) {
  costReport(&p->cost, query, plan);
  plan->status = status;
  return false;
}

static void swapPlanAndStart(NewtonPlanner *p) {
  Real *u = p->cost.local.u;
  for (size_t i = 0; i < p->task->planSize; i++) {
    const Real other = p->start[i];
    p->start[i] = u[i];
    u[i] = other;
  }
  costEvaluate(&p->cost);
}

/* The quadratic may have misled the steps so far, so the warm start gets a second chance. */
static void becomeExact(NewtonPlanner *p, const Query *query) {
  p->cost.exact = true;
  costEvaluate(&p->cost);
  const Real reached = searchMerit(&p->search, query);
  swapPlanAndStart(p);
  if (!(searchMerit(&p->search, query) < reached) && isfinite(reached)) {
    swapPlanAndStart(p);
  }
  costLinearise(&p->cost);
  penaltyRefreshHessian(&p->cost.penalty);
  p->secondOrder = true;
}

static void multiplyByW(NewtonPlanner *p, const Query *query) {
  p->stepsSinceProduct = 0;
  p->previousSize = INFINITY;
  if (++p->products > MOST_PRODUCTS_ON_OLD_HESSIAN) {
    becomeExact(p, query);
  } else {
    costAnchor(&p->cost, p->products == 1);
  }
}

static bool takeStep(NewtonPlanner *p, Real size, const Query *query, Plan *plan) {
  ReducedCost *cost = &p->cost;
  plan->iterations++;
  p->stepsSinceProduct++;
  const Real fraction = searchAdvance(&p->search, query);
  costLinearise(cost);
  const bool slow = fraction < 1 || size > SLOW_CONTRACTION * p->previousSize;
  if (fraction == 0 && cost->exact && p->secondOrder) {
    const bool converged = size <= SHORT_STEP * SHORT_STEP * p->task->inputSpread;
    return newtonStop(p, converged ? OUTCOME_OPTIMAL : OUTCOME_ITERATION_LIMIT, query, plan);
  }
  if (fraction == 0 && !cost->exact) {
    becomeExact(p, query);
  } else if (cost->exact && !cost->features->isAffine && (slow || penaltyIsCheap(&cost->penalty))) {
    penaltyRefreshHessian(&cost->penalty);
  }
  p->secondOrder = p->secondOrder || slow;
  p->previousSize = size;
  return true;
}

static bool trustsPenalty(NewtonPlanner *p) {
  if (p->cost.exact || p->products == 0) {
    return p->cost.exact;
  }
  const Real error = penaltyGradientError(&p->cost.penalty, p->cost.local.u, p->step.move);
  const size_t applied = p->task->controlHorizon * p->task->inputCount;
  return error * stepSensitivity(&p->step, applied) <= p->task->tolerance;
}

static bool hasStalled(const NewtonPlanner *p, Real size) {
  return p->cost.exact && p->secondOrder && size <= ROUNDING_STEP * p->task->inputSpread &&
         size >= (Real)0.9 * p->previousSize;
}

bool newtonIterate(NewtonPlanner *p, const Query *query, Plan *plan) {
  ReducedCost *cost = &p->cost;
  const Task *task = p->task;
  costPrepare(cost, &p->step, p->secondOrder);
  const Outcome outcome = stepSolve(&p->step, query);
  plan->limited =
      outcome == OUTCOME_OUTPUT_LIMITS_VIOLATED || stepLargestOutputMultiplier(&p->step) > 0;
  if (outcome != OUTCOME_OPTIMAL) {
    return newtonStop(p, outcome, query, plan);
  }
  const Real size = largestMagnitude(task->planSize, p->step.move);
  const bool trusted = trustsPenalty(p);
  if (trusted && (cost->features->isAffine || size <= task->tolerance || hasStalled(p, size))) {
    plan->iterations++;
    costFinish(cost, &p->step);
    return newtonStop(p, OUTCOME_OPTIMAL, query, plan);
  }
  if (plan->iterations >= task->maxIterations) {
    return newtonStop(p, OUTCOME_ITERATION_LIMIT, query, plan);
  }
  const bool anchoredHere = p->products > 0 && p->stepsSinceProduct == 0;
  const bool close = size <= greater(task->tolerance, SHORT_STEP * task->inputSpread);
  const bool stale = p->stepsSinceProduct >= MOST_STEPS_BETWEEN_PRODUCTS ||
                     penaltyIsStrained(&cost->penalty, cost->local.u);
  if (!trusted && !anchoredHere && (close || stale)) {
    multiplyByW(p, query);
    return true;
  }
  return takeStep(p, size, query, plan);
}

void newtonSolve(NewtonPlanner *p, const Query *query, Plan *plan) {
  newtonBegin(p, query, plan);
  while (newtonIterate(p, query, plan)) {
  }
}
