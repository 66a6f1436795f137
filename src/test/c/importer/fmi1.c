/* FMI 1.0 over the test model, with both interfaces in one library. */
#define FN(name) Model_fmi##name
#define DERIVATIVES FN(GetDerivatives)
#define NOMINALS FN(GetNominalContinuousStates)
#include "shared_functions.h"

typedef void (*Logger)(void *, const char *, int, const char *, const char *, ...);

typedef struct {
  Logger logger;
  void *allocate, *release;
} ModelCallbacks;

typedef struct {
  Logger logger;
  void *allocate, *release, *stepFinished;
} SlaveCallbacks;

typedef struct {
  char converged, referencesChanged, statesChanged, terminate, upcoming;
  double nextTime;
} EventInfo;

ACCESS(Real, double)
ACCESS(Integer, int)
ACCESS(Boolean, char)

/* FMI 1.0 has no event mode to check, so the model stays in it. */
Model *FN(InstantiateModel)(const char *name, const char *guid, ModelCallbacks callbacks) {
  Model *m = model_new(1);
  m->logger = callbacks.logger;
  m->mode = IN_EVENT;
  return *name && !strcmp(guid, "{test}") ? m : NULL;
}

Model *FN(InstantiateSlave)(const char *name, const char *guid, const char *location,
                            const char *mime, double timeout, char visible, char interactive,
                            SlaveCallbacks callbacks) {
  Model *m = model_new(0);
  m->logger = callbacks.logger;
  int plain = *name && *mime && timeout == 0 && !visible && !interactive && !callbacks.stepFinished;
  if (!plain || strcmp(guid, "{test}")) {
    return NULL;
  }
  return model_read_resource_uri(m, location, "/resources/") == OK ? m : NULL;
}

int FN(InitializeSlave)(Model *m, double start, char hasStop, double stop) {
  m->time = start;
  if (hasStop) {
    m->stopTime = stop;
  }
  return model_enter(m, INSTANTIATED, RUNNING);
}

static int update(Model *m, EventInfo *info) {
  double next = model_update(m);
  *info = (EventInfo){1, 0, 1, (char)m->ended, 1, next};
  return OK;
}

/* Each event takes two calls, though no intermediate results are asked for. */
int FN(EventUpdate)(Model *m, char intermediate, EventInfo *info) {
  m->midEvent = !m->midEvent;
  *info = (EventInfo){0};
  return intermediate ? ERROR : m->midEvent ? OK : update(m, info);
}

int FN(Initialize)(Model *m, char controlled, double tolerance, EventInfo *info) {
  return controlled && tolerance > 0 ? update(m, info) : ERROR;
}

int FN(CompletedIntegratorStep)(Model *m, char *event) {
  *event = (char)model_wants_event(m);
  return OK;
}

int FN(DoStep)(Model *m, double time, double step) {
  return model_step(m, time, step);
}
int FN(TerminateSlave)(Model *m) {
  return FN(Terminate)(m);
}
void FN(FreeSlaveInstance)(Model *m) {
  model_free(m);
}
void FN(FreeModelInstance)(Model *m) {
  model_free(m);
}

int FN(GetRealStatus)(Model *m, int kind, double *value) {
  *value = m->time;
  return kind == 2 ? OK : DISCARD;
}
