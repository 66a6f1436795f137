/* A Gaussian on x = col(the regressor's outputs, d, amplitudes, theta), with the steps of the
 * Kalman filter. The load d adds to each one-step prediction, as does the periodic one that has
 * these amplitudes. Theta is the mismatch. */
#ifndef FILTER_STATE_H
#define FILTER_STATE_H

#include "../real.h"

typedef struct {
  size_t outputs, window, firstAmplitude, firstMismatch, size;
  Real *rows, *fresh; /* work space, which all states share */
} FilterSpace;

typedef struct {
  Real *weight; /* its probability among several */
  Real *x, *P;
} FilterState;

static void filterSpaceLayOut(FilterSpace *space, size_t outputs, size_t window, size_t amplitudes,
                              size_t mismatches, Arena *scratch);
static void filterStateLayOut(FilterState *estimate, const FilterSpace *space, Arena *state);

/* The plant rests at a measurement that has these variances. */
static void filterStateRest(const FilterSpace *space, FilterState b, const Real *y,
                            const Real *variances);

/* A mean one sample on, or without an offset a change of it. */
static void filterStateMoveOn(const FilterSpace *space, const Real *offset, const Real *A, Real *x);

/* One sample on, by the model y+ = offset + Ax. */
static void filterStatePredict(const FilterSpace *space, FilterState b, const Real *offset,
                               const Real *A);

static void filterStateWiden(const FilterSpace *space, FilterState b, Real factor,
                             const Real *covariance);

/* `spread` is the innovation's variance. Theta gets the share `learning` of its Kalman gain. */
static void filterStateMeasure(const FilterSpace *space, FilterState b, size_t output,
                               Real innovation, Real spread, Real learning);

static void filterStateCopy(const FilterSpace *space, FilterState from, FilterState to);

/* Becomes the Gaussian with the mean and covariance of the mixture of the two. */
static void filterStateAbsorb(const FilterSpace *space, FilterState b, FilterState other);

#endif
