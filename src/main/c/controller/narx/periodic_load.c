#include "periodic_load.h"

#include "../linalg/vectors.h"

void periodicLayOut(PeriodicLoad *l, const PeriodicDesign *design, const FilterSpace *space,
                    Arena *state) {
  *l = (PeriodicLoad){.design = design, .space = space};
  l->phases = TAKE_ARRAY(state, design->count, Phasor);
  l->sinceSurprise = takeReals(state, 1);
}

bool periodicTeaches(PeriodicLoad *l, Real distrust) {
  *l->sinceSurprise = distrust > l->design->surprising
                          ? 0
                          : lesser(*l->sinceSurprise + 1, l->design->teachingSamples);
  return l->design->count == 0 || *l->sinceSurprise < l->design->teachingSamples;
}

void periodicStart(PeriodicLoad *l, FilterState estimate) {
  const FilterSpace *s = l->space;
  *l->sinceSurprise = 0;
  for (size_t h = 0; h < l->design->count; h++) {
    l->phases[h] = (Phasor){1, 0};
  }
  for (size_t i = s->firstAmplitude; i < s->firstMismatch; i++) {
    estimate.P[i * s->size + i] = l->design->variances[i - s->firstAmplitude].first;
  }
}

static size_t amplitudeOf(const PeriodicLoad *l, size_t output, size_t harmonic) {
  return l->space->firstAmplitude + 2 * (output * l->design->count + harmonic);
}

void periodicAdvance(PeriodicLoad *l, const Real *x, Real *next, Real *A) {
  for (size_t h = 0; h < l->design->count; h++) {
    Phasor *phase = &l->phases[h];
    turnPhasor(l->design->turns[h], phase);
    /* Rounding would otherwise change its length without end. */
    const Real length = squareRoot(phase->real * phase->real + phase->imaginary * phase->imaginary);
    *phase = (Phasor){phase->real / length, phase->imaginary / length};
    for (size_t o = 0; o < l->space->outputs; o++) {
      const size_t a = amplitudeOf(l, o, h);
      A[o * l->space->size + a] = phase->real;
      A[o * l->space->size + a + 1] = phase->imaginary;
      next[o] += x[a] * phase->real + x[a + 1] * phase->imaginary;
    }
  }
}

void periodicWiden(const PeriodicLoad *l, FilterState estimate, Real activity) {
  const FilterSpace *s = l->space;
  for (size_t i = s->firstAmplitude; i < s->firstMismatch; i++) {
    const AmplitudeVariances *added = &l->design->variances[i - s->firstAmplitude];
    estimate.P[i * s->size + i] += added->resting + activity * added->moving;
  }
}

void periodicFill(const PeriodicLoad *l, const Real *x, size_t horizon, Real *loads) {
  const size_t p = l->space->outputs;
  fill(horizon * p, 0, loads);
  for (size_t h = 0; h < l->design->count; h++) {
    Phasor ahead = l->phases[h];
    for (size_t k = 0; k < horizon; k++) {
      turnPhasor(l->design->turns[h], &ahead);
      for (size_t o = 0; o < p; o++) {
        const size_t a = amplitudeOf(l, o, h);
        loads[k * p + o] += x[a] * ahead.real + x[a + 1] * ahead.imaginary;
      }
    }
  }
}
