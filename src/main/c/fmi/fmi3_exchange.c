/* The FMI 3.0 entry points of model exchange, with all the others. */
#include "fmi3.c"
#include "fmi_exchange.h"

EXPORT Status NAMED(fmi3SetTime)(Component *c, double time) {
  return PERFORM(c, CALL_SET, setTime(&c->instance, time));
}

EXPORT Status NAMED(fmi3UpdateDiscreteStates)(Component *c, bool *updateNeeded, bool *terminated,
                                              bool *nominalsChanged, bool *statesChanged,
                                              bool *nextTimeDefined, double *nextTime) {
  clearFlag(updateNeeded);
  clearFlag(terminated);
  clearFlag(nominalsChanged);
  clearFlag(statesChanged);
  if (nextTimeDefined) {
    *nextTimeDefined = true;
  }
  return PERFORM(c, CALL_EXCHANGE, handleEvents(&c->instance, nextTime));
}

EXPORT Status NAMED(fmi3CompletedIntegratorStep)(Component *c, bool noEarlierRestore,
                                                 bool *eventNeeded, bool *terminated) {
  (void)noEarlierRestore;
  clearFlag(eventNeeded);
  clearFlag(terminated);
  return PERFORM(c, CALL_ANY_TIME, true);
}

#define COUNT_OF_NONE(function)                                 \
  EXPORT Status NAMED(function)(Component * c, size_t *count) { \
    if (count) {                                                \
      *count = 0;                                               \
    }                                                           \
    return PERFORM(c, CALL_ANY_TIME, true);                     \
  }

COUNT_OF_NONE(fmi3GetNumberOfEventIndicators)
COUNT_OF_NONE(fmi3GetNumberOfContinuousStates)
CHANGE_OF_MODE(fmi3EnterEventMode)
CHANGE_OF_MODE(fmi3EnterContinuousTimeMode)
EMPTY_VECTOR(fmi3SetContinuousStates)
EMPTY_VECTOR(fmi3GetContinuousStates)
EMPTY_VECTOR(fmi3GetNominalsOfContinuousStates)
EMPTY_VECTOR(fmi3GetContinuousStateDerivatives)
EMPTY_VECTOR(fmi3GetEventIndicators)
