/* Decides when and how fast a filter may change theta. It changes only while the plant moves: at
 * rest the loop passes nothing but noise, from which it would drift. */
#ifndef LEARNING_H
#define LEARNING_H

#include <stdbool.h>

#include "adapted_step.h"
#include "filter_state.h"

typedef struct {
  const Mismatch *mismatch;
  const FilterSpace *space;
  Real *mean, *meanTarget, *movement, *swing; /* these last from one sample to the next */
  Real share; /* of its Kalman gain, which theta gets in this sample */
  Real wander;
} Learning;

static void learningLayOut(Learning *learning, const Mismatch *mismatch, const FilterSpace *space,
                           Arena *state);

/* The plant rests at y, and may differ from its model in any way. */
static void learningStart(Learning *learning, const Real *y, FilterState estimate);

/* Takes up a sample. `distrust` is the filter's, over the noise and summed over the outputs. */
static void learningPose(Learning *learning, const Real *predicted, const Real *target,
                         Real distrust, bool allowed);

/* No variance ever exceeds 1, so a long rest cannot end in a burst. */
static void learningWiden(const Learning *learning, FilterState estimate);

/* Keeps theta within its bounds, or at its last value while nothing is learned. */
static void learningConfine(const Learning *learning, FilterState estimate, FilterState last);

#endif
