#include "reduced_cost.h"

void costLayOut(ReducedCost *c, Problem *problem, ReducedModel model, const FeatureMap *features,
                Arena *state, Arena *scratch) {
  const size_t size = problem->task->planSize, outputs = problem->task->predictionSize;
  LocalModel *local = &c->local;
  c->problem = problem;
  c->features = features;
  c->B = model.B;
  *local = (LocalModel){
      .planSize = size, .slackSize = model.slackSize, .predictionSize = outputs, .L = model.L};
  local->u = takeReals(scratch, size);
  local->e = takeReals(scratch, model.slackSize);
  local->b = takeReals(scratch, outputs);
  local->G = takeReals(scratch, size * outputs);
  local->gradient = takeReals(scratch, size);
  penaltyLayOut(&c->penalty, model.W, features, size, state, scratch);
  local->hessian = c->penalty.gaussNewton;
  local->curvature = takeReals(scratch, size * size);
  c->y = takeReals(scratch, outputs);
  c->coefficients = takeReals(scratch, features->size);
  c->restingPast = takeReals(scratch, problem->task->pastSize);
}

void costForget(ReducedCost *c) {
  c->features->setPast(c->features->self, c->restingPast);
  fill(c->local.planSize, 0, c->local.u);
  c->exact = true;
  costEvaluate(c);
  costLinearise(c);
  penaltyRefreshHessian(&c->penalty);
  penaltyRest(&c->penalty);
}

void costStart(ReducedCost *c, const Query *query, const Real *plan) {
  c->features->setPast(c->features->self, query->past);
  copy(c->local.planSize, plan, c->local.u);
  fill(c->local.slackSize, 0, c->local.e);
  c->exact = penaltyIsCheap(&c->penalty) || c->features->isAffine;
  penaltyCarryOver(&c->penalty, plan);
  costEvaluate(c);
}

void costEvaluate(ReducedCost *c) {
  const FeatureMap *features = c->features;
  features->evaluate(features->self, c->local.u);
  apply(c->local.predictionSize, features->size, c->B, features->k, c->local.b);
  c->penaltyValue =
      c->exact ? penaltyMeasure(&c->penalty) : penaltyEstimate(&c->penalty, c->local.u);
}

void costLinearise(ReducedCost *c) {
  const FeatureMap *features = c->features;
  const size_t n = features->size, outputs = c->local.predictionSize;
  features->differentiate(features->self);
  for (size_t a = 0; a < c->local.planSize; a++) {
    apply(outputs, n, c->B, features->jacobian + a * n, c->local.G + a * outputs);
  }
  if (c->exact) {
    penaltyAnchor(&c->penalty, c->local.u, c->penaltyValue);
  }
}

void costAnchor(ReducedCost *c, bool firstOfSolve) {
  c->penaltyValue = penaltyMeasure(&c->penalty);
  if (firstOfSolve) {
    penaltyAnchor(&c->penalty, c->local.u, c->penaltyValue);
  } else {
    penaltyMoveAnchor(&c->penalty, c->local.u, c->penaltyValue);
  }
}

void costPrepare(ReducedCost *c, const StepProblem *previous, bool secondOrder) {
  LocalModel *local = &c->local;
  penaltyEstimateGradient(&c->penalty, local->u, local->gradient);
  copy(local->planSize * local->planSize, c->penalty.secondOrder, local->curvature);
  if (secondOrder) {
    applyTransposed(local->predictionSize, c->features->size, c->B, previous->nu, c->coefficients);
    c->features->addCurvature(c->features->self, -2, c->coefficients, local->curvature);
  }
}

Real costValue(ReducedCost *c, const Query *query) {
  const LocalModel *local = &c->local;
  localOutputs(local, c->y);
  return problemInputCost(c->problem, local->u, query) +
         problemTrackingCost(c->problem, c->y, query) + dot(local->slackSize, local->e, local->e) +
         c->penaltyValue;
}

Real costViolation(ReducedCost *c, const Query *query, bool squared) {
  localOutputs(&c->local, c->y);
  return problemViolation(c->problem, c->y, query, squared);
}

void costReport(ReducedCost *c, const Query *query, Plan *plan) {
  copy(c->local.planSize, c->local.u, plan->inputs);
  copy(c->local.predictionSize, c->local.b, plan->predicted);
  plan->cost = costValue(c, query);
}

void costFinish(ReducedCost *c, const StepProblem *step) {
  LocalModel *local = &c->local;
  addScaled(local->planSize, 1, step->move, local->u);
  addScaled(local->slackSize, 1, step->move + local->planSize, local->e);
  localAddResponse(local, 1, step->move);
  c->penaltyValue = penaltyEstimate(&c->penalty, local->u);
}
