/* A Gaussian on x = col(the regressor's outputs, d, amplitudes, theta), with the steps of the
 * Kalman filter. The load d adds to each one-step prediction, as does the periodic one that has
 * these amplitudes. Theta is the mismatch. */
#ifndef BELIEF_H
#define BELIEF_H

#include "../real.h"

typedef struct {
  size_t outputs, window, firstAmplitude, firstMismatch, size;
  Real *rows, *fresh; /* work space, which all beliefs share */
} BeliefSpace;

typedef struct {
  Real *weight; /* its probability among several */
  Real *x, *P;
} Belief;

static void beliefSpaceLayOut(BeliefSpace *space, size_t outputs, size_t window, size_t amplitudes,
                              size_t mismatches, Arena *scratch);
static void beliefLayOut(Belief *belief, const BeliefSpace *space, Arena *state);

/* The plant rests at a measurement that has these variances. */
static void beliefRest(const BeliefSpace *space, Belief b, const Real *y, const Real *variances);

/* A mean one sample on, or without an offset a change of it. */
static void beliefMoveOn(const BeliefSpace *space, const Real *offset, const Real *A, Real *x);

/* One sample on, by the model y+ = offset + Ax. */
static void beliefPredict(const BeliefSpace *space, Belief b, const Real *offset, const Real *A);

static void beliefWiden(const BeliefSpace *space, Belief b, Real factor, const Real *covariance);

/* `spread` is the innovation's variance. Theta gets the share `learning` of its Kalman gain. */
static void beliefMeasure(const BeliefSpace *space, Belief b, size_t output, Real innovation,
                          Real spread, Real learning);

static void beliefCopy(const BeliefSpace *space, Belief from, Belief to);

/* Becomes the Gaussian with the mean and covariance of the mixture of the two. */
static void beliefAbsorb(const BeliefSpace *space, Belief b, Belief other);

#endif
