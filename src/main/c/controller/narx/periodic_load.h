/* The periodic part of a filter's load: a cos + b sin for each harmonic of each output. The
 * amplitudes follow d in a filter state. */
#ifndef PERIODIC_LOAD_H
#define PERIODIC_LOAD_H

#include "../estimate/resonators.h"
#include "filter_state.h"

typedef struct {
  Real resting, moving; /* added at every sample, and times the plant's activity */
  Real first;
} AmplitudeVariances;

typedef struct {
  size_t count;         /* of the harmonics; 0 for none */
  Real teachingSamples; /* after a start or a surprise */
  Real surprising;      /* the filter's distrust that counts as one */
  const Phasor *turns;  /* of each in one sample */
  const AmplitudeVariances *variances;
} PeriodicDesign;

typedef struct {
  const PeriodicDesign *design;
  const FilterSpace *space;
  Phasor *phases; /* of each harmonic, in the sample that has just ended */
  Real *sinceSurprise;
} PeriodicLoad;

static void periodicLayOut(PeriodicLoad *load, const PeriodicDesign *design,
                           const FilterSpace *space, Arena *state);
static void periodicStart(PeriodicLoad *load, FilterState estimate);

/* It explains a steady cycle as well as a mismatch does, whose estimate would drift on one. */
static bool periodicTeaches(PeriodicLoad *load, Real distrust);

/* Moves on by a sample, and adds itself to that sample's prediction and to its derivative A. */
static void periodicAdvance(PeriodicLoad *load, const Real *x, Real *next, Real *A);

static void periodicWiden(const PeriodicLoad *load, FilterState estimate, Real activity);

/* Writes its values over the horizon. */
static void periodicFill(const PeriodicLoad *load, const Real *x, size_t horizon, Real *loads);

#endif
