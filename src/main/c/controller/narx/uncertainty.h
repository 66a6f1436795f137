/* How far the true outputs will lie from their prediction, as the running loop shows it. Each
 * measurement revises the filter's prediction, and the error k samples ahead is the sum of the next
 * k revisions and of the filter's own error. */
#ifndef UNCERTAINTY_H
#define UNCERTAINTY_H

#include "belief.h"

/* All zeros for a controller that does not back off from its limits. */
typedef struct {
  size_t reach;        /* the samples over which it grows */
  double rate;         /* the weight of the newest sample */
  double mostSurprise; /* a sample counts as at most so many variances */
  double firstShare;   /* of the noise's variance, which each revision is taken to have at first */
} UncertaintyDesign;

typedef struct {
  const UncertaintyDesign *design;
  const BeliefSpace *space;
  const double *noise;
  double *variances; /* the mean square of the revisions, by samples ahead and output */
  double
      *innovations; /* theirs. Less the noise, it shows the error of a filter that lags its loads */
  double *revision;
} Uncertainty;

static void uncertaintyLayOut(Uncertainty *u, const UncertaintyDesign *design,
                              const BeliefSpace *space, const double *noise, Arena *state,
                              Arena *scratch);
static void uncertaintyStart(Uncertainty *u);

/* Before a measurement, with the belief of the sample before and its prediction. */
static void uncertaintyExpect(Uncertainty *u, Belief belief, const double *next);

/* After it, with that prediction and its derivative. */
static void uncertaintyRevise(Uncertainty *u, Belief belief, const double *next, const double *A,
                              const double *y);

/* Writes the standard deviations over the horizon. */
static void uncertaintyFill(const Uncertainty *u, size_t horizon, double *deviations);

#endif
