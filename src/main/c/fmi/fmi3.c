/* The FMI 3.0 entry points of co-simulation, and those that model exchange shares.
 *
 * They are declared in plain C types, which have the binary layout that the standard sets. This
 * version requires a variable for the time: it has the value reference after the model's last. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>

#include "entry.h"

#ifdef FMI3_FUNCTION_PREFIX
#define PREFIX FMI3_FUNCTION_PREFIX
#else
#define PREFIX
#endif

typedef void Logger(void *environment, Status status, const char *category, const char *message);

typedef struct {
  Logger *logger;
  void *environment;
} Log;

typedef struct {
  Instance instance;
  Log log;
} Component;

static void logMessage(Log log, Status status, const char *function, const char *reason) {
  if (log.logger) {
    char text[MESSAGE_CAPACITY + 128];
    snprintf(text, sizeof text, "%.100s: %s", function, reason);
    log.logger(log.environment, status, logCategory(status), text);
  }
}

static Status conclude(Component *c, const char *function, bool succeeded) {
  const Status status = statusAfter(&c->instance, succeeded);
  if (status != STATUS_OK) {
    logMessage(c->log, status, function, c->instance.failure.message);
  }
  return status;
}

static double presentTime(const Component *c) {
  return c->instance.progress.startTime + c->instance.progress.elapsed;
}

/* Life cycle */

EXPORT const char *NAMED(fmi3GetVersion)(void) {
  return "3.0";
}

/* Errors and warnings are the only messages, and they are always logged. */
EXPORT Status NAMED(fmi3SetDebugLogging)(Component *c, bool on, size_t count,
                                         const char *categories[]) {
  (void)on, (void)count, (void)categories;
  return PERFORM(c, CALL_ANY_TIME, true);
}

static Component *instantiate(const char *function, const char *token, const char *resources,
                              bool exchanges, Log log) {
  Component *c = calloc(1, sizeof *c);
  if (!c || !instanceOpen(&c->instance, token, resources, exchanges)) {
    logMessage(log, STATUS_ERROR, function, c ? c->instance.failure.message : "out of memory");
    free(c);
    return NULL;
  }
  c->log = log;
  return c;
}

EXPORT Component *NAMED(fmi3InstantiateCoSimulation)(
    const char *name, const char *token, const char *resources, bool visible, bool loggingOn,
    bool eventModeUsed, bool earlyReturnAllowed, const uint32_t intermediates[], size_t count,
    void *environment, Logger *logger, void (*intermediateUpdate)(void)) {
  (void)name, (void)visible, (void)loggingOn, (void)earlyReturnAllowed;
  (void)intermediates, (void)count, (void)intermediateUpdate;
  const Log log = {logger, environment};
  if (eventModeUsed) {
    logMessage(log, STATUS_ERROR, __func__, "this FMU does not declare hasEventMode");
    return NULL;
  }
  return instantiate(__func__, token, resources, false, log);
}

EXPORT Component *NAMED(fmi3InstantiateModelExchange)(const char *name, const char *token,
                                                      const char *resources, bool visible,
                                                      bool loggingOn, void *environment,
                                                      Logger *logger) {
  (void)name, (void)visible, (void)loggingOn;
  return instantiate(__func__, token, resources, true, (Log){logger, environment});
}

EXPORT Component *NAMED(fmi3InstantiateScheduledExecution)(const char *name, const char *token,
                                                           const char *resources, bool visible,
                                                           bool loggingOn, void *environment,
                                                           Logger *logger) {
  (void)name, (void)token, (void)resources, (void)visible, (void)loggingOn;
  logMessage((Log){logger, environment}, STATUS_ERROR, __func__,
             "this FMU does not declare ScheduledExecution");
  return NULL;
}

EXPORT void NAMED(fmi3FreeInstance)(Component *c) {
  if (c) {
    instanceClose(&c->instance);
  }
  free(c);
}

EXPORT Status NAMED(fmi3EnterInitializationMode)(Component *c, bool hasTolerance, double tolerance,
                                                 double startTime, bool hasStopTime,
                                                 double stopTime) {
  (void)hasTolerance, (void)tolerance;
  return PERFORM(c, CALL_SET_UP,
                 instanceSetUp(&c->instance, startTime, hasStopTime ? stopTime : INFINITY) &&
                     instanceEnter(&c->instance, PHASE_INITIALIZING));
}

EXPORT Status NAMED(fmi3ExitInitializationMode)(Component *c) {
  return PERFORM(c, CALL_EXIT_INITIALIZATION, instanceExitInitialization(&c->instance));
}

static void clearFlag(bool *flag) {
  if (flag) {
    *flag = false;
  }
}

EXPORT Status NAMED(fmi3DoStep)(Component *c, double time, double stepSize, bool noEarlierRestore,
                                bool *eventNeeded, bool *terminated, bool *returnedEarly,
                                double *reachedTime) {
  (void)noEarlierRestore;
  const Status status = PERFORM(c, CALL_STEP, instanceStep(&c->instance, time, stepSize));
  clearFlag(eventNeeded);
  clearFlag(terminated);
  clearFlag(returnedEarly);
  if (reachedTime) {
    *reachedTime = status == STATUS_ERROR ? time : time + stepSize;
  }
  return status;
}

EXPORT Status NAMED(fmi3Terminate)(Component *c) {
  return PERFORM(c, CALL_TERMINATE, instanceEnter(&c->instance, PHASE_TERMINATED));
}

EXPORT Status NAMED(fmi3Reset)(Component *c) {
  return PERFORM(c, CALL_ANY_TIME, (instanceReset(&c->instance), true));
}

SAVED_STATE_FUNCTIONS(fmi3GetFMUState, fmi3SetFMUState, fmi3FreeFMUState,
                      fmi3SerializedFMUStateSize, fmi3SerializeFMUState, fmi3DeserializeFMUState)

/* Variables, all of which are scalars */

static bool hasScalars(Component *c, const uint32_t references[], size_t count, const void *values,
                       size_t valueCount) {
  return instanceHasArrays(&c->instance, references, count, values) &&
         (valueCount == count || fail(&c->instance.failure, "expected %lu values, but got %lu",
                                      (unsigned long)count, (unsigned long)valueCount));
}

static bool getOne(Component *c, Type type, uint32_t reference, double *value) {
  if (type == TYPE_REAL && reference == c->instance.model.variableCount) {
    *value = presentTime(c);
    return true;
  }
  return instanceGet(&c->instance, type, reference, value);
}

#define ACCESSORS(Name, Element, type)                                                           \
  EXPORT Status NAMED(fmi3Get##Name)(Component * c, const uint32_t references[], size_t count,   \
                                     Element values[], size_t valueCount) {                      \
    Status status =                                                                              \
        PERFORM(c, CALL_ANY_TIME, hasScalars(c, references, count, values, valueCount));         \
    for (size_t k = 0; status == STATUS_OK && k < count; k++) {                                  \
      double value = 0;                                                                          \
      status = conclude(c, __func__, getOne(c, type, references[k], &value));                    \
      values[k] = (Element)value;                                                                \
    }                                                                                            \
    return status;                                                                               \
  }                                                                                              \
  EXPORT Status NAMED(fmi3Set##Name)(Component * c, const uint32_t references[], size_t count,   \
                                     Element const values[], size_t valueCount) {                \
    Status status = PERFORM(c, CALL_SET, hasScalars(c, references, count, values, valueCount));  \
    for (size_t k = 0; status == STATUS_OK && k < count; k++) {                                  \
      status = conclude(c, __func__, instanceSet(&c->instance, type, references[k], values[k])); \
    }                                                                                            \
    return status;                                                                               \
  }

ACCESSORS(Float64, double, TYPE_REAL)
ACCESSORS(Int32, int32_t, TYPE_INTEGER)
ACCESSORS(Boolean, bool, TYPE_BOOLEAN)

/* The functions below must exist, but have nothing to do. They leave out the parameters that they
 * never read, which the C calling conventions of all FMI platforms allow. */

#define FOR_NO_VARIABLES(function, what)                                                    \
  EXPORT Status NAMED(function)(Component * c, const uint32_t references[], size_t count) { \
    (void)references;                                                                       \
    return PERFORM(c, CALL_ANY_TIME, count == 0 || instanceLacks(&c->instance, what));      \
  }

#define ABSENT_TYPE(Name)                                      \
  FOR_NO_VARIABLES(fmi3Get##Name, "a variable of type " #Name) \
  FOR_NO_VARIABLES(fmi3Set##Name, "a variable of type " #Name)

#define UNDECLARED(function, capability)                                       \
  EXPORT Status NAMED(function)(Component * c) {                               \
    return PERFORM(c, CALL_ANY_TIME, instanceLacks(&c->instance, capability)); \
  }

ABSENT_TYPE(Float32)
ABSENT_TYPE(Int8)
ABSENT_TYPE(UInt8)
ABSENT_TYPE(Int16)
ABSENT_TYPE(UInt16)
ABSENT_TYPE(UInt32)
ABSENT_TYPE(Int64)
ABSENT_TYPE(UInt64)
ABSENT_TYPE(String)
ABSENT_TYPE(Binary)
ABSENT_TYPE(Clock)
FOR_NO_VARIABLES(fmi3GetOutputDerivatives, "maxOutputDerivativeOrder")
UNDECLARED(fmi3GetIntervalDecimal, "clocks")
UNDECLARED(fmi3GetIntervalFraction, "clocks")
UNDECLARED(fmi3GetShiftDecimal, "clocks")
UNDECLARED(fmi3GetShiftFraction, "clocks")
UNDECLARED(fmi3SetIntervalDecimal, "clocks")
UNDECLARED(fmi3SetIntervalFraction, "clocks")
UNDECLARED(fmi3SetShiftDecimal, "clocks")
UNDECLARED(fmi3SetShiftFraction, "clocks")
UNDECLARED(fmi3GetNumberOfVariableDependencies, "providesPerElementDependencies")
UNDECLARED(fmi3GetVariableDependencies, "providesPerElementDependencies")
UNDECLARED(fmi3GetDirectionalDerivative, "providesDirectionalDerivatives")
UNDECLARED(fmi3GetAdjointDerivative, "providesAdjointDerivatives")
UNDECLARED(fmi3EnterConfigurationMode, "structural parameters")
UNDECLARED(fmi3ExitConfigurationMode, "structural parameters")
UNDECLARED(fmi3EnterStepMode, "hasEventMode")
UNDECLARED(fmi3EvaluateDiscreteStates, "providesEvaluateDiscreteStates")
UNDECLARED(fmi3ActivateModelPartition, "ScheduledExecution")
