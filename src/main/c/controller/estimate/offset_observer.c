#include "offset_observer.h"

#include "../linalg/vectors.h"

static void observerStart(void *self, const Sample *rest, Real *past) {
  OffsetObserver *o = self;
  o->window.start(o->window.self, rest, past);
}

/* Integrates by how much the prediction fell short of the reference. */
static void integrateShortfall(OffsetObserver *o, size_t c, Real shortfall, bool limited) {
  const ObserverGains *gains = &o->gains[c];
  const Real growth = limited ? 0 : gains->shiftGrowth;
  const Real s = o->shift[c];
  const Real moved =
      clamp(s + gains->shiftRate * shortfall, lesser(s, 0) - growth, greater(s, 0) + growth);
  if (isfinite(shortfall)) {
    o->shift[c] = clamp(moved, -gains->largestShift, gains->largestShift);
  }
}

static void observerUpdate(void *self, Sample *sample, Real *past) {
  OffsetObserver *o = self;
  for (size_t c = 0; c < o->task->outputCount; c++) {
    sample->output[c] -= o->disturbance[c];
    const Real predicted = sample->predicted[c], error = sample->output[c] - predicted;
    if (isfinite(error)) {
      integrateShortfall(o, c, sample->target[c] - o->disturbance[c] - predicted, sample->limited);
      o->disturbance[c] += o->gains[c].disturbance * error;
      sample->output[c] = predicted + o->gains[c].filter * error;
    }
  }
  o->window.update(o->window.self, sample, past);
}

static void observerCorrect(void *self, const Query *query) {
  OffsetObserver *o = self;
  o->window.correct(o->window.self, query);
  for (size_t i = 0; i < o->task->predictionSize; i++) {
    query->disturbance[i] = o->disturbance[i % o->task->outputCount];
    query->reference[i] += o->shift[i % o->task->outputCount] - query->disturbance[i];
  }
}

static void observerForget(void *self) {
  OffsetObserver *o = self;
  fill(o->task->outputCount, 0, o->disturbance);
  fill(o->task->outputCount, 0, o->shift);
}

Estimator observerLayOut(OffsetObserver *o, const Task *task, Estimator window,
                         const ObserverGains *gains, Arena *state) {
  *o = (OffsetObserver){.task = task, .window = window, .gains = gains};
  o->disturbance = takeReals(state, task->outputCount);
  o->shift = takeReals(state, task->outputCount);
  return (Estimator){o, observerStart, observerUpdate, observerCorrect, observerForget};
}
