/* A reduced model evaluated at one plan, with the local model around that plan. */
#ifndef REDUCED_COST_H
#define REDUCED_COST_H

#include "../model/reduced_model.h"
#include "data_penalty.h"
#include "step_problem.h"

typedef struct {
  Problem *problem;
  const FeatureMap *features;
  const Real *B;
  LocalModel local;
  DataPenalty penalty;
  bool exact; /* whether every evaluation multiplies by W, or uses the penalty's quadratic */
  Real penaltyValue;
  Real *y, *coefficients, *restingPast;
} ReducedCost;

static void costLayOut(ReducedCost *cost, Problem *problem, ReducedModel model,
                       const FeatureMap *features, Arena *state, Arena *scratch);

/* Drops what earlier solves left behind, and takes the penalty's first Hessian at the offsets. */
static void costForget(ReducedCost *cost);

static void costStart(ReducedCost *cost, const Query *query, const Real *plan);

/* Follows a change of the local model's plan. */
static void costEvaluate(ReducedCost *cost);

/* The derivatives at the plan last evaluated. */
static void costLinearise(ReducedCost *cost);

/* Anchors the penalty's quadratic at the plan last linearised. */
static void costAnchor(ReducedCost *cost, bool firstOfSolve);

/* Completes the local model, with the multipliers of the step before. */
static void costPrepare(ReducedCost *cost, const StepProblem *previous, bool secondOrder);

/* At the plan last evaluated. */
static Real costValue(ReducedCost *cost, const Query *query);
static Real costViolation(ReducedCost *cost, const Query *query, bool squared);
static void costReport(ReducedCost *cost, const Query *query, Plan *plan);

/* Takes a last step, which is too short to need another evaluation. */
static void costFinish(ReducedCost *cost, const StepProblem *step);

#endif
