#include "past_window.h"

#include "../linalg/vectors.h"

static void advanceWindow(const Task *task, const Sample *sample, Real *past) {
  const size_t split = task->firstPastOutput;
  shiftIn(split, past, task->inputCount, sample->input);
  shiftIn(split, past, task->disturbanceCount, sample->disturbance);
  shiftIn(task->stateSize - split, past + split, task->outputCount, sample->output);
}

/* The inputs start at their offsets, unless the plant is known to have had others. */
static void pastWindowStart(void *self, const Sample *rest, Real *past) {
  const Task *task = ((PastWindow *)self)->task;
  const size_t causes = task->inputCount + task->disturbanceCount;
  for (size_t t = 0; t < task->pastWindow; t++) {
    advanceWindow(task, rest, past);
  }
  for (size_t t = 0; !rest->overridden && t < task->pastWindow; t++) {
    fill(task->inputCount, 0, past + t * causes);
  }
}

/* A missing measurement is replaced by its prediction, or else by the one before. */
static void pastWindowUpdate(void *self, Sample *sample, Real *past) {
  const Task *task = ((PastWindow *)self)->task;
  const Real *latest = past + task->stateSize - task->outputCount;
  for (size_t c = 0; c < task->outputCount; c++) {
    if (!isfinite(sample->output[c])) {
      sample->output[c] = isfinite(sample->predicted[c]) ? sample->predicted[c] : latest[c];
    }
  }
  advanceWindow(task, sample, past);
}

static void pastWindowCorrect(void *self, const Query *query) {
  const Task *task = ((PastWindow *)self)->task;
  copy(task->forecastSize, query->forecast, query->past + task->stateSize);
}

static void pastWindowForget(void *self) {
  (void)self;
}

Estimator pastWindowOf(PastWindow *window, const Task *task) {
  window->task = task;
  return (Estimator){window, pastWindowStart, pastWindowUpdate, pastWindowCorrect,
                     pastWindowForget};
}
