/* The one-step predictor y+ = Wv + A phi(v), with phi_j = exp(-(d_j'v)^2 / 2). */
#ifndef ONE_STEP_H
#define ONE_STEP_H

#include "../real.h"
#include "lags.h"

typedef struct {
  Lags lags;
  size_t kernels;
  const Real *linear;     /* W */
  const Real *directions; /* one d_j per column */
  const Real *weights;    /* A */
} NarxModel;

typedef struct {
  const NarxModel *model;
  Real *v;       /* the regressor; the kernels follow it, which makes the features */
  Real *kernels; /* phi */
  Real *slopes;  /* their derivatives by d_j'v */
  Real *next;    /* the prediction */
  Real *work;
} OneStep;

static void oneStepLayOut(OneStep *step, const NarxModel *model, Arena *scratch);

/* Predicts at v. */
static void oneStepPredict(OneStep *step);

/* The derivative of coefficients'features by the first entries of v, where it last predicted. */
static void oneStepGradient(OneStep *step, const Real *onRegressor, const Real *onKernels,
                            size_t entries, Real *result);

#endif
