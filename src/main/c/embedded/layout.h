/* Where a controller lies in its caller's memory. */
#ifndef LAYOUT_H
#define LAYOUT_H

#include "../controller/controller.h"
#include "rokdeepc.h"

/* It stands at the start of that memory, and the arrays follow. */
typedef struct {
  Rokdeepc ports;
  Design design;
  Controller controller;
} Embedded;

/* For one whose design is read. Returns the tuning. */
static inline Real *layOutEmbedded(Embedded *e, Arena *arena) {
  const Wiring *w = &e->design.wiring;
  (void)TAKE_ARRAY(arena, 1, Embedded);
  e->ports.measured = takeReals(arena, w->outputCount);
  e->ports.reference = takeReals(arena, w->referenceRows * w->outputCount);
  e->ports.disturbances = takeReals(arena, w->forecastRows * w->disturbanceCount);
  e->ports.applied = takeReals(arena, w->inputCount);
  e->ports.scheduled = takeReals(arena, designScheduledSize(&e->design));
  Real *tuning = takeReals(arena, designTuningSize(&e->design));
  controllerLayOut(&e->controller, &e->design, tuning, arena, arena);
  return tuning;
}

/* In bytes. */
static inline size_t embeddedMemory(Embedded *e) {
  Arena count = {0};
  layOutEmbedded(e, &count);
  return count.used * sizeof(double);
}

#endif
