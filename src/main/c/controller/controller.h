/* A trained controller of any method. It needs nothing of FMI, allocates nothing and does no I/O.
 */
#ifndef CONTROLLER_H
#define CONTROLLER_H

#include "stored/design.h"

/* It points into itself, so it must stay where it was laid out. */
typedef struct {
  const Design *design;
  Loop loop;
  PredictiveController predictive;
  union {
    WindowMethod window;
    NarxMethod narx;
    PidController pid;
  } method;
} Controller;

/* Places the controller's memory, which must start as zeros. `state` is all that must be kept
 * between samples, beside the tuning. Call this with empty arenas first, to learn their sizes. */
static void controllerLayOut(Controller *controller, const Design *design, const Real *tuning,
                             Arena *state, Arena *scratch);

/* Returns NULL, or what is wrong with the tuning, and then which signal is at fault. */
static const char *controllerCheckTuning(const Controller *controller, size_t *signal);

static void controllerStart(Controller *controller);

/* Decides the loop's input for the coming sample. With no finite measurement, or a reference
 * that is not, it holds the last input, with OUTCOME_FAILED. */
static void controllerStep(Controller *controller, const Reading *reading);

/* How far the latest sample lay from the data. This takes a search, so no step includes it. */
static Real controllerDistance(Controller *controller);

#endif
