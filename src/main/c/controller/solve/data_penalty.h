/* k'Wk, the only term of the cost whose work is quadratic in the features.
 *
 * It is small and smooth, so between products with W it is replaced by a quadratic: the value and
 * gradient at the last product, the anchor, and a Hessian that may stem from an earlier solve. */
#ifndef DATA_PENALTY_H
#define DATA_PENALTY_H

#include "../linalg/symmetric.h"
#include "../model/feature_map.h"

typedef struct {
  Symmetric W;
  const FeatureMap *features;
  size_t size; /* of a plan */
  /* These last from one solve to the next. The Hessian is the sum of two parts. */
  double *value, *valueAtHessian, *gradient, *gaussNewton, *secondOrder;
  double *restingValue, *restingGaussNewton, *restingSecondOrder;
  double *anchor, *offset, *mismatch, *z, *work;
  double measuredError; /* of the Hessian, within this solve; NaN until it is known */
} DataPenalty;

static void penaltyLayOut(DataPenalty *penalty, Symmetric W, const FeatureMap *features,
                          size_t planSize, Arena *state, Arena *scratch);

/* Whether the quadratic would save nothing. */
static bool penaltyIsCheap(const DataPenalty *penalty);

/* The value at the plan last evaluated, by one product with W. */
static double penaltyMeasure(DataPenalty *penalty);

/* Anchors the quadratic at u, which was last measured and differentiated. */
static void penaltyAnchor(DataPenalty *penalty, const double *u, double measured);

/* Anchors anew within a solve. The gradient shows how wrong the Hessian was along the way here,
 * which both corrects it (Powell's symmetric update) and measures the error to expect. */
static void penaltyMoveAnchor(DataPenalty *penalty, const double *u, double measured);

/* Takes the last solve's quadratic as a first guess around u. */
static void penaltyCarryOver(DataPenalty *penalty, const double *u);

/* Keeps the present Hessian, taken in the midst of the data, as the start for all solves. */
static void penaltyRest(DataPenalty *penalty);

/* The exact Hessian at the anchor, by one product per entry of the plan. */
static void penaltyRefreshHessian(DataPenalty *penalty);

/* The quadratic's value at u, kept positive as the penalty is. */
static double penaltyEstimate(DataPenalty *penalty, const double *u);

/* Whether u is so far from the anchor that the quadratic has fallen to its floor. */
static bool penaltyIsStrained(DataPenalty *penalty, const double *u);

static void penaltyEstimateGradient(DataPenalty *penalty, const double *u, double *gradient);

/* How wrong the quadratic's gradient may be at u + step. */
static double penaltyGradientError(DataPenalty *penalty, const double *u, const double *step);

#endif
