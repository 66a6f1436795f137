/* The observer of offset-free tracking, which filters what enters the past window.
 *
 * The disturbance cannot wind up, since it compares the plant with a prediction for the input
 * really applied. The shift is held while a limit is active; it may always shrink. */
#ifndef OFFSET_OBSERVER_H
#define OFFSET_OBSERVER_H

#include "../problem/task.h"
#include "../real.h"
#include "estimator.h"

typedef struct {
  Real filter, disturbance;
  Real shiftRate;   /* the share of the shortfall by which the shift moves in a sample */
  Real shiftGrowth; /* the most by which its size may grow in a sample */
  Real largestShift;
} ObserverGains;

typedef struct {
  const Task *task;
  Estimator window;
  const ObserverGains *gains;
  Real *disturbance; /* what the plant adds to the prediction */
  Real *shift;       /* what must be added to the reference for the prediction to reach it */
} OffsetObserver;

static Estimator observerLayOut(OffsetObserver *observer, const Task *task, Estimator window,
                                const ObserverGains *gains, Arena *state);

#endif
