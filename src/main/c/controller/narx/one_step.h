/* The one-step predictor y+ = Wv + A phi(v), with phi_j = exp(-(d_j'v)^2 / 2). */
#ifndef ONE_STEP_H
#define ONE_STEP_H

#include "../arena.h"
#include "lags.h"

typedef struct {
  Lags lags;
  size_t kernels;
  const double *linear;     /* W */
  const double *directions; /* one d_j per column */
  const double *weights;    /* A */
} NarxModel;

typedef struct {
  const NarxModel *model;
  double *v;       /* the regressor; the kernels follow it, which makes the features */
  double *kernels; /* phi */
  double *slopes;  /* their derivatives by d_j'v */
  double *next;    /* the prediction */
  double *work;
} OneStep;

static void oneStepLayOut(OneStep *step, const NarxModel *model, Arena *scratch);

/* Predicts at v. */
static void oneStepPredict(OneStep *step);

/* The derivative of coefficients'features by the first entries of v, where it last predicted. */
static void oneStepGradient(OneStep *step, const double *onRegressor, const double *onKernels,
                            size_t entries, double *result);

#endif
