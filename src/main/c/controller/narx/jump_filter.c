#include "jump_filter.h"

/* This keeps the first hypothesis alive, for the others to be merged into. */
static const Real LEAST_WEIGHT = 1e-30;

static const Lags *lagsOfFilter(const JumpFilter *f) {
  return &f->step->lags;
}

static void publish(const JumpFilter *f, Real *state) {
  const Lags *lags = lagsOfFilter(f);
  copy(lags->firstInput, f->mixture.x, state);
  copy(lags->outputs, f->mixture.x + lags->firstInput, state + lags->size);
  copy(f->step->mismatch->size, f->mixture.x + f->space.firstMismatch,
       state + lags->size + lags->outputs);
}

static void restAt(JumpFilter *f, const Real *y) {
  filterStateRest(&f->space, f->mixture, y, f->noise->measurement);
  learningStart(&f->learning, y, f->mixture);
  periodicStart(&f->periodic, f->mixture);
  *f->mixture.weight = 1;
  for (size_t i = 0; i < HYPOTHESIS_COUNT; i++) {
    *f->hypotheses[i].weight = 0;
  }
  filterStateCopy(&f->space, f->mixture, f->hypotheses[0]);
  *f->turn = 0;
  *f->stepRate = greater(f->noise->stepRate, f->noise->constants->startDoubt);
  fill(f->space.outputs, 0, f->bias);
  fill(f->space.outputs, 0, f->surprise);
}

static void filterStart(void *self, const Sample *rest, Real *state) {
  JumpFilter *f = self;
  const Lags *lags = lagsOfFilter(f);
  for (size_t lag = 0; lag < lags->inputLags; lag++) {
    pushInputs(lags, state, rest->input);
    pushDisturbances(lags, state, rest->disturbance);
  }
  state[lags->size - 1] = 1;
  extrapolationStart(&f->extrapolation);
  uncertaintyStart(&f->uncertainty);
  restAt(f, rest->output);
  publish(f, state);
}

/* Of the signals whose newest values these are. */
static Real weighedChanges(size_t count, const Real *newest, const Real *weights) {
  Real sum = 0;
  for (size_t c = 0; c < count; c++) {
    const Real change = newest[c] - newest[c + count];
    sum += weights[c] * change * change;
  }
  return sum;
}

static void lineariseFilter(JumpFilter *f, const Real *state, bool frozen) {
  const Lags *lags = lagsOfFilter(f);
  const size_t p = lags->outputs, m = lags->inputs, window = lags->firstInput;
  const Real *weights = f->noise->activityWeights, *x = f->mixture.x;
  const size_t n = f->space.size, first = f->space.firstMismatch;
  copy(lags->size, state, f->step->v);
  adaptedSet(f->step, x + first);
  adaptedPredict(f->step);
  f->activity = weighedChanges(m, state + window, weights + p) +
                weighedChanges(lags->disturbances, state + lags->firstDisturbance, weights + p + m);
  for (size_t o = 0; o < p; o++) {
    adaptedLinearise(f->step, o, n, f->A + o * n);
    /* With theta taken as known, it is the filter of a controller that does not learn. */
    fill(frozen ? n - first : 0, 0, f->A + o * n + first);
    f->next[o] = f->step->inner.next[o] + x[window + o];
    f->offset[o] = f->next[o] - shortDot(n, f->A + o * n, x);
    const Real change = f->next[o] - state[o];
    f->activity += weights[o] * change * change;
  }
}

/* The oldest jump is merged into the past, and makes room for one that happens now. */
static void branch(JumpFilter *f) {
  const FilterSpace *space = &f->space;
  const NoiseModel *noise = f->noise;
  const size_t turn = (size_t)*f->turn, kind = turn % noise->loadKinds;
  const FilterState newest = f->hypotheses[2 + turn], shifted = f->hypotheses[1];
  filterStateAbsorb(space, f->hypotheses[0], newest);
  filterStateAbsorb(space, f->hypotheses[0], shifted);
  filterStateCopy(space, f->mixture, newest);
  filterStateWiden(space, newest, 1,
                   noise->loadSteps + kind * space->firstAmplitude * space->firstAmplitude);
  *newest.weight = *f->stepRate;
  filterStateCopy(space, f->mixture, shifted);
  filterStateWiden(space, shifted, 1, noise->outputStep);
  *shifted.weight = noise->constants->outputStepShare * noise->stepRate;
  *f->turn = (Real)((turn + 1) % JUMP_MEMORY);
  *f->stepRate = noise->stepRate;
}

/* A plant that has changed keeps surprising the filter. Taken for one load step after another, that
 * would drive the loop into oscillation, so it counts as model error instead. A lasting bias does
 * not: that is a load. */
static void noteSurprise(JumpFilter *f, const Real *y) {
  for (size_t o = 0; o < f->space.outputs; o++) {
    const Real innovation = y[o] - f->next[o];
    if (isfinite(innovation)) {
      f->bias[o] += f->noise->constants->biasRate * (innovation - f->bias[o]);
      const Real apart = innovation - f->bias[o];
      f->surprise[o] += f->noise->constants->surpriseRate * (apart * apart - f->surprise[o]);
    }
  }
}

/* The variance that is added to both the prediction and the measurement. */
static Real distrust(const JumpFilter *f, size_t output) {
  const FilterConstants *constants = f->noise->constants;
  const Real unusual =
      f->surprise[output] - constants->usualSurprise * f->noise->measurement[output];
  return unusual < 0 ? 0 : constants->distrust * unusual;
}

/* Takes a hypothesis through the sample, and returns the logarithm of its new weight. */
static Real filterHypothesis(JumpFilter *f, FilterState estimate, const Real *y) {
  const FilterSpace *space = &f->space;
  const NoiseModel *noise = f->noise;
  filterStatePredict(space, estimate, f->offset, f->A);
  learningWiden(&f->learning, estimate);
  periodicWiden(&f->periodic, estimate, f->activity);
  filterStateWiden(space, estimate, 1, noise->resting);
  filterStateWiden(space, estimate, f->activity, noise->moving);
  for (size_t o = 0; o < space->outputs; o++) {
    estimate.P[o * space->size + o] += distrust(f, o);
  }
  Real logWeight = 0, odds = *estimate.weight;
  for (size_t o = 0; o < space->outputs; o++) {
    if (isfinite(y[o])) {
      const Real innovation = y[o] - estimate.x[o];
      const Real spread =
          estimate.P[o * space->size + o] + (noise->measurement[o] + distrust(f, o));
      filterStateMeasure(space, estimate, o, innovation, spread, f->learning.share);
      logWeight -= innovation * innovation / (2 * spread);
      odds *= squareRoot(noise->measurement[o] / spread);
    }
  }
  learningConfine(&f->learning, estimate, f->mixture);
  return logWeight + logarithm(odds);
}

/* A NaN reaches all weights, and so the mixture's. */
static void reweigh(JumpFilter *f, const Real *logWeights) {
  Real best = -INFINITY, sum = 0;
  for (size_t i = 0; i < HYPOTHESIS_COUNT; i++) {
    best = greater(best, logWeights[i]);
  }
  for (size_t i = 0; i < HYPOTHESIS_COUNT; i++) {
    const Real weight = exponential(logWeights[i] - best);
    *f->hypotheses[i].weight = i == 0 && weight < LEAST_WEIGHT ? LEAST_WEIGHT : weight;
    sum += *f->hypotheses[i].weight;
  }
  for (size_t i = 0; i < HYPOTHESIS_COUNT; i++) {
    *f->hypotheses[i].weight /= sum;
  }
  filterStateCopy(&f->space, f->hypotheses[0], f->mixture);
  for (size_t i = 1; i < HYPOTHESIS_COUNT; i++) {
    filterStateAbsorb(&f->space, f->mixture, f->hypotheses[i]);
  }
}

static void filterUpdate(void *self, Sample *sample, Real *state) {
  JumpFilter *f = self;
  const Lags *lags = lagsOfFilter(f);
  pushInputs(lags, state, sample->input);
  pushDisturbances(lags, state, sample->disturbance);
  for (size_t c = 0; f->noise->feedthrough && c < lags->disturbances; c++) {
    if (f->noise->feedthrough[c] != 0) {
      state[lags->firstDisturbance + c] = sample->laterDisturbance[c];
    }
  }
  extrapolationRecord(&f->extrapolation, sample->disturbance);
  Real distrusted = 0;
  for (size_t o = 0; o < lags->outputs; o++) {
    distrusted += distrust(f, o) / f->noise->measurement[o];
  }
  const bool frozen = !periodicTeaches(&f->periodic, distrusted) || sample->frozen;
  lineariseFilter(f, state, frozen);
  if (ROKDEEPC_RESONATORS) {
    periodicAdvance(&f->periodic, f->mixture.x, f->next, f->A);
  }
  if (ROKDEEPC_BACK_OFF) {
    uncertaintyExpect(&f->uncertainty, f->mixture, f->next);
  }
  const bool complete = allFinite(lags->outputs, sample->output);
  learningPose(&f->learning, f->next, sample->target, distrusted,
               complete && !frozen && !sample->manual);
  branch(f);
  Real logWeights[HYPOTHESIS_COUNT];
  for (size_t i = 0; i < HYPOTHESIS_COUNT; i++) {
    const FilterState estimate = f->hypotheses[i];
    logWeights[i] =
        *estimate.weight > 0 ? filterHypothesis(f, estimate, sample->output) : -INFINITY;
  }
  noteSurprise(f, sample->output);
  reweigh(f, logWeights);
  if (ROKDEEPC_BACK_OFF) {
    uncertaintyRevise(&f->uncertainty, f->mixture, f->next, f->A, sample->output);
  }
  /* After a wild reading the weights may overflow although the mean does not. */
  const bool sound = allFinite(f->space.size, f->mixture.x) && isfinite(*f->mixture.weight);
  if (!sound && complete) {
    restAt(f, sample->output);
  }
  publish(f, state);
}

static void filterCorrect(void *self, const Query *query) {
  JumpFilter *f = self;
  const size_t horizon = f->extrapolation.horizon, q = lagsOfFilter(f)->disturbances;
  extrapolationFill(&f->extrapolation, query);
  for (size_t i = 0; f->noise->feedthrough && i + q < horizon * q; i++) {
    query->forecast[i] = query->forecast[f->noise->feedthrough[i % q] != 0 ? i + q : i];
  }
  if (ROKDEEPC_BACK_OFF) {
    uncertaintyFill(&f->uncertainty, horizon, query->deviations);
  }
  if (ROKDEEPC_RESONATORS) {
    periodicFill(&f->periodic, f->mixture.x, horizon, query->loads);
  }
}

/* It learns from the plant alone. */
static void filterForget(void *self) {
  (void)self;
}

Estimator filterLayOut(JumpFilter *f, const NoiseModel *noise, AdaptedStep *step, size_t horizon,
                       Arena *state, Arena *scratch) {
  const Lags *lags = &step->lags;
  f->noise = noise;
  f->step = step;
  filterSpaceLayOut(&f->space, lags->outputs, lags->firstInput,
                    2 * noise->periodic.count * lags->outputs, step->mismatch->size, scratch);
  periodicLayOut(&f->periodic, &noise->periodic, &f->space, state);
  uncertaintyLayOut(&f->uncertainty, &noise->uncertainty, &f->space, noise->measurement, state,
                    scratch);
  learningLayOut(&f->learning, step->mismatch, &f->space, state);
  for (size_t i = 0; i < HYPOTHESIS_COUNT; i++) {
    filterStateLayOut(&f->hypotheses[i], &f->space, state);
  }
  filterStateLayOut(&f->mixture, &f->space, state);
  extrapolationLayOut(&f->extrapolation, &noise->trends, horizon, state, scratch);
  f->bias = takeReals(state, lags->outputs);
  f->surprise = takeReals(state, lags->outputs);
  f->turn = takeReals(state, 1);
  f->stepRate = takeReals(state, 1);
  f->offset = takeReals(scratch, lags->outputs);
  f->next = takeReals(scratch, lags->outputs);
  f->A = takeReals(scratch, lags->outputs * f->space.size);
  return (Estimator){f, filterStart, filterUpdate, filterCorrect, filterForget};
}
