#include "resonators.h"

#include "../linalg/vectors.h"

void resonatorsLayOut(Resonators *r, const ResonatorDesign *design, const Task *task,
                      Arena *state) {
  *r = (Resonators){.design = design, .task = task};
  r->signals = design->count == 0 ? 0 : task->outputCount + task->disturbanceCount;
  r->phasors = TAKE_ARRAY(state, r->signals * design->count, Phasor);
}

void resonatorsStart(Resonators *r) {
  for (size_t i = 0; i < r->signals * r->design->count; i++) {
    r->phasors[i] = (Phasor){0, 0};
  }
}

void resonatorsUpdate(Resonators *r, const Sample *sample) {
  const ResonatorDesign *d = r->design;
  const size_t p = r->task->outputCount;
  for (size_t s = 0; s < r->signals; s++) {
    Phasor *own = r->phasors + s * d->count;
    Real sum = 0;
    for (size_t h = 0; h < d->count; h++) {
      sum += turnPhasor(d->turns[h], &own[h]);
    }
    const Real error =
        s >= p ? d->quicker * (sample->laterDisturbance[s - p] - sample->disturbance[s - p] - sum)
        : sample->limited ? 0
                          : sample->target[s] - sample->output[s];
    for (size_t h = 0; h < d->count && isfinite(error); h++) {
      own[h].real = clamp(own[h].real + d->gain * error, -d->bound, d->bound);
    }
  }
}

void resonatorsCorrect(const Resonators *r, const Query *query) {
  const ResonatorDesign *d = r->design;
  const size_t p = r->task->outputCount, q = r->task->disturbanceCount;
  for (size_t s = 0; s < r->signals; s++) {
    for (size_t h = 0; h < d->count && (s < p || !query->foreseen[s - p]); h++) {
      Phasor ahead = r->phasors[s * d->count + h];
      if (s < p) {
        for (size_t i = s; i < r->task->predictionSize; i += p) {
          query->reference[i] += turnPhasor(d->turns[h], &ahead);
        }
      } else {
        Real moved = 0;
        for (size_t i = s - p + q; i < r->task->forecastSize; i += q) {
          moved += turnPhasor(d->turns[h], &ahead);
          query->forecast[i] += moved;
        }
      }
    }
    if (s >= p) {
      query->foreseen[s - p] = true;
    }
  }
}
