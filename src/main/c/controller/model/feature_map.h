/* The vector k(past, u) in which a predictor is linear, as a function of the plan u. */
#ifndef FEATURE_MAP_H
#define FEATURE_MAP_H

#include <stdbool.h>

#include "../real.h"

typedef enum {
  FEATURES_GAUSSIAN,
  FEATURES_EXPONENTIAL,
  FEATURES_POLYNOMIAL,
  FEATURES_INPUT_LINEAR,
  FEATURES_LINEAR,
  /* These two are no kernels. */
  FEATURES_WINDOW,
  FEATURES_KOOPMAN
} FeatureType;

typedef struct {
  FeatureType type;
  size_t size; /* of k, which ends in entries that count for nothing if it must fill a tile */
  size_t stateSize, pastSize, planSize;
  size_t degree;  /* of the polynomial, or the number of Koopman's centres */
  Real parameter; /* sigma2, or the polynomial's offset */
  /* A kernel's, one window per column; or Koopman's, one state per row. */
  const Real *centres;
} FeatureDesign;

typedef struct {
  void *self;
  size_t size;
  bool isAffine; /* in the plan, which makes the control problem a QP */
  const Real *k;
  const Real *jacobian; /* row a is dk/du_a */

  /* Does the work that does not depend on the plan. */
  void (*setPast)(void *self, const Real *past);
  void (*evaluate)(void *self, const Real *plan);

  /* Fills the Jacobian at the plan last evaluated. */
  void (*differentiate)(void *self);

  /* Adds factor times the Hessian of coefficients'k at the plan last evaluated. */
  void (*addCurvature)(void *self, Real factor, const Real *coefficients, Real *hessian);
} FeatureMap;

#endif
