/* An extended Kalman filter for loads that mostly rest and sometimes jump. It keeps a further
 * belief for a jump in each of the last samples, and weighs them by Bayes' rule.
 *
 * The state that it gives a query is the regressor, followed by d and theta. */
#ifndef JUMP_FILTER_H
#define JUMP_FILTER_H

#include "../estimate/estimator.h"
#include "belief.h"
#include "extrapolation.h"
#include "learning.h"
#include "periodic_load.h"
#include "uncertainty.h"

typedef struct {
  double outputStepShare; /* how much rarer a shift of the outputs is than a load step */
  double startDoubt;      /* at first the load is unknown, as after a jump of this probability */
  double biasRate;        /* the weight of the newest sample in the bias */
  double surpriseRate;    /* the weight of the newest sample in the surprise */
  double usualSurprise;   /* what noise alone may make of that */
  double distrust;        /* the error that is assumed, per unit of surprise beyond the usual */
} FilterConstants;

/* Covariances are on a belief's outputs and d. */
typedef struct {
  const double *measurement;     /* the variance of each output's */
  const double *resting;         /* added at every sample */
  const double *moving;          /* added as well, times the plant's activity */
  const double *activityWeights; /* on the squared changes of outputs, inputs and disturbances */
  size_t loadKinds;
  const double *loadSteps;  /* one for each kind of sudden load */
  const double *outputStep; /* of a sudden shift of the outputs */
  double stepRate;          /* the probability of a load step in any one sample */
  const FilterConstants *constants;
  Trends trends;
  PeriodicDesign periodic;
  UncertaintyDesign uncertainty;
  const double *feedthrough; /* whether each disturbance acts within its own sample; or NULL */
} NoiseModel;

/* No recent jump; a shift of the outputs now; and a ring of recent load steps. */
enum { JUMP_MEMORY = 12, BELIEF_COUNT = 2 + JUMP_MEMORY };

typedef struct {
  const NoiseModel *noise;
  AdaptedStep *step;
  BeliefSpace space;
  Belief beliefs[BELIEF_COUNT], mixture;
  Learning learning;
  Extrapolation extrapolation;
  PeriodicLoad periodic;
  Uncertainty uncertainty;
  double *turn, *stepRate;
  double *bias, *surprise; /* the running mean and variance of each output's innovation */
  /* The model about the present regressor: y+ = offset + Ax, which is `next` there. */
  double *next, *offset, *A, activity;
} JumpFilter;

static Estimator filterLayOut(JumpFilter *filter, const NoiseModel *noise, AdaptedStep *step,
                              size_t horizon, Arena *state, Arena *scratch);

#endif
