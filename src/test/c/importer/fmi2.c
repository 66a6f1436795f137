/* FMI 2.0 over the test model. */
#define FN(name) fmi2##name
#define DERIVATIVES fmi2GetDerivatives
#define NOMINALS fmi2GetNominalsOfContinuousStates
#include "shared_functions.h"

typedef struct {
  void (*logger)(void *, const char *, int, const char *, const char *, ...);
  void *(*allocate)(size_t, size_t);
} Callbacks;

typedef struct {
  int again, terminate, nominalsChanged, statesChanged, upcoming;
  double nextTime;
} EventInfo;

ACCESS(Real, double)
ACCESS(Integer, int)
ACCESS(Boolean, int)

Model *fmi2Instantiate(const char *name, int type, const char *guid, const char *resources,
                       const Callbacks *callbacks) {
  Model *m = model_new(type == 0);
  m->strict = 1;
  m->logger = callbacks->logger;
  m->layer = callbacks->allocate(1, 1);
  if (!*name || strcmp(guid, "{test}")) {
    m->log(m, ERROR, "wrong GUID");
    return NULL;
  }
  return model_read_resource_uri(m, resources, "/") == OK ? m : NULL;
}

int fmi2SetupExperiment(Model *m, int controlled, double tolerance, double start, int hasStop,
                        double stop) {
  m->time = start;
  if (hasStop) {
    m->stopTime = stop;
  }
  return !controlled || tolerance > 0 ? OK : ERROR;
}

int fmi2EnterInitializationMode(Model *m) {
  return model_enter(m, INSTANTIATED, INITIALIZING);
}

int fmi2ExitInitializationMode(Model *m) {
  return model_enter(m, INITIALIZING, m->exchange ? IN_EVENT : RUNNING);
}

int fmi2NewDiscreteStates(Model *m, EventInfo *info) {
  double next = model_update(m);
  *info = (EventInfo){0, m->ended, 0, 1, 1, next};
  return model_enter(m, IN_EVENT, IN_EVENT);
}

int fmi2CompletedIntegratorStep(Model *m, int final, int *event, int *terminate) {
  *event = model_wants_event(m);
  *terminate = !final;
  return OK;
}

int fmi2GetBooleanStatus(Model *m, int kind, int *value) {
  *value = m->ended;
  return kind == 3 ? OK : DISCARD;
}

int fmi2GetRealStatus(Model *m, int kind, double *value) {
  *value = m->time;
  return kind == 2 ? OK : DISCARD;
}

int fmi2SetDebugLogging(Model *m, int on) {
  m->logging = on;
  return OK;
}
int fmi2EnterEventMode(Model *m) {
  return model_enter(m, RUNNING, IN_EVENT);
}
int fmi2EnterContinuousTimeMode(Model *m) {
  return model_enter(m, IN_EVENT, RUNNING);
}
int fmi2DoStep(Model *m, double time, double step) {
  return model_step(m, time, step);
}
void fmi2FreeInstance(Model *m) {
  model_free(m);
}

/* The importer never calls these, but javafmi complains of each one that is missing. */
#define UNUSED(name)   \
  int FN(name)(void) { \
    return ERROR;      \
  }
UNUSED(Reset)
UNUSED(GetFMUstate)
UNUSED(SetFMUstate)
UNUSED(FreeFMUstate)
UNUSED(SerializedFMUstateSize)
UNUSED(SerializeFMUstate)
UNUSED(DeSerializeFMUstate)
UNUSED(GetDirectionalDerivative)
UNUSED(SetRealInputDerivatives)
UNUSED(GetRealOutputDerivatives)
UNUSED(CancelStep)
UNUSED(GetStatus)
UNUSED(GetIntegerStatus)
UNUSED(GetStringStatus)
