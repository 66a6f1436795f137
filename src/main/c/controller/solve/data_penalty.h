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
  Real *value, *valueAtHessian, *gradient, *gaussNewton, *secondOrder;
  Real *restingValue, *restingGaussNewton, *restingSecondOrder;
  Real *anchor, *offset, *mismatch, *z, *work;
  Real measuredError; /* of the Hessian, within this solve; NaN until it is known */
} DataPenalty;

static void penaltyLayOut(DataPenalty *penalty, Symmetric W, const FeatureMap *features,
                          size_t planSize, Arena *state, Arena *scratch);

/* Whether the quadratic would save nothing. */
static bool penaltyIsCheap(const DataPenalty *penalty);

/* The value at the plan last evaluated, by one product with W. */
static Real penaltyMeasure(DataPenalty *penalty);

/* Anchors the quadratic at u, which was last measured and differentiated. */
static void penaltyAnchor(DataPenalty *penalty, const Real *u, Real measured);

/* Anchors anew within a solve. The gradient shows how wrong the Hessian was along the way here,
 * which both corrects it (Powell's symmetric update) and measures the error to expect. */
static void penaltyMoveAnchor(DataPenalty *penalty, const Real *u, Real measured);

/* Takes the last solve's quadratic as a first guess around u. */
static void penaltyCarryOver(DataPenalty *penalty, const Real *u);

/* Keeps the present Hessian, taken in the midst of the data, as the start for all solves. */
static void penaltyRest(DataPenalty *penalty);

/* The exact Hessian at the anchor, by one product per entry of the plan. */
static void penaltyRefreshHessian(DataPenalty *penalty);

/* The quadratic's value at u, kept positive as the penalty is. */
static Real penaltyEstimate(DataPenalty *penalty, const Real *u);

/* Whether u is so far from the anchor that the quadratic has fallen to its floor. */
static bool penaltyIsStrained(DataPenalty *penalty, const Real *u);

static void penaltyEstimateGradient(DataPenalty *penalty, const Real *u, Real *gradient);

/* How wrong the quadratic's gradient may be at u + step. */
static Real penaltyGradientError(DataPenalty *penalty, const Real *u, const Real *step);

#endif
