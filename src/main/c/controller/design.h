/* A trained controller, as `rokdeepc export` stores it. With k the kernel's values at the centres,
 * it minimises, over the plan u of scaled inputs,
 *
 *   u'Ru + (terms in the last input) + (Bk - r)'Q(Bk - r) + k'Wk.
 *
 * The stored form is little-endian: a header, then doubles in the order in which design.c takes
 * them, then texts that each end with a zero byte. */
#ifndef DESIGN_H
#define DESIGN_H

#include "failure.h"
#include "symmetric.h"

typedef enum {
  KERNEL_GAUSSIAN,
  KERNEL_EXPONENTIAL,
  KERNEL_POLYNOMIAL,
  KERNEL_INPUT_LINEAR,
  KERNEL_LINEAR
} KernelType;

typedef struct {
  KernelType type;
  size_t degree;
  double parameter; /* sigma2, or the polynomial's offset */
} Kernel;

/* The controller sees (value - offset) / scale. */
typedef struct {
  double offset, scale;
} Scaling;

/* In the plant's units, but for the weight. A limit that is not set is the largest double. */
typedef struct {
  Scaling scaling;
  double min, max, maxRate;
  double resting; /* the offset, within the bounds */
  double firstMoveWeight;
} Input;

typedef struct {
  double filter, disturbance;
  double integral;    /* per sample */
  double shiftGrowth; /* the most by which the shift's size may grow in a sample */
  double largestShift;
} ObserverGains;

typedef struct {
  size_t inputCount, outputCount;
  size_t pastWindow, horizon, controlHorizon, inputDelay;
  size_t centreCount, maxIterations;
  size_t pastSize, planSize, predictionSize;
  double sampleTimeSeconds;
  double inputSpread; /* the deviation of the scaled training inputs */
  double tolerance;
  Kernel kernel;
  const Input *inputs;
  const Scaling *outputs;
  const ObserverGains *gains; /* one per output, or NULL without offset-free tracking */
  const double *R, *Q, *B;
  const double *centres; /* one per column: the past inputs, the past outputs, the plan */
  Symmetric W;           /* of size 0 when the method has none */
  const char *texts;
  size_t textCount;
} Design;

/* Checks the stored form and points into it. It must be aligned for doubles and outlive `design`.
 */
bool designRead(Design *design, const void *bytes, size_t size, Failure *failure);

static inline double scaled(Scaling scaling, double value) {
  return (value - scaling.offset) / scaling.scale;
}

#endif
