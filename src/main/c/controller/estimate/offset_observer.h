/* The observer of offset-free tracking, which filters what enters the past window.
 *
 * The disturbance cannot wind up, since it compares the plant with a prediction for the input
 * really applied. The shift is held while a limit is active; it may always shrink. */
#ifndef OFFSET_OBSERVER_H
#define OFFSET_OBSERVER_H

#include "../arena.h"
#include "../problem/task.h"
#include "estimator.h"

typedef struct {
  double filter, disturbance;
  double shiftRate;   /* the share of the shortfall by which the shift moves in a sample */
  double shiftGrowth; /* the most by which its size may grow in a sample */
  double largestShift;
} ObserverGains;

typedef struct {
  const Task *task;
  Estimator window;
  const ObserverGains *gains;
  double *disturbance; /* what the plant adds to the prediction */
  double *shift;       /* what must be added to the reference for the prediction to reach it */
} OffsetObserver;

static Estimator observerLayOut(OffsetObserver *observer, const Task *task, Estimator window,
                                const ObserverGains *gains, Arena *state);

#endif
