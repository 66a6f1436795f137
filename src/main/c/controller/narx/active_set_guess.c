#include "active_set_guess.h"

#include <math.h>

enum { MOST_GUESSES = 5 };

bool guessActiveSet(NewtonStep *n, double tolerance) {
  double *multipliers = n->multipliers;
  for (int guess = 0; guess < MOST_GUESSES; guess++) {
    for (size_t i = 0; i < n->count; i++) {
      const bool active =
          isfinite(n->excesses[i]) && (multipliers[i] > 0 || n->excesses[i] > tolerance);
      n->stiffnesses[i] = active ? 1 / softnessOf(n, i) : 0;
      n->pulls[i] = active ? multipliers[i] + n->stiffnesses[i] * residualOf(n, i) : 0;
    }
    if (!newtonStepFactor(n) || !newtonStepFind(n)) {
      return false;
    }
    newtonStepAdvance(n, 1);
    bool optimal = true;
    for (size_t i = 0; i < n->count; i++) {
      const bool held = n->stiffnesses[i] > 0;
      optimal = optimal && (held ? multipliers[i] >= 0 && fabs(residualOf(n, i)) <= tolerance
                                 : n->excesses[i] <= tolerance);
      multipliers[i] = held && multipliers[i] > 0 ? multipliers[i] : 0;
    }
    if (optimal) {
      return true;
    }
  }
  return false;
}
