/* The FMI 2.0 co-simulation entry points: the only symbols that the library exports.
 *
 * They are declared in plain C types, which have the binary layout that the standard sets: a
 * Boolean is an int, a value reference an unsigned, and a component or a state a pointer. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "entry.h"

enum { KIND_CO_SIMULATION = 1, QUERY_LAST_SUCCESSFUL_TIME = 2, QUERY_TERMINATED = 3 };

typedef void Logger(void *environment, const char *instanceName, Status status,
                    const char *category, const char *format, ...);

typedef struct {
  Logger *logger;
  void *(*allocateMemory)(size_t count, size_t size);
  void (*freeMemory)(void *memory);
  void (*stepFinished)(void *environment, Status status);
  void *environment;
} Callbacks;

typedef struct {
  Instance instance;
  Callbacks callbacks;
  char name[];
} Component;

/* The logger reads % as a format and # as a variable reference, unless they are doubled. */
static void logError(const Callbacks *callbacks, const char *name, const char *function,
                     const char *reason) {
  if (!callbacks->logger) {
    return;
  }
  char text[2 * MESSAGE_CAPACITY + 64];
  char *end = text + snprintf(text, sizeof text, "%s: ", function);
  for (; *reason; reason++) {
    if (*reason == '%' || *reason == '#') {
      *end++ = *reason;
    }
    *end++ = *reason;
  }
  *end = '\0';
  callbacks->logger(callbacks->environment, name, STATUS_ERROR, "logStatusError", text);
}

static Status conclude(Component *c, const char *function, bool succeeded) {
  if (succeeded) {
    return STATUS_OK;
  }
  c->instance.progress.phase = PHASE_FAILED;
  logError(&c->callbacks, c->name, function, c->instance.failure.message);
  return STATUS_ERROR;
}

/* Life cycle */

EXPORT const char *fmi2GetTypesPlatform(void) {
  return "default";
}

EXPORT const char *fmi2GetVersion(void) {
  return "2.0";
}

/* Errors are the only messages, and they are always logged. */
EXPORT Status fmi2SetDebugLogging(Component *c, int on, size_t count, const char *categories[]) {
  (void)on, (void)count, (void)categories;
  return PERFORM(c, CALL_ANY_TIME, true);
}

EXPORT Component *fmi2Instantiate(const char *name, int kind, const char *guid,
                                  const char *resources, const Callbacks *callbacks, int visible,
                                  int loggingOn) {
  (void)visible, (void)loggingOn;
  const Callbacks given = callbacks ? *callbacks : (Callbacks){0};
  name = name ? name : "";
  if (kind != KIND_CO_SIMULATION) {
    logError(&given, name, __func__, "expected co-simulation, but got model exchange");
    return NULL;
  }
  Component *c = calloc(1, sizeof *c + strlen(name) + 1);
  if (!c || !instanceOpen(&c->instance, guid, resources)) {
    logError(&given, name, __func__, c ? c->instance.failure.message : "out of memory");
    free(c);
    return NULL;
  }
  c->callbacks = given;
  strcpy(c->name, name);
  return c;
}

EXPORT void fmi2FreeInstance(Component *c) {
  if (c) {
    instanceClose(&c->instance);
    free(c);
  }
}

EXPORT Status fmi2SetupExperiment(Component *c, int hasTolerance, double tolerance,
                                  double startTime, int hasStopTime, double stopTime) {
  (void)hasTolerance, (void)tolerance;
  return PERFORM(c, CALL_SET_UP,
                 instanceSetUp(&c->instance, startTime, hasStopTime ? stopTime : INFINITY));
}

EXPORT Status fmi2EnterInitializationMode(Component *c) {
  return PERFORM(c, CALL_SET_UP, instanceEnter(&c->instance, PHASE_INITIALIZING));
}

EXPORT Status fmi2ExitInitializationMode(Component *c) {
  return PERFORM(c, CALL_EXIT_INITIALIZATION, instanceExitInitialization(&c->instance));
}

EXPORT Status fmi2DoStep(Component *c, double time, double stepSize, int noEarlierRestore) {
  (void)noEarlierRestore;
  return PERFORM(c, CALL_STEP, instanceStep(&c->instance, time, stepSize));
}

EXPORT Status fmi2Terminate(Component *c) {
  return PERFORM(c, CALL_TERMINATE, instanceEnter(&c->instance, PHASE_TERMINATED));
}

EXPORT Status fmi2Reset(Component *c) {
  return PERFORM(c, CALL_ANY_TIME, (instanceReset(&c->instance), true));
}

/* Variables. `values` holds doubles for TYPE_REAL and ints for integers and Booleans. No model has
 * a string, so a call for one fails on the variable's type. */

static bool getAll(Component *c, Type type, const unsigned references[], size_t count,
                   void *values) {
  bool succeeded = instanceHasArrays(&c->instance, references, count, values);
  for (size_t k = 0; succeeded && k < count; k++) {
    double value;
    succeeded = instanceGet(&c->instance, type, references[k], &value);
    if (succeeded && type == TYPE_REAL) {
      ((double *)values)[k] = value;
    } else if (succeeded) {
      ((int *)values)[k] = (int)value;
    }
  }
  return succeeded;
}

static double element(Type type, const void *values, size_t k) {
  switch (type) {
    case TYPE_REAL:
      return ((const double *)values)[k];
    case TYPE_INTEGER:
      return ((const int *)values)[k];
    case TYPE_BOOLEAN:
      return ((const int *)values)[k] != 0;
    default:
      return NAN;
  }
}

static bool setAll(Component *c, Type type, const unsigned references[], size_t count,
                   const void *values) {
  bool succeeded = instanceHasArrays(&c->instance, references, count, values);
  for (size_t k = 0; succeeded && k < count; k++) {
    succeeded = instanceSet(&c->instance, type, references[k], element(type, values, k));
  }
  return succeeded;
}

#define ACCESSORS(Name, Element, type)                                                 \
  EXPORT Status fmi2Get##Name(Component *c, const unsigned references[], size_t count, \
                              Element values[]) {                                      \
    return PERFORM(c, CALL_GET, getAll(c, type, references, count, values));           \
  }                                                                                    \
  EXPORT Status fmi2Set##Name(Component *c, const unsigned references[], size_t count, \
                              Element const values[]) {                                \
    return PERFORM(c, CALL_SET, setAll(c, type, references, count, values));           \
  }

ACCESSORS(Real, double, TYPE_REAL)
ACCESSORS(Integer, int, TYPE_INTEGER)
ACCESSORS(Boolean, int, TYPE_BOOLEAN)
ACCESSORS(String, const char *, TYPE_STRING)

SAVED_STATE_FUNCTIONS(fmi2GetFMUstate, fmi2SetFMUstate, fmi2FreeFMUstate,
                      fmi2SerializedFMUstateSize, fmi2SerializeFMUstate, fmi2DeSerializeFMUstate)

/* Status queries. The standard asks for STATUS_DISCARD where there is no answer. */

EXPORT Status fmi2GetRealStatus(Component *c, int query, double *value) {
  if (!c || !value || query != QUERY_LAST_SUCCESSFUL_TIME) {
    return STATUS_DISCARD;
  }
  *value = c->instance.progress.startTime + c->instance.progress.elapsed;
  return STATUS_OK;
}

EXPORT Status fmi2GetBooleanStatus(Component *c, int query, int *value) {
  if (!c || !value || query != QUERY_TERMINATED) {
    return STATUS_DISCARD;
  }
  *value = false;
  return STATUS_OK;
}

#define UNANSWERED_QUERY(name)                               \
  EXPORT Status name(Component *c, int query, void *value) { \
    (void)c, (void)query, (void)value;                       \
    return STATUS_DISCARD;                                   \
  }

UNANSWERED_QUERY(fmi2GetStatus)
UNANSWERED_QUERY(fmi2GetIntegerStatus)
UNANSWERED_QUERY(fmi2GetStringStatus)

/* Optional capabilities, whose functions must exist all the same */

EXPORT Status fmi2CancelStep(Component *c) {
  return PERFORM(c, CALL_ANY_TIME, instanceLacks(&c->instance, "canRunAsynchronuously"));
}

EXPORT Status fmi2SetRealInputDerivatives(Component *c, const unsigned references[], size_t count,
                                          const int orders[], const double values[]) {
  (void)references, (void)orders, (void)values;
  return PERFORM(c, CALL_ANY_TIME,
                 count == 0 || instanceLacks(&c->instance, "canInterpolateInputs"));
}

EXPORT Status fmi2GetRealOutputDerivatives(Component *c, const unsigned references[], size_t count,
                                           const int orders[], double values[]) {
  (void)references, (void)orders, (void)values;
  return PERFORM(c, CALL_ANY_TIME,
                 count == 0 || instanceLacks(&c->instance, "maxOutputDerivativeOrder"));
}

EXPORT Status fmi2GetDirectionalDerivative(Component *c, const unsigned unknowns[],
                                           size_t unknownCount, const unsigned knowns[],
                                           size_t knownCount, const double seed[],
                                           double result[]) {
  (void)unknowns, (void)unknownCount, (void)knowns, (void)knownCount, (void)seed, (void)result;
  return PERFORM(c, CALL_ANY_TIME, instanceLacks(&c->instance, "providesDirectionalDerivative"));
}
