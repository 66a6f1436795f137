/* Format 1 has a kernel method without output limits. Its slack is folded into a full Q. */
#include "design.h"

typedef struct {
  Real offset, scale, min, max, maxRate, resting, firstMoveWeight;
} FormatOneInput;

void takeFormatOne(Reader *reader, Design *d) {
  Task *task = &d->predictive.task;
  FeatureDesign *features = &d->window.features;
  const size_t m = d->wiring.inputCount = takeCount(reader, 1, MOST_STEPS);
  const size_t p = d->wiring.outputCount = takeCount(reader, 1, MOST_STEPS);
  d->wiring.referenceRows = d->wiring.forecastRows = 1;
  task->pastWindow = takeCount(reader, 1, MOST_STEPS);
  task->horizon = takeCount(reader, 1, MOST_STEPS);
  task->controlHorizon = takeCount(reader, 1, task->horizon);
  d->wiring.inputDelay = takeCount(reader, 0, MOST_STEPS);
  const size_t size = features->size = takeCount(reader, TILE, MOST_CENTRES);
  task->maxIterations = takeCount(reader, 1, MOST_ITERATIONS);
  d->wiring.sampleTimeSeconds = takeNumber(reader);
  task->inputSpread = takeNumber(reader);
  task->tolerance = takeNumber(reader);
  features->type = (FeatureType)takeCount(reader, 0, FEATURES_LINEAR);
  features->degree = takeCount(reader, 0, MOST_STEPS);
  features->parameter = takeNumber(reader);
  completeWindowSizes(d);
  expect(reader, size % TILE == 0);

  const FormatOneInput *inputs = TAKE_RECORDS(reader, m, FormatOneInput);
  d->formatOneSignals = (const Real *)inputs;
  for (size_t c = 0; inputs && c < m; c++) {
    task->firstMove = task->firstMove || inputs[c].firstMoveWeight > 0;
  }
  takeMatrix(reader, p, 2); /* the outputs' offsets and scales, which follow the inputs */
  d->window.gains = takeCount(reader, 0, 1) ? TAKE_RECORDS(reader, p, ObserverGains) : NULL;
  d->formatOneR = takeMatrix(reader, task->planSize, task->planSize);
  task->fullQ = takeMatrix(reader, task->predictionSize, task->predictionSize);
  d->window.model.B = takeMatrix(reader, task->predictionSize, size);
  features->centres = takeMatrix(reader, task->pastSize + task->planSize, size);
  const size_t penalised = takeCount(reader, 0, 1) ? size : 0;
  d->window.model.W = symmetricOf(penalised, takeMatrix(reader, symmetricEntries(penalised), 1));
}

/* The inputs' weights are read from R, in its row for the last sample. */
Signal signalOfFormatOne(const Design *d, size_t c) {
  const size_t m = d->wiring.inputCount, n = d->predictive.task.planSize;
  const FormatOneInput *inputs = (const FormatOneInput *)d->formatOneSignals;
  if (c >= m) {
    const Real *y = (const Real *)(inputs + m) + 2 * (c - m);
    return (Signal){y[0], y[1], -NO_LIMIT, NO_LIMIT, NO_LIMIT, 0, 0};
  }
  const FormatOneInput *u = &inputs[c];
  const Real *diagonal = d->formatOneR + (n - m + c) * (n + 1);
  const Real rate = n > m ? -*(diagonal - m) : u->firstMoveWeight;
  return (Signal){u->offset, u->scale, u->min, u->max, u->maxRate, *diagonal - rate, rate};
}
