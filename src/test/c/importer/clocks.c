/* An FMI 3.0 model without states that refuses whatever the standard forbids about clocks.
 *
 * At each tick of an input clock it adds the time to that clock's sum. The fixed clock also copies
 * the clocked input to the clocked output, and every second time fires the output clock. */
#include <stdbool.h>
#include <stdlib.h>

enum { OK, ERROR = 3 };
enum { FIXED, TUNABLE, CHANGING, COUNTDOWN, FIRED, CLOCKS };
enum { SUMS = 10, IN = 20, OUT, FIRED_AT, PERIOD, TOLD_INTERVAL, REFERENCES };
enum { NOT_YET_KNOWN, UNCHANGED, CHANGED };
typedef enum { INSTANTIATED, INITIALIZING, IN_EVENT, RUNNING } Mode;

typedef struct {
  Mode mode;
  double time, v[REFERENCES];
  bool active[CLOCKS], armed;
  int ticks[CLOCKS];
} Model;

static bool reachable(const Model *m, unsigned vr) {
  int clock = vr == IN || vr == OUT ? FIXED : vr == FIRED_AT ? FIRED : -1;
  return clock < 0 || m->mode <= INITIALIZING || m->active[clock];
}

static int enter(Model *m, Mode from, Mode to) {
  bool legal = m->mode == from;
  m->mode = to;
  return legal ? OK : ERROR;
}

Model *fmi3InstantiateCoSimulation(void) {
  Model *m = calloc(1, sizeof *m);
  m->v[OUT] = -1;
  m->v[PERIOD] = 0.5;
  return m;
}

Model *fmi3InstantiateModelExchange(void) {
  return fmi3InstantiateCoSimulation();
}

int fmi3GetFloat64(Model *m, const unsigned *vr, size_t n, double *values) {
  for (size_t i = 0; i < n; i++) {
    if (!reachable(m, vr[i])) {
      return ERROR;
    }
    values[i] = vr[i] == OUT && m->active[FIXED] ? m->v[IN] : m->v[vr[i]];
  }
  return OK;
}

int fmi3SetFloat64(Model *m, const unsigned *vr, size_t n, const double *values) {
  for (size_t i = 0; i < n; i++) {
    if (!reachable(m, vr[i])) {
      return ERROR;
    }
    m->v[vr[i]] = values[i];
  }
  return OK;
}

int fmi3SetIntervalDecimal(Model *m, const unsigned *vr, size_t n, const double *interval) {
  m->v[TOLD_INTERVAL] = *interval;
  return n == 1 && *vr == FIXED && m->mode == INITIALIZING ? OK : ERROR;
}

int fmi3GetShiftDecimal(Model *m, const unsigned *vr, size_t n, double *shift) {
  *shift = 0.125;
  return n == 1 && *vr == TUNABLE && m->mode == INITIALIZING ? OK : ERROR;
}

/* The changing clock doubles its interval. The countdown runs 0.0625 s from each firing. */
int fmi3GetIntervalDecimal(Model *m, const unsigned *vr, size_t n, double *interval, int *news) {
  *interval = *vr == TUNABLE    ? m->v[PERIOD]
              : *vr == CHANGING ? 0.125 * (1 << m->ticks[CHANGING])
                                : 0.0625;
  *news = *vr != COUNTDOWN || m->armed ? CHANGED : NOT_YET_KNOWN;
  m->armed &= *vr != COUNTDOWN;
  return n == 1 && (m->mode == INITIALIZING || m->mode == IN_EVENT) ? OK : ERROR;
}

int fmi3SetClock(Model *m, const unsigned *vr, size_t n, const bool *active) {
  m->active[*vr] = *active;
  m->v[SUMS + *vr] += m->time;
  if (++m->ticks[*vr] % 2 == 0 && *vr == FIXED) {
    m->active[FIRED] = m->armed = true;
    m->v[FIRED_AT] = m->time;
  }
  return n == 1 ? enter(m, IN_EVENT, IN_EVENT) : ERROR;
}

int fmi3GetClock(Model *m, const unsigned *vr, size_t n, bool *active) {
  *active = m->active[*vr];
  return n == 1 ? enter(m, IN_EVENT, IN_EVENT) : ERROR;
}

int fmi3UpdateDiscreteStates(Model *m) {
  for (int clock = 0; clock < CLOCKS; clock++) {
    m->active[clock] = false;
  }
  return enter(m, IN_EVENT, IN_EVENT);
}

int fmi3DoStep(Model *m, double time, double step) {
  m->time = time + step;
  return enter(m, RUNNING, RUNNING);
}

int fmi3SetTime(Model *m, double time) {
  m->time = time;
  return OK;
}

void fmi3FreeInstance(Model *m) {
  free(m);
}

#define MOVE(name, from, to)   \
  int fmi3##name(Model *m) {   \
    return enter(m, from, to); \
  }
MOVE(EnterInitializationMode, INSTANTIATED, INITIALIZING)
MOVE(ExitInitializationMode, INITIALIZING, IN_EVENT)
MOVE(GetNumberOfContinuousStates, IN_EVENT, IN_EVENT)
MOVE(GetNumberOfEventIndicators, IN_EVENT, IN_EVENT)
MOVE(EnterEventMode, RUNNING, IN_EVENT)
MOVE(EnterStepMode, IN_EVENT, RUNNING)
MOVE(EnterContinuousTimeMode, IN_EVENT, RUNNING)
MOVE(CompletedIntegratorStep, RUNNING, RUNNING)
MOVE(Terminate, RUNNING, RUNNING)
