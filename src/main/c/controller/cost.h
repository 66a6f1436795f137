/* The cost that design.h states, evaluated at one plan, with its quadratic model there. */
#ifndef COST_H
#define COST_H

#include "penalty.h"

/* What one solve is asked, on scaled signals. */
typedef struct {
  double *past;      /* the past inputs, then the past outputs, each from the oldest sample on */
  double *lastInput; /* from which the first move counts */
  double *reference; /* one per output, held over the horizon */
} Query;

typedef struct {
  const Design *design;
  Query query;
  Sections sections;
  Penalty penalty;
  bool exact; /* whether every evaluation makes a pass over W, or uses the penalty's quadratic */
  double penaltyValue;
  double *u;
  double *y;         /* Bk */
  double *G;         /* row a is dy/du_a */
  double *pull;      /* Q(y - r) after the step last previewed */
  double *gradient;  /* of the quadratic model */
  double *hessian;   /* its semidefinite part */
  double *curvature; /* its second-order terms of either sign */
  double *error, *weighted, *coefficients;
} Cost;

void costLayOut(Cost *cost, const Design *design, Query query, Arena *state, Arena *scratch);

/* Drops what earlier solves left behind, and takes the penalty's first Hessian at the offsets. */
void costForget(Cost *cost);

/* Evaluates and linearises the query at its first plan. */
void costStart(Cost *cost, const double *plan);

/* Follows a change of u. */
void costEvaluate(Cost *cost);
double costValue(Cost *cost);

/* The derivatives at the plan last evaluated. */
void costLinearise(Cost *cost);

/* Anchors the penalty's quadratic at the plan last linearised. */
void costAnchor(Cost *cost, bool firstOfSolve);

/* Fills the gradient, the Hessian and the curvature; `secondOrder` adds the predictor's. */
void costModel(Cost *cost, bool secondOrder);

/* Notes the pull that the linearised outputs have after a step. */
void costPreview(Cost *cost, const double *step);

/* Takes a last step, which is too short to need another evaluation. */
void costFinish(Cost *cost, const double *step);

#endif
