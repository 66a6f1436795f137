/* The small QP that minimises a local model within the limits. Its variables are the step of the
 * plan, that of the slack, and, where output limits are soft, their violations. */
#ifndef STEP_PROBLEM_H
#define STEP_PROBLEM_H

#include "../linalg/qp.h"
#include "../problem/problem.h"
#include "local_model.h"

typedef struct {
  Problem *problem;
  const LocalModel *model;
  bool soft;
  Real violationWeight; /* of squared violations, where limits are soft */
  Qp qp;
  size_t moveSize;
  Real *move;    /* the step of the plan, and then that of the slack */
  Real *outputs; /* after the step */
  Real *nu;      /* minus half the gradient of the Lagrangian in y */
  Real *weighted, *work;
} StepProblem;

static void stepLayOut(StepProblem *step, Problem *problem, const LocalModel *model, bool soft,
                       Arena *scratch);

/* Takes up the problem's present limits, and forgets the multipliers of an earlier solve. */
static void stepReset(StepProblem *step);

/* Optimal, output limits violated when no step meets them, or failed on overflow. */
static Outcome stepSolve(StepProblem *step, const Query *query);

static Real stepLargestOutputMultiplier(const StepProblem *step);

/* x'Hx without the violations: twice the decrease that the model promises at the least. */
static Real stepCurvature(const StepProblem *step);

/* How far an error of length 1 in the gradient can move one of the first entries of the plan. */
static Real stepSensitivity(StepProblem *step, size_t entries);

#endif
