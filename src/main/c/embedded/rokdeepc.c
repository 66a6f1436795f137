/* GCC would hand short loops to memset and memmove, which cost a small processor far more. */
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC optimize("no-tree-loop-distribute-patterns")
#endif

#include "rokdeepc.h"

#include "../controller/parts.c"
#include "layout.h"

/* Fails to compile if the two differ in size. */
typedef char SignalsAreAlike[sizeof(RokdeepcSignal) == sizeof(Signal) ? 1 : -1];

static void setSizes(Rokdeepc *ports, const Design *design) {
  const Wiring *w = &design->wiring;
  ports->inputCount = w->inputCount;
  ports->outputCount = w->outputCount;
  ports->disturbanceCount = w->disturbanceCount;
  ports->referenceRows = w->referenceRows;
  ports->forecastRows = w->forecastRows;
  ports->sampleTimeSeconds = design->sampleTimeSeconds;
}

const char *rokdeepcSizes(Rokdeepc *sizes, const void *stored, size_t storedSize) {
  Design design;
  const char *fault = designRead(&design, stored, storedSize);
  if (!fault) {
    setSizes(sizes, &design);
  }
  return fault;
}

size_t rokdeepcMemory(const void *stored, size_t storedSize) {
  Embedded e;
  return designRead(&e.design, stored, storedSize) ? 0 : embeddedMemory(&e);
}

static void fillWithOffsets(const Signal *signals, size_t count, size_t samples, Real *values) {
  for (size_t k = 0; k < count * samples; k++) {
    values[k] = signals[k % count].offset;
  }
}

static void startPorts(Rokdeepc *ports, const Loop *loop, Real *tuning) {
  const Wiring *w = loop->wiring;

  fillWithOffsets(loop->outputs, w->outputCount, 1, ports->measured);
  fillWithOffsets(loop->outputs, w->outputCount, w->referenceRows, ports->reference);
  fill(w->forecastRows * w->disturbanceCount, NAN, ports->disturbances);
  fillWithOffsets(loop->disturbances, w->disturbanceCount, 1, ports->disturbances);
  fillWithOffsets(loop->inputs, w->inputCount, 1, ports->applied);
  ports->enable = ports->adapt = true;
  ports->estimates = loop->estimates;
  ports->inputs = (RokdeepcSignal *)tuning;
  ports->outputs = ports->inputs + w->inputCount;
  ports->gains = (Real *)(ports->outputs + w->outputCount + w->disturbanceCount);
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
  if (memorySize < embeddedMemory(e)) {
    return TOO_SMALL;
  }
  Real *tuning = layOutEmbedded(e, &(Arena){.block = memory});
  designTuning(&e->design, tuning);
  size_t signal = 0;
  fault = controllerCheckTuning(&e->controller, &signal);
  if (!fault) {
    setSizes(&e->ports, &e->design);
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

Real rokdeepcDataDistance(Rokdeepc *ports) {
  return controllerDistance(&((Embedded *)ports)->controller);
}
