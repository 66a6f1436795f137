/* The internal model of periodic signals, with a resonator for each harmonic of each signal. An
 * output's integrate the error at their frequencies, and add sines to the reference over the
 * horizon. A measured disturbance's follow its changes, and carry them on. */
#ifndef RESONATORS_H
#define RESONATORS_H

#include "../problem/task.h"
#include "../real.h"
#include "estimator.h"

typedef struct {
  Real real, imaginary;
} Phasor;

typedef struct {
  size_t count;        /* of the harmonics; 0 for none */
  Real gain, bound;    /* on an error, and on an amplitude */
  Real quicker;        /* a disturbance's gain over an output's */
  const Phasor *turns; /* of each harmonic in one sample */
} ResonatorDesign;

typedef struct {
  const ResonatorDesign *design;
  const Task *task;
  size_t signals;
  Phasor *phasors; /* by output, then disturbance, and by harmonic */
} Resonators;

/* Moves a phasor on by a sample, and returns its real part. */
static inline Real turnPhasor(Phasor by, Phasor *x) {
  *x = (Phasor){by.real * x->real - by.imaginary * x->imaginary,
                by.imaginary * x->real + by.real * x->imaginary};
  return x->real;
}

static void resonatorsLayOut(Resonators *r, const ResonatorDesign *design, const Task *task,
                             Arena *state);
static void resonatorsStart(Resonators *r);

/* Takes up the sample that has just ended. An error that a limit may have caused is left. */
static void resonatorsUpdate(Resonators *r, const Sample *sample);

/* Adds to the reference, and forecasts the disturbances that have no forecast. */
static void resonatorsCorrect(const Resonators *r, const Query *query);

#endif
