/* An input, an output or a measured disturbance. The controller sees (value - offset) / scale. */
#ifndef ROKDEEPC_SIGNAL_H
#define ROKDEEPC_SIGNAL_H

#include "../real.h"

typedef struct {
  Real offset, scale;
  Real min, max, maxRate;  /* in the plant's units */
  Real weight, rateWeight; /* on the scaled signal */
} Signal;

enum { SIGNAL_SIZE = sizeof(Signal) / sizeof(Real) };

static inline Real scaled(const Signal *signal, Real value) {
  return (value - signal->offset) / signal->scale;
}

/* Infinite where it is none. */
static inline Real scaledLimit(const Signal *signal, Real limit) {
  return magnitude(limit) < NO_LIMIT ? scaled(signal, limit) : limit * INFINITY;
}

static inline Real unscaled(const Signal *signal, Real value) {
  return signal->offset + signal->scale * value;
}

static inline Real bounded(const Signal *signal, Real value) {
  return value < signal->min ? signal->min : value > signal->max ? signal->max : value;
}

#endif
