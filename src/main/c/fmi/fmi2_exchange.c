/* The FMI 2.0 entry points of model exchange, with all the others. */
#include "fmi2.c"
#include "fmi_exchange.h"

typedef struct {
  int newDiscreteStatesNeeded, terminateSimulation;
  int nominalsChanged, statesChanged;
  int nextEventTimeDefined;
  double nextEventTime;
} EventInfo;

EXPORT Status NAMED(fmi2SetTime)(Component *c, double time) {
  return PERFORM(c, CALL_SET, setTime(&c->instance, time));
}

EXPORT Status NAMED(fmi2NewDiscreteStates)(Component *c, EventInfo *info) {
  if (info) {
    *info = (EventInfo){.nextEventTimeDefined = true};
  }
  return PERFORM(c, CALL_EXCHANGE, handleEvents(&c->instance, info ? &info->nextEventTime : NULL));
}

EXPORT Status NAMED(fmi2CompletedIntegratorStep)(Component *c, int noEarlierRestore,
                                                 int *eventNeeded, int *terminated) {
  (void)noEarlierRestore;
  if (eventNeeded && terminated) {
    *eventNeeded = *terminated = false;
  }
  return PERFORM(c, CALL_ANY_TIME, true);
}

CHANGE_OF_MODE(fmi2EnterEventMode)
CHANGE_OF_MODE(fmi2EnterContinuousTimeMode)
EMPTY_VECTOR(fmi2SetContinuousStates)
EMPTY_VECTOR(fmi2GetContinuousStates)
EMPTY_VECTOR(fmi2GetNominalsOfContinuousStates)
EMPTY_VECTOR(fmi2GetDerivatives)
EMPTY_VECTOR(fmi2GetEventIndicators)
