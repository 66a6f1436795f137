/* k'Wk, the only term of the cost whose work is quadratic in the centres.
 *
 * It is small and smooth, so between passes over W it is replaced by a quadratic: the value and
 * gradient at the last pass, the anchor, and a Hessian that may stem from an earlier solve. */
#ifndef PENALTY_H
#define PENALTY_H

#include "sections.h"

typedef struct {
  const Design *design;
  Sections *sections;
  /* These last from one solve to the next. The Hessian is the sum of two parts. */
  double *value, *valueAtHessian, *gradient, *gaussNewton, *bend;
  double *anchor, *offset, *mismatch, *z, *work;
  double measuredError; /* of the Hessian, within this solve; NaN until it is known */
} Penalty;

void penaltyLayOut(Penalty *penalty, Sections *sections, Arena *state, Arena *scratch);

/* Whether the quadratic would save nothing. */
bool penaltyIsCheap(const Penalty *penalty);

/* The value at the plan last evaluated, by one pass over W. */
double penaltyMeasure(Penalty *penalty);

/* Anchors the quadratic at u, which was last measured and differentiated. */
void penaltyAnchor(Penalty *penalty, const double *u, double measured);

/* Anchors anew within a solve. The gradient shows how wrong the Hessian was along the way here,
 * which both corrects it (Powell's symmetric update) and measures the error to expect. */
void penaltyMoveAnchor(Penalty *penalty, const double *u, double measured);

/* Takes the last solve's quadratic as a first guess around u. */
void penaltyCarryOver(Penalty *penalty, const double *u);

/* The exact Hessian at the anchor, by one pass per entry of the plan. */
void penaltyRefreshHessian(Penalty *penalty);

double penaltyEstimate(Penalty *penalty, const double *u);
void penaltyEstimateGradient(Penalty *penalty, const double *u, double *gradient);

/* How wrong the quadratic's gradient may be at u + step. */
double penaltyGradientError(Penalty *penalty, const double *u, const double *step);

#endif
