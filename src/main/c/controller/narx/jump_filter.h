/* An extended Kalman filter for loads that mostly rest and sometimes jump. It keeps a further
 * hypothesis for a jump in each of the last samples, and weighs them by Bayes' rule.
 *
 * The state that it gives a query is the regressor, followed by d and theta. */
#ifndef JUMP_FILTER_H
#define JUMP_FILTER_H

#include "../estimate/estimator.h"
#include "extrapolation.h"
#include "filter_state.h"
#include "learning.h"
#include "periodic_load.h"
#include "uncertainty.h"

typedef struct {
  Real outputStepShare; /* how much rarer a shift of the outputs is than a load step */
  Real startDoubt;      /* at first the load is unknown, as after a jump of this probability */
  Real biasRate;        /* the weight of the newest sample in the bias */
  Real surpriseRate;    /* the weight of the newest sample in the surprise */
  Real usualSurprise;   /* what noise alone may make of that */
  Real distrust;        /* the error that is assumed, per unit of surprise beyond the usual */
} FilterConstants;

/* Covariances are on a filter state's outputs and d. */
typedef struct {
  const Real *measurement;     /* the variance of each output's */
  const Real *resting;         /* added at every sample */
  const Real *moving;          /* added as well, times the plant's activity */
  const Real *activityWeights; /* on the squared changes of outputs, inputs and disturbances */
  size_t loadKinds;
  const Real *loadSteps;  /* one for each kind of sudden load */
  const Real *outputStep; /* of a sudden shift of the outputs */
  Real stepRate;          /* the probability of a load step in any one sample */
  const FilterConstants *constants;
  Trends trends;
  PeriodicDesign periodic;
  UncertaintyDesign uncertainty;
  const Real *feedthrough; /* whether each disturbance acts within its own sample; or NULL */
} NoiseModel;

/* No recent jump; a shift of the outputs now; and a ring of recent load steps. */
enum { JUMP_MEMORY = 12, HYPOTHESIS_COUNT = 2 + JUMP_MEMORY };

typedef struct {
  const NoiseModel *noise;
  AdaptedStep *step;
  FilterSpace space;
  FilterState hypotheses[HYPOTHESIS_COUNT], mixture;
  Learning learning;
  Extrapolation extrapolation;
  PeriodicLoad periodic;
  Uncertainty uncertainty;
  Real *turn, *stepRate;
  Real *bias, *surprise; /* the running mean and variance of each output's innovation */
  /* The model about the present regressor: y+ = offset + Ax, which is `next` there. */
  Real *next, *offset, *A, activity;
} JumpFilter;

static Estimator filterLayOut(JumpFilter *filter, const NoiseModel *noise, AdaptedStep *step,
                              size_t horizon, Arena *state, Arena *scratch);

#endif
