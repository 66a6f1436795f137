/* Evaluates a model under a mismatch: the ways in which the plant may differ from it, each with a
 * coordinate in theta. An input reaches the model through a short filter, and the plant's pace
 * changes the weights. Its regressor is the longer one that those filters need. */
#ifndef ADAPTED_STEP_H
#define ADAPTED_STEP_H

#include "one_step.h"

typedef struct {
  Real bound;        /* on each coordinate */
  Real wander;       /* the share of the way back to a variance of 1, in each sample */
  Real relearning;   /* and further, for each unit by which distrust exceeds the noise */
  Real movementRate; /* the weight of the newest sample in the outputs' mean and movement */
  Real swingRate;    /* and in a lasting swing */
  Real sudden;       /* how much more a prediction must move to count on its own */
  Real usualPace;    /* which a coordinate of 1 stands for */
} LearningConstants;

/* All zeros for a controller that does not learn. */
typedef struct {
  size_t size, tapRows, length, paceCount;
  const Real *taps;  /* of each coordinate that an input has, the newest sample's first */
  const Real *rest;  /* the inputs about which a gain acts */
  const Real *paces; /* for each further coordinate, the change of the weights on the features */
  const Real *quiet; /* the square of the movement of each output that teaches nothing */
  const LearningConstants *constants;
} Mismatch;

typedef struct {
  Lags lags;
  const NarxModel *nominal;
  const Mismatch *mismatch;
  NarxModel paced;
  OneStep inner; /* its regressor has the inputs as the plant feels them */
  Real *v;
  Real *linear, *weights; /* those of the paced model */
  Real *filters;          /* what each input's filter adds to it */
  Real *slopes;           /* a derivative by the felt outputs and inputs */
} AdaptedStep;

/* With room for the older inputs that the filters read. */
static Lags lengthened(const Lags *lags, const Mismatch *mismatch);

static void adaptedLayOut(AdaptedStep *step, const NarxModel *model, const Mismatch *mismatch,
                          Arena *scratch);

static void adaptedSet(AdaptedStep *step, const Real *theta);

/* What theta means: the gain and the mean lag in samples of each input, and then the pace. */
static void adaptedEstimates(AdaptedStep *step, const Real *theta, Real *estimates);

/* Predicts at v, into inner.next. */
static void adaptedPredict(AdaptedStep *step);

/* From the derivative in `slopes` to one by z. */
static void adaptedPullBack(const AdaptedStep *step, Real *result);

/* The derivative of each output by z, where it last predicted. */
static void adaptedJacobian(AdaptedStep *step, Real *rows);

/* That of one output by col(past outputs, d, ..., theta), which has this size. */
static void adaptedLinearise(AdaptedStep *step, size_t output, size_t size, Real *row);

#endif
