/* How far the true outputs will lie from their prediction, as the running loop shows it. Each
 * measurement revises the filter's prediction, and the error k samples ahead is the sum of the next
 * k revisions and of the filter's own error. */
#ifndef UNCERTAINTY_H
#define UNCERTAINTY_H

#include "filter_state.h"

/* All zeros for a controller that does not back off from its limits. */
typedef struct {
  size_t reach;      /* the samples over which it grows */
  Real rate;         /* the weight of the newest sample */
  Real mostSurprise; /* a sample counts as at most so many variances */
  Real firstShare;   /* of the noise's variance, which each revision is taken to have at first */
} UncertaintyDesign;

typedef struct {
  const UncertaintyDesign *design;
  const FilterSpace *space;
  const Real *noise;
  Real *variances; /* the mean square of the revisions, by samples ahead and output */
  Real
      *innovations; /* theirs. Less the noise, it shows the error of a filter that lags its loads */
  Real *revision;
} Uncertainty;

static void uncertaintyLayOut(Uncertainty *u, const UncertaintyDesign *design,
                              const FilterSpace *space, const Real *noise, Arena *state,
                              Arena *scratch);
static void uncertaintyStart(Uncertainty *u);

/* Before a measurement, with the estimate of the sample before and its prediction. */
static void uncertaintyExpect(Uncertainty *u, FilterState estimate, const Real *next);

/* After it, with that prediction and its derivative. */
static void uncertaintyRevise(Uncertainty *u, FilterState estimate, const Real *next, const Real *A,
                              const Real *y);

/* Writes the standard deviations over the horizon. */
static void uncertaintyFill(const Uncertainty *u, size_t horizon, Real *deviations);

#endif
