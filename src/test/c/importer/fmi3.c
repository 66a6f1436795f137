/* FMI 3.0 over the test model, which adds the other types, a matrix and a clock. */
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

#define FN(name) fmi3##name
#define DERIVATIVES fmi3GetContinuousStateDerivatives
#define NOMINALS fmi3GetNominalsOfContinuousStates
#include "shared_functions.h"

enum { ROWS = 30, MATRIX, COLUMNS = 2, MOST_ROWS = 8 };

typedef void (*Logger)(void *, int, const char *, const char *);

typedef struct {
  Logger logger;
  bool eventMode;
  uint64_t stored[ROWS + 1];
  float matrix[MOST_ROWS * COLUMNS];
  uint8_t blob[16];
  size_t blobSize;
} Layer;

static Layer *layer(const Model *m) {
  return m->layer;
}

/* Keeps a value bit for bit. The size of the matrix changes in configuration mode only. */
#define STORE(name, type)                                                         \
  int fmi3Get##name(Model *m, const unsigned *vr, size_t n, type *values) {       \
    for (size_t i = 0; i < n; i++)                                                \
      values[i] = (type)layer(m)->stored[vr[i]];                                  \
    return OK;                                                                    \
  }                                                                               \
  int fmi3Set##name(Model *m, const unsigned *vr, size_t n, const type *values) { \
    for (size_t i = 0; i < n; i++)                                                \
      layer(m)->stored[vr[i]] = (uint64_t)values[i];                              \
    return (vr[0] == ROWS) == (m->mode == CONFIGURING) ? OK : ERROR;              \
  }

ACCESS(Float64, double)
ACCESS(Int32, int32_t)
ACCESS(Boolean, bool)
STORE(Int8, int8_t)
STORE(UInt8, uint8_t)
STORE(Int16, int16_t)
STORE(UInt16, uint16_t)
STORE(UInt32, uint32_t)
STORE(Int64, int64_t)
STORE(UInt64, uint64_t)

static bool is_whole_matrix(Model *m, const unsigned *vr, size_t n, size_t count) {
  return n == 1 && vr[0] == MATRIX && count == layer(m)->stored[ROWS] * COLUMNS;
}

int fmi3GetFloat32(Model *m, const unsigned *vr, size_t n, float *values, size_t count) {
  if (!is_whole_matrix(m, vr, n, count) || m->unreadable) {
    return ERROR;
  }
  memcpy(values, layer(m)->matrix, count * sizeof *values);
  return OK;
}

int fmi3SetFloat32(Model *m, const unsigned *vr, size_t n, const float *values, size_t count) {
  if (!is_whole_matrix(m, vr, n, count)) {
    return ERROR;
  }
  model_note_set(m);
  memcpy(layer(m)->matrix, values, count * sizeof *values);
  return OK;
}

int fmi3GetBinary(Model *m, const unsigned *vr, size_t n, size_t *sizes, const uint8_t **values) {
  sizes[0] = layer(m)->blobSize;
  values[0] = layer(m)->blob;
  return vr && n == 1 ? OK : ERROR;
}

int fmi3SetBinary(Model *m, const unsigned *vr, size_t n, const size_t *sizes,
                  const uint8_t **values) {
  memcpy(layer(m)->blob, values[0], layer(m)->blobSize = sizes[0]);
  return vr && n == 1 ? OK : ERROR;
}

int fmi3SetClock(Model *m, const unsigned *vr, size_t n, const bool *active) {
  m->v[SAMPLES] += m->time;
  return vr && n == 1 && *active ? model_enter(m, IN_EVENT, IN_EVENT) : ERROR;
}

static void log_plainly(const Model *m, int status, const char *message) {
  layer(m)->logger(NULL, status, "test", message);
}

static Model *create(int exchange, const char *token, const char *resources, Logger logger) {
  Model *m = model_new(exchange);
  m->layer = calloc(1, sizeof(Layer));
  m->strict = 1;
  m->log = log_plainly;
  layer(m)->logger = logger;
  layer(m)->stored[ROWS] = 2;
  return !strcmp(token, "{test}") && model_read_resource(m, resources) == OK ? m : NULL;
}

Model *fmi3InstantiateModelExchange(const char *name, const char *token, const char *resources,
                                    bool visible, bool logging, void *environment, Logger logger) {
  (void)name, (void)visible, (void)logging, (void)environment;
  return create(1, token, resources, logger);
}

Model *fmi3InstantiateCoSimulation(const char *name, const char *token, const char *resources,
                                   bool visible, bool logging, bool eventMode, bool earlyReturn,
                                   const unsigned *required, size_t count, void *environment,
                                   Logger logger) {
  (void)name, (void)visible, (void)logging, (void)earlyReturn, (void)environment;
  Model *m = required || count ? NULL : create(0, token, resources, logger);
  if (m) {
    layer(m)->eventMode = eventMode;
  }
  return m;
}

int fmi3EnterInitializationMode(Model *m, bool controlled, double tolerance, double start,
                                bool hasStop, double stop) {
  m->time = start;
  if (hasStop) {
    m->stopTime = stop;
  }
  return !controlled || tolerance > 0 ? model_enter(m, INSTANTIATED, INITIALIZING) : ERROR;
}

int fmi3ExitInitializationMode(Model *m) {
  return model_enter(m, INITIALIZING, m->exchange || layer(m)->eventMode ? IN_EVENT : RUNNING);
}

int fmi3UpdateDiscreteStates(Model *m, bool *again, bool *terminate, bool *nominalsChanged,
                             bool *statesChanged, bool *upcoming, double *nextTime) {
  *nextTime = model_update(m);
  *again = *nominalsChanged = false;
  *statesChanged = *upcoming = m->exchange;
  *terminate = m->ended;
  return model_enter(m, IN_EVENT, IN_EVENT);
}

int fmi3CompletedIntegratorStep(Model *m, bool final, bool *event, bool *terminate) {
  *event = model_wants_event(m);
  *terminate = !final;
  return OK;
}

int fmi3DoStep(Model *m, double time, double step, bool final, bool *event, bool *terminate,
               bool *early, double *reached) {
  int status = model_step(m, time, step);
  *event = *early = !final;
  *terminate = m->ended;
  *reached = m->time;
  return status;
}

int fmi3GetNumberOfContinuousStates(Model *m, size_t *count) {
  *count = STATES;
  return m->exchange && m->mode != RUNNING ? OK : ERROR;
}

int fmi3GetNumberOfEventIndicators(Model *m, size_t *count) {
  *count = 1;
  return m->exchange && m->mode != RUNNING ? OK : ERROR;
}

int fmi3EnterConfigurationMode(Model *m) {
  return model_enter(m, INSTANTIATED, CONFIGURING);
}
int fmi3ExitConfigurationMode(Model *m) {
  return model_enter(m, CONFIGURING, INSTANTIATED);
}
int fmi3EnterEventMode(Model *m) {
  return model_enter(m, RUNNING, IN_EVENT);
}
int fmi3EnterContinuousTimeMode(Model *m) {
  return model_enter(m, IN_EVENT, RUNNING);
}
int fmi3EnterStepMode(Model *m) {
  return model_enter(m, IN_EVENT, RUNNING);
}
void fmi3FreeInstance(Model *m) {
  model_free(m);
}
