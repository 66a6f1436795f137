/* An input, an output or a measured disturbance. The controller sees (value - offset) / scale. */
#ifndef ROKDEEPC_SIGNAL_H
#define ROKDEEPC_SIGNAL_H

#include <math.h>

/* A limit of this size or more is none. */
#define NO_LIMIT 1e60

typedef struct {
  double offset, scale;
  double min, max, maxRate;  /* in the plant's units */
  double weight, rateWeight; /* on the scaled signal */
} Signal;

enum { SIGNAL_SIZE = sizeof(Signal) / sizeof(double) };

static inline double scaled(const Signal *signal, double value) {
  return (value - signal->offset) / signal->scale;
}

/* Infinite where it is none. */
static inline double scaledLimit(const Signal *signal, double limit) {
  return fabs(limit) < NO_LIMIT ? scaled(signal, limit) : limit * INFINITY;
}

static inline double unscaled(const Signal *signal, double value) {
  return signal->offset + signal->scale * value;
}

static inline double bounded(const Signal *signal, double value) {
  return value < signal->min ? signal->min : value > signal->max ? signal->max : value;
}

#endif
