/* Model exchange for a model with time events and no continuous states, whatever the FMI version.
 * It follows fmi2.c or fmi3.c in one unit. */
#ifndef FMI_EXCHANGE_H
#define FMI_EXCHANGE_H

#include <math.h>

#include "entry.h"

static bool setTime(Instance *instance, double time) {
  if (!isfinite(time)) {
    return fail(&instance->failure, "expected a finite time, but got %g", time);
  }
  instance->progress.elapsed = time - instance->progress.startTime;
  return true;
}

static bool handleEvents(Instance *instance, double *nextTime) {
  const Model *model = &instance->model;
  double next = 0;
  if (!instanceRequires(instance, nextTime, "a place for the next event's time") ||
      !model->handleEvents(model, instance->values, instance->progress.elapsed, &next,
                           &instance->failure)) {
    return false;
  }
  instance->progress.stale = true;
  *nextTime = instance->progress.startTime + next;
  return true;
}

#define CHANGE_OF_MODE(function)                 \
  EXPORT Status NAMED(function)(Component * c) { \
    return PERFORM(c, CALL_EXCHANGE, true);      \
  }

#define EMPTY_VECTOR(function)                                                               \
  EXPORT Status NAMED(function)(Component * c, const double values[], size_t count) {        \
    (void)values;                                                                            \
    return PERFORM(c, CALL_ANY_TIME,                                                         \
                   count == 0 || instanceLacks(&c->instance, "states or event indicators")); \
  }

#endif
