/* Carries each measured disturbance on along its trend, where it has no forecast. A trend is
 * followed only once it has predicted all the changes that it rests on, so a step is never
 * extrapolated. */
#ifndef EXTRAPOLATION_H
#define EXTRAPOLATION_H

#include "../problem/planner.h"
#include "../real.h"

/* The stored trends are rows: these, and then the weights on the last changes, the newest first. */
typedef struct {
  Real order;     /* 0 for a disturbance that is best taken to stay */
  Real tolerance; /* the error of a predicted change beyond which the trend has been broken */
  Real reach;     /* the most that the disturbance moved in the data */
} Trend;

enum { TREND_SIZE = sizeof(Trend) / sizeof(Real) };

typedef struct {
  size_t count, longest; /* the disturbances, and the highest order */
  const Real *rows;
} Trends;

typedef struct {
  const Trends *trends;
  size_t horizon;
  Real *changes; /* the last of each disturbance */
  Real *last;    /* NaN before the first */
  Real *smooth;  /* for how many samples each has not broken its trend */
  Real *work;
} Extrapolation;

static void extrapolationLayOut(Extrapolation *e, const Trends *trends, size_t horizon,
                                Arena *state, Arena *scratch);
static void extrapolationStart(Extrapolation *e);

/* Takes the disturbances of the sample that has just ended. */
static void extrapolationRecord(Extrapolation *e, const Real *w);

/* Row 0 of the query's forecast has the present disturbances. */
static void extrapolationFill(Extrapolation *e, const Query *query);

#endif
