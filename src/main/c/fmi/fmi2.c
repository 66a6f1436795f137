/* The FMI 2.0 entry points of co-simulation, and those that model exchange shares.
 *
 * They are declared in plain C types, which have the binary layout that the standard sets: a
 * Boolean is an int, a value reference an unsigned, and a component or a state a pointer. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "entry.h"

#ifdef FMI2_FUNCTION_PREFIX
#define PREFIX FMI2_FUNCTION_PREFIX
#else
#define PREFIX
#endif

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
static void logMessage(const Callbacks *callbacks, const char *name, Status status,
                       const char *function, const char *reason) {
  if (!callbacks->logger) {
    return;
  }
  char text[2 * MESSAGE_CAPACITY + 128];
  char *end = text + snprintf(text, sizeof text, "%.100s: ", function);
  for (; *reason; reason++) {
    if (*reason == '%' || *reason == '#') {
      *end++ = *reason;
    }
    *end++ = *reason;
  }
  *end = '\0';
  callbacks->logger(callbacks->environment, name, status, logCategory(status), text);
}

static Status conclude(Component *c, const char *function, bool succeeded) {
  const Status status = statusAfter(&c->instance, succeeded);
  if (status != STATUS_OK) {
    logMessage(&c->callbacks, c->name, status, function, c->instance.failure.message);
  }
  return status;
}

/* Life cycle */

EXPORT const char *NAMED(fmi2GetTypesPlatform)(void) {
  return "default";
}

EXPORT const char *NAMED(fmi2GetVersion)(void) {
  return "2.0";
}

/* Errors and warnings are the only messages, and they are always logged. */
EXPORT Status NAMED(fmi2SetDebugLogging)(Component *c, int on, size_t count,
                                         const char *categories[]) {
  (void)on, (void)count, (void)categories;
  return PERFORM(c, CALL_ANY_TIME, true);
}

EXPORT Component *NAMED(fmi2Instantiate)(const char *name, int kind, const char *guid,
                                         const char *resources, const Callbacks *callbacks,
                                         int visible, int loggingOn) {
  (void)visible, (void)loggingOn;
  const Callbacks given = callbacks ? *callbacks : (Callbacks){0};
  name = name ? name : "";
  Component *c = calloc(1, sizeof *c + strlen(name) + 1);
  if (!c || !instanceOpen(&c->instance, guid, resources, kind != KIND_CO_SIMULATION)) {
    logMessage(&given, name, STATUS_ERROR, __func__,
               c ? c->instance.failure.message : "out of memory");
    free(c);
    return NULL;
  }
  c->callbacks = given;
  strcpy(c->name, name);
  return c;
}

EXPORT void NAMED(fmi2FreeInstance)(Component *c) {
  if (c) {
    instanceClose(&c->instance);
    free(c);
  }
}

EXPORT Status NAMED(fmi2SetupExperiment)(Component *c, int hasTolerance, double tolerance,
                                         double startTime, int hasStopTime, double stopTime) {
  (void)hasTolerance, (void)tolerance;
  return PERFORM(c, CALL_SET_UP,
                 instanceSetUp(&c->instance, startTime, hasStopTime ? stopTime : INFINITY));
}

EXPORT Status NAMED(fmi2EnterInitializationMode)(Component *c) {
  return PERFORM(c, CALL_SET_UP, instanceEnter(&c->instance, PHASE_INITIALIZING));
}

EXPORT Status NAMED(fmi2ExitInitializationMode)(Component *c) {
  return PERFORM(c, CALL_EXIT_INITIALIZATION, instanceExitInitialization(&c->instance));
}

EXPORT Status NAMED(fmi2DoStep)(Component *c, double time, double stepSize, int noEarlierRestore) {
  (void)noEarlierRestore;
  return PERFORM(c, CALL_STEP, instanceStep(&c->instance, time, stepSize));
}

EXPORT Status NAMED(fmi2Terminate)(Component *c) {
  return PERFORM(c, CALL_TERMINATE, instanceEnter(&c->instance, PHASE_TERMINATED));
}

EXPORT Status NAMED(fmi2Reset)(Component *c) {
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

#define ACCESSORS(Name, Element, type)                                                         \
  EXPORT Status NAMED(fmi2Get##Name)(Component * c, const unsigned references[], size_t count, \
                                     Element values[]) {                                       \
    return PERFORM(c, CALL_GET, getAll(c, type, references, count, values));                   \
  }                                                                                            \
  EXPORT Status NAMED(fmi2Set##Name)(Component * c, const unsigned references[], size_t count, \
                                     Element const values[]) {                                 \
    return PERFORM(c, CALL_SET, setAll(c, type, references, count, values));                   \
  }

ACCESSORS(Real, double, TYPE_REAL)
ACCESSORS(Integer, int, TYPE_INTEGER)
ACCESSORS(Boolean, int, TYPE_BOOLEAN)
ACCESSORS(String, const char *, TYPE_STRING)

SAVED_STATE_FUNCTIONS(fmi2GetFMUstate, fmi2SetFMUstate, fmi2FreeFMUstate,
                      fmi2SerializedFMUstateSize, fmi2SerializeFMUstate, fmi2DeSerializeFMUstate)

/* Status queries. The standard asks for STATUS_DISCARD where there is no answer. */

EXPORT Status NAMED(fmi2GetRealStatus)(Component *c, int query, double *value) {
  if (!c || !value || query != QUERY_LAST_SUCCESSFUL_TIME) {
    return STATUS_DISCARD;
  }
  *value = c->instance.progress.startTime + c->instance.progress.elapsed;
  return STATUS_OK;
}

EXPORT Status NAMED(fmi2GetBooleanStatus)(Component *c, int query, int *value) {
  if (!c || !value || query != QUERY_TERMINATED) {
    return STATUS_DISCARD;
  }
  *value = false;
  return STATUS_OK;
}

#define UNANSWERED_QUERY(name)                                       \
  EXPORT Status NAMED(name)(Component * c, int query, void *value) { \
    (void)c, (void)query, (void)value;                               \
    return STATUS_DISCARD;                                           \
  }

UNANSWERED_QUERY(fmi2GetStatus)
UNANSWERED_QUERY(fmi2GetIntegerStatus)
UNANSWERED_QUERY(fmi2GetStringStatus)

/* Optional capabilities, whose functions must exist all the same */

EXPORT Status NAMED(fmi2CancelStep)(Component *c) {
  return PERFORM(c, CALL_ANY_TIME, instanceLacks(&c->instance, "canRunAsynchronuously"));
}

EXPORT Status NAMED(fmi2SetRealInputDerivatives)(Component *c, const unsigned references[],
                                                 size_t count, const int orders[],
                                                 const double values[]) {
  (void)references, (void)orders, (void)values;
  return PERFORM(c, CALL_ANY_TIME,
                 count == 0 || instanceLacks(&c->instance, "canInterpolateInputs"));
}

EXPORT Status NAMED(fmi2GetRealOutputDerivatives)(Component *c, const unsigned references[],
                                                  size_t count, const int orders[],
                                                  double values[]) {
  (void)references, (void)orders, (void)values;
  return PERFORM(c, CALL_ANY_TIME,
                 count == 0 || instanceLacks(&c->instance, "maxOutputDerivativeOrder"));
}

EXPORT Status NAMED(fmi2GetDirectionalDerivative)(Component *c, const unsigned unknowns[],
                                                  size_t unknownCount, const unsigned knowns[],
                                                  size_t knownCount, const double seed[],
                                                  double result[]) {
  (void)unknowns, (void)unknownCount, (void)knowns, (void)knownCount, (void)seed, (void)result;
  return PERFORM(c, CALL_ANY_TIME, instanceLacks(&c->instance, "providesDirectionalDerivative"));
}
