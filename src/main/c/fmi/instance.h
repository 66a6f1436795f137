/* The life cycle of one instance, whatever the FMI version.
 *
 * A function that returns false has left its reason in `failure`. */
#ifndef INSTANCE_H
#define INSTANCE_H

#include "model.h"

typedef enum {
  PHASE_INSTANTIATED = 1 << 0,
  PHASE_INITIALIZING = 1 << 1,
  PHASE_STEPPING = 1 << 2,
  PHASE_TERMINATED = 1 << 3,
  PHASE_FAILED = 1 << 4,
  /* Event mode and continuous-time mode are one here, since importers mix up their calls. */
  PHASE_EXCHANGING = 1 << 5
} Phase;

/* The kinds of call whose legality depends on the phase. */
typedef enum {
  CALL_SET_UP,
  CALL_EXIT_INITIALIZATION,
  CALL_GET,
  CALL_SET,
  CALL_STEP,
  CALL_EXCHANGE,
  CALL_TERMINATE,
  CALL_ANY_TIME
} Call;

/* How far a run has come. With the values, this is all that a snapshot must hold. */
typedef struct {
  double startTime;
  double stopTime;
  double elapsed;
  int phase;
  int stale; /* whether computed values lag behind a change */
} Progress;

typedef struct {
  Model model;
  Progress progress;
  bool exchanges; /* model exchange, or else co-simulation */
  double *values;
  Failure failure;
} Instance;

INTERNAL bool instanceOpen(Instance *instance, const char *token, const char *resources,
                           bool exchanges);
INTERNAL void instanceClose(Instance *instance);
INTERNAL void instanceReset(Instance *instance);

/* Whether the call is legal in the present phase. The functions below rely on this check. */
INTERNAL bool instanceAllows(Instance *instance, Call call);

/* Whether the importer passed a pointer that it must pass. */
INTERNAL bool instanceRequires(Instance *instance, const void *argument, const char *name);

/* Whether the importer passed both arrays of a call for `count` variables. */
INTERNAL bool instanceHasArrays(Instance *instance, const void *references, size_t count,
                                const void *values);

/* Fails a call that needs a capability which the model description does not declare. */
INTERNAL bool instanceLacks(Instance *instance, const char *capability);

INTERNAL bool instanceEnter(Instance *instance, Phase phase);

/* `stopTime` is INFINITY for a run with no set end. */
INTERNAL bool instanceSetUp(Instance *instance, double startTime, double stopTime);
INTERNAL bool instanceExitInitialization(Instance *instance);
INTERNAL bool instanceGet(Instance *instance, Type type, unsigned reference, double *value);
INTERNAL bool instanceSet(Instance *instance, Type type, unsigned reference, double value);
INTERNAL bool instanceStep(Instance *instance, double time, double stepSize);

#endif
