#include "active_set_guess.h"

enum { MOST_GUESSES = 5 };

void holdActiveSet(NewtonStep *n, Real tolerance, Real pace) {
  for (size_t i = 0; i < n->count; i++) {
    const bool active =
        (n->multipliers[i] > 0 || n->excesses[i] > tolerance) && isfinite(n->excesses[i]);
    n->stiffnesses[i] = active ? (isSoftRow(n, i) ? pace : 1) / softnessOf(n, i) : 0;
    n->pulls[i] = active ? n->multipliers[i] + n->stiffnesses[i] * residualOf(n, i) : 0;
  }
}

bool followActiveSet(NewtonStep *n, Real tolerance) {
  newtonStepAdvance(n, 1);
  bool optimal = true;
  for (size_t i = 0; i < n->count; i++) {
    const bool held = n->stiffnesses[i] > 0, passed = !held && n->excesses[i] > tolerance;
    const Real multiplier = n->multipliers[i];
    optimal = optimal && !passed &&
              (!held || (multiplier >= 0 && magnitude(residualOf(n, i)) <= tolerance));
    /* The least multiplier marks a limit that the next guess is to hold. */
    n->multipliers[i] = passed ? FLT_MIN : held && multiplier > 0 ? multiplier : 0;
  }
  return optimal;
}

bool guessActiveSet(NewtonStep *n, Real tolerance) {
  for (int guess = 0; guess < MOST_GUESSES; guess++) {
    holdActiveSet(n, tolerance, 1);
    if (!newtonStepFactor(n) || !newtonStepFind(n)) {
      return false;
    }
    if (followActiveSet(n, tolerance)) {
      return true;
    }
  }
  return false;
}
