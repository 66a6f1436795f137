/* A Gaussian on x = col(the regressor's outputs, d, amplitudes, theta), with the steps of the
 * Kalman filter. The load d adds to each one-step prediction, as does the periodic one that has
 * these amplitudes. Theta is the mismatch. */
#ifndef BELIEF_H
#define BELIEF_H

#include "../arena.h"

typedef struct {
  size_t outputs, window, firstAmplitude, firstMismatch, size;
  double *rows, *fresh; /* work space, which all beliefs share */
} BeliefSpace;

typedef struct {
  double *weight; /* its probability among several */
  double *x, *P;
} Belief;

static void beliefSpaceLayOut(BeliefSpace *space, size_t outputs, size_t window, size_t amplitudes,
                              size_t mismatches, Arena *scratch);
static void beliefLayOut(Belief *belief, const BeliefSpace *space, Arena *state);

/* The plant rests at a measurement that has these variances. */
static void beliefRest(const BeliefSpace *space, Belief b, const double *y,
                       const double *variances);

/* A mean one sample on, or without an offset a change of it. */
static void beliefMoveOn(const BeliefSpace *space, const double *offset, const double *A,
                         double *x);

/* One sample on, by the model y+ = offset + Ax. */
static void beliefPredict(const BeliefSpace *space, Belief b, const double *offset,
                          const double *A);

static void beliefWiden(const BeliefSpace *space, Belief b, double factor,
                        const double *covariance);

/* `spread` is the innovation's variance. Theta gets the share `learning` of its Kalman gain. */
static void beliefMeasure(const BeliefSpace *space, Belief b, size_t output, double innovation,
                          double spread, double learning);

static void beliefCopy(const BeliefSpace *space, Belief from, Belief to);

/* Becomes the Gaussian with the mean and covariance of the mixture of the two. */
static void beliefAbsorb(const BeliefSpace *space, Belief b, Belief other);

#endif
