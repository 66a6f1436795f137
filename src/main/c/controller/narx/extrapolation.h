/* Carries each measured disturbance on along its trend, where it has no forecast. A trend is
 * followed only once it has predicted all the changes that it rests on, so a step is never
 * extrapolated. */
#ifndef EXTRAPOLATION_H
#define EXTRAPOLATION_H

#include "../arena.h"
#include "../problem/planner.h"

/* The stored trends are rows: these, and then the weights on the last changes, the newest first. */
typedef struct {
  double order;     /* 0 for a disturbance that is best taken to stay */
  double tolerance; /* the error of a predicted change beyond which the trend has been broken */
  double reach;     /* the most that the disturbance moved in the data */
} Trend;

enum { TREND_SIZE = sizeof(Trend) / sizeof(double) };

typedef struct {
  size_t count, longest; /* the disturbances, and the highest order */
  const double *rows;
} Trends;

typedef struct {
  const Trends *trends;
  size_t horizon;
  double *changes; /* the last of each disturbance */
  double *last;    /* NaN before the first */
  double *smooth;  /* for how many samples each has not broken its trend */
  double *work;
} Extrapolation;

static void extrapolationLayOut(Extrapolation *e, const Trends *trends, size_t horizon,
                                Arena *state, Arena *scratch);
static void extrapolationStart(Extrapolation *e);

/* Takes the disturbances of the sample that has just ended. */
static void extrapolationRecord(Extrapolation *e, const double *w);

/* Row 0 of the query's forecast has the present disturbances. */
static void extrapolationFill(Extrapolation *e, const Query *query);

#endif
