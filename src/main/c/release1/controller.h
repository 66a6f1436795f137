/* The calls of release 0.1.0, for the programs that were written against them. Compile controller.c
 * with such a program. A new one includes embedded/rokdeepc.h, which offers more. */
#ifndef RELEASE_1_CONTROLLER_H
#define RELEASE_1_CONTROLLER_H

#include <string.h>

#include "controller/arena.h"
#include "embedded/rokdeepc.h"
#include "fmi/failure.h"

typedef enum { PLAN_OPTIMAL, PLAN_ITERATION_LIMIT, PLAN_FAILED, PLAN_NONE } PlanStatus;

typedef struct {
  size_t inputCount, outputCount;
  double sampleTimeSeconds;
  const void *stored;
  size_t storedSize, memorySize;
} Design;

typedef struct {
  const Design *design;
  const double *applied; /* the input to hold, in the plant's units */
  double *status;        /* a PlanStatus */
  double *memory;
  Rokdeepc *ports;
} Controller;

/* The bytes must be aligned for doubles and outlive `design`. */
static inline bool designRead(Design *design, const void *bytes, size_t size, Failure *failure) {
  Rokdeepc sizes;
  const char *fault = rokdeepcSizes(&sizes, bytes, size);
  if (!fault && sizes.disturbanceCount > 0) {
    fault = "these calls pass no measured disturbance. Use those of embedded/rokdeepc.h";
  }
  if (fault) {
    strcpy(failure->message, fault);
    return false;
  }
  *design = (Design){.inputCount = sizes.inputCount,
                     .outputCount = sizes.outputCount,
                     .sampleTimeSeconds = sizes.sampleTimeSeconds,
                     .stored = bytes,
                     .storedSize = size,
                     .memorySize = rokdeepcMemory(bytes, size)};
  return true;
}

/* Call this with empty arenas first, to learn their sizes. */
static inline void controllerLayOut(Controller *c, const Design *design, Arena *state,
                                    Arena *scratch) {
  *c = (Controller){.design = design};
  c->memory = arenaTake(state, design->memorySize / sizeof(double));
  c->status = arenaTake(state, 1);
  /* A program may take an allocation of no bytes for a failure. */
  arenaTake(scratch, 1);
}

static inline void controllerStart(Controller *c) {
  rokdeepcOpen(&c->ports, c->design->stored, c->design->storedSize, c->memory,
               c->design->memorySize);
  c->applied = c->ports->input;
  *c->status = PLAN_NONE;
}

/* Decides `applied` for the coming sample, and returns the iterations spent. */
static inline size_t controllerStep(Controller *c, const double *measured,
                                    const double *reference) {
  Rokdeepc *ports = c->ports;
  memcpy(ports->measured, measured, ports->outputCount * sizeof *measured);
  for (size_t k = 0; k < ports->referenceRows * ports->outputCount; k++) {
    ports->reference[k] = reference[k % ports->outputCount];
  }
  rokdeepcStep(ports);
  /* Later releases have more statuses, each with a plan that may be applied. */
  *c->status = ports->status > PLAN_NONE ? PLAN_ITERATION_LIMIT : ports->status;
  return (size_t)ports->iterations;
}

/* Follows the plant for one sample, with the inputs at rest. */
static inline void controllerRest(Controller *c, const double *measured) {
  c->ports->enable = false;
  controllerStep(c, measured, measured);
  c->ports->enable = true;
}

#endif
