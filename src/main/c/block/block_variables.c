#include "block_variables.h"

#include <string.h>

static size_t place(Places *places, size_t count) {
  places->count += count;
  return places->count - count;
}

Places placesOf(const Design *design) {
  const Wiring *wiring = &design->wiring;
  const size_t m = wiring->inputCount, p = wiring->outputCount;
  Places at = {.count = 0};
  at.measured = place(&at, p);
  at.reference = place(&at, p);
  at.input = place(&at, m);
  at.enable = place(&at, 1);
  at.status = place(&at, 1);
  at.iterations = place(&at, 1);
  at.sampleTime = place(&at, 1);
  at.inputDelay = place(&at, 1);
  at.dataDistance = place(&at, 1);
  at.predicted = place(&at, p);
  at.applied = place(&at, m);
  at.laterReferences = place(&at, (wiring->referenceRows - 1) * p);
  at.disturbances = place(&at, wiring->forecastRows * wiring->disturbanceCount);
  at.useApplied = place(&at, 1);
  at.rideThrough = place(&at, 1);
  at.tuning = place(&at, designTuningSize(design));
  at.adapt = place(&at, design->estimateCount > 0);
  at.estimates = place(&at, design->estimateCount);
  at.scheduled = place(&at, designScheduledSize(design));
  at.memory = place(&at, ROKDEEPC_SINGLE_PRECISION);
  return at;
}

static Variable variableOf(Type type, Access access, double start) {
  return (Variable){.type = type, .access = access, .start = start, .min = -INFINITY};
}

/* So many samples of these signals, which start at their offsets. */
static void describeSignals(const Signal *signals, size_t count, size_t samples, Access access,
                            Variable *variables) {
  for (size_t k = 0; k < count * samples; k++) {
    variables[k] = variableOf(TYPE_REAL, access, signals[k % count].offset);
  }
}

static void nameVariables(const Design *design, Places at, Variable *variables) {
  const char *text = design->texts;
  for (size_t k = 0; k < at.count && k + 1 < design->textCount; k++) {
    text += strlen(text) + 1;
    variables[k].name = *text ? text : NULL;
  }
  /* A disturbance without a forecast is held. */
  for (size_t k = at.disturbances; k < at.useApplied; k++) {
    variables[k].start = variables[k].name ? variables[k].start : NAN;
  }
}

void describeVariables(const Design *design, const Real *tuning, Variable *variables) {
  const Wiring *wiring = &design->wiring;
  const size_t m = wiring->inputCount, p = wiring->outputCount;
  const Signal *u = (const Signal *)tuning, *y = u + m, *w = y + p;
  const Places at = placesOf(design);
  describeSignals(y, p, 1, SET_ANY_TIME, variables + at.measured);
  describeSignals(y, p, 1, SET_ANY_TIME, variables + at.reference);
  describeSignals(u, m, 1, SET_NEVER, variables + at.input);
  variables[at.enable] = variableOf(TYPE_BOOLEAN, SET_ANY_TIME, true);
  variables[at.status] = variableOf(TYPE_INTEGER, SET_NEVER, OUTCOME_NONE);
  variables[at.iterations] = variableOf(TYPE_INTEGER, SET_NEVER, 0);
  variables[at.sampleTime] = variableOf(TYPE_REAL, SET_BEFORE_START, design->sampleTimeSeconds);
  variables[at.inputDelay] = variableOf(TYPE_INTEGER, SET_BEFORE_START, (double)wiring->inputDelay);
  variables[at.dataDistance] = variableOf(TYPE_REAL, SET_NEVER, 0);
  describeSignals(y, p, 1, SET_NEVER, variables + at.predicted);
  describeSignals(u, m, 1, SET_ANY_TIME, variables + at.applied);
  describeSignals(y, p, wiring->referenceRows - 1, SET_ANY_TIME, variables + at.laterReferences);
  describeSignals(w, wiring->disturbanceCount, wiring->forecastRows, SET_ANY_TIME,
                  variables + at.disturbances);
  variables[at.useApplied] = variableOf(TYPE_BOOLEAN, SET_ANY_TIME, false);
  variables[at.rideThrough] = variableOf(TYPE_BOOLEAN, SET_ANY_TIME, false);
  for (size_t k = at.tuning; k < at.adapt; k++) {
    variables[k] = variableOf(TYPE_REAL, SET_ANY_TIME, tuning[k - at.tuning]);
  }
  for (size_t k = at.scheduled; k < at.count; k++) {
    variables[k] = k < at.memory ? variableOf(TYPE_REAL, SET_ANY_TIME, NO_LIMIT)
                                 : variableOf(TYPE_INTEGER, SET_NEVER, 0);
  }
  for (size_t k = at.adapt; k < at.scheduled; k++) {
    variables[k] = k < at.estimates ? variableOf(TYPE_BOOLEAN, SET_ANY_TIME, true)
                                    : variableOf(TYPE_REAL, SET_NEVER, 0);
  }
  nameVariables(design, at, variables);
}
