/* What a controller of any method is given in a sample, and what it answers, in the plant's units.
 */
#ifndef LOOP_H
#define LOOP_H

#include "problem/planner.h"
#include "problem/signal.h"

typedef struct {
  size_t inputCount, outputCount, disturbanceCount;
  size_t referenceRows; /* 1 without preview */
  size_t forecastRows;  /* 1 without a forecast */
  size_t inputDelay;
  Real sampleTimeSeconds;
} Wiring;

typedef struct {
  const Real *measured;
  const Real *reference;    /* row i is for i + 1 samples ahead; the last row is held */
  const Real *disturbances; /* row i is for i samples ahead; at a NaN the row before is held */
  const Real *scheduled;    /* by schedule, and then by sample of the horizon */
  const Real *applied;      /* what the plant received over the last sample; or NULL */
  bool enabled;
  bool frozen; /* whether learning is switched off */
} Reading;

typedef struct {
  const Wiring *wiring;
  /* These may be tuned between samples. They lie one after another. */
  const Signal *inputs, *outputs, *disturbances;
  const Real *gains;
  /* These last from one sample to the next, as doubles so that the state is one plain array. */
  Real *input;     /* to hold through the coming sample */
  Real *predicted; /* the outputs at its end */
  Real *status;    /* an Outcome */
  Real *iterations;
  Real *estimates; /* of a controller that learns while it runs */
} Loop;

/* What the plant received over the last sample, as far as is known. */
static inline Real lastApplied(const Loop *loop, const Reading *reading, size_t channel) {
  const bool known = reading->applied && isfinite(reading->applied[channel]);
  return known ? reading->applied[channel] : loop->input[channel];
}

#endif
