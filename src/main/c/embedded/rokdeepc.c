#include "rokdeepc.h"

#include "../controller/parts.c"

/* Fails to compile if the two differ in size. */
typedef char SignalsAreAlike[sizeof(RokdeepcSignal) == sizeof(Signal) ? 1 : -1];

/* It stands at the start of the caller's memory, and the arrays follow. */
typedef struct {
  Rokdeepc ports;
  Design design;
  Controller controller;
} Embedded;

/* Returns the tuning. */
static double *layOutEmbedded(Embedded *e, Arena *arena) {
  const Wiring *w = &e->design.wiring;
  (void)TAKE_ARRAY(arena, 1, Embedded);
  e->ports.measured = arenaTake(arena, w->outputCount);
  e->ports.reference = arenaTake(arena, w->referenceRows * w->outputCount);
  e->ports.disturbances = arenaTake(arena, w->forecastRows * w->disturbanceCount);
  e->ports.applied = arenaTake(arena, w->inputCount);
  e->ports.scheduled = arenaTake(arena, designScheduledSize(&e->design));
  double *tuning = arenaTake(arena, designTuningSize(&e->design));
  controllerLayOut(&e->controller, &e->design, tuning, arena, arena);
  return tuning;
}

static void setSizes(Rokdeepc *ports, const Wiring *w) {
  ports->inputCount = w->inputCount;
  ports->outputCount = w->outputCount;
  ports->disturbanceCount = w->disturbanceCount;
  ports->referenceRows = w->referenceRows;
  ports->forecastRows = w->forecastRows;
  ports->sampleTimeSeconds = w->sampleTimeSeconds;
}

const char *rokdeepcSizes(Rokdeepc *sizes, const void *stored, size_t storedSize) {
  Design design;
  const char *fault = designRead(&design, stored, storedSize);
  if (!fault) {
    setSizes(sizes, &design.wiring);
  }
  return fault;
}

size_t rokdeepcMemory(const void *stored, size_t storedSize) {
  Embedded e;
  Arena count = {0};
  if (!designRead(&e.design, stored, storedSize)) {
    layOutEmbedded(&e, &count);
  }
  return count.used * sizeof(double);
}

static void fillWithOffsets(const Signal *signals, size_t count, size_t samples, double *values) {
  for (size_t k = 0; k < count * samples; k++) {
    values[k] = signals[k % count].offset;
  }
}

static void startPorts(Rokdeepc *ports, const Loop *loop, double *tuning) {
  const Wiring *w = loop->wiring;
  setSizes(ports, w);
  fillWithOffsets(loop->outputs, w->outputCount, 1, ports->measured);
  fillWithOffsets(loop->outputs, w->outputCount, w->referenceRows, ports->reference);
  fill(w->forecastRows * w->disturbanceCount, NAN, ports->disturbances);
  fillWithOffsets(loop->disturbances, w->disturbanceCount, 1, ports->disturbances);
  fillWithOffsets(loop->inputs, w->inputCount, 1, ports->applied);
  ports->enable = ports->adapt = true;
  ports->estimates = loop->estimates;
  ports->inputs = (RokdeepcSignal *)tuning;
  ports->outputs = ports->inputs + w->inputCount;
  ports->gains = (double *)(ports->outputs + w->outputCount + w->disturbanceCount);
  ports->input = loop->input;
  ports->predicted = loop->predicted;
  ports->status = OUTCOME_NONE;
}

const char *rokdeepcOpen(Rokdeepc **controller, const void *stored, size_t storedSize, void *memory,
                         size_t memorySize) {
  static const char TOO_SMALL[] = "the memory is too small: rokdeepcMemory tells what is needed";
  Embedded *e = memory;
  *controller = NULL;
  if ((uintptr_t)memory % sizeof(double) != 0) {
    return "the memory is not at an address that is a multiple of 8";
  }
  if (memorySize < sizeof *e) {
    return TOO_SMALL;
  }
  memset(memory, 0, memorySize);
  const char *fault = designRead(&e->design, stored, storedSize);
  if (fault) {
    return fault;
  }
  Arena count = {0};
  layOutEmbedded(e, &count);
  if (memorySize / sizeof(double) < count.used) {
    return TOO_SMALL;
  }
  double *tuning = layOutEmbedded(e, &(Arena){.block = memory});
  designTuning(&e->design, tuning);
  size_t signal = 0;
  fault = controllerCheckTuning(&e->controller, &signal);
  if (!fault) {
    startPorts(&e->ports, &e->controller.loop, tuning);
    e->ports.estimateCount = e->design.estimateCount;
    e->ports.scheduleCount = e->design.predictive.task.scheduleCount;
    e->ports.horizon = e->design.predictive.task.horizon;
    fill(designScheduledSize(&e->design), NAN, e->ports.scheduled);
    controllerStart(&e->controller);
    *controller = &e->ports;
  }
  return fault;
}

const char *rokdeepcStep(Rokdeepc *ports) {
  Controller *controller = &((Embedded *)ports)->controller;
  size_t signal = 0;
  const char *fault = controllerCheckTuning(controller, &signal);
  if (!fault) {
    const Reading reading = {.measured = ports->measured,
                             .reference = ports->reference,
                             .disturbances = ports->disturbances,
                             .scheduled = ports->scheduled,
                             .applied = ports->useApplied ? ports->applied : NULL,
                             .enabled = ports->enable,
                             .frozen = !ports->adapt};
    controllerStep(controller, &reading);
    ports->status = (int)*controller->loop.status;
    ports->iterations = (int)*controller->loop.iterations;
  }
  return fault;
}

double rokdeepcDataDistance(Rokdeepc *ports) {
  return controllerDistance(&((Embedded *)ports)->controller);
}
