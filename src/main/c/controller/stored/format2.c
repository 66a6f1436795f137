/* Format 2, which the Java package org.rokdeepc.export writes in the same order. */
#include "design.h"

static HalfSpaces takeHalfSpaces(Reader *reader, size_t channels, size_t horizon) {
  const size_t count = takeCount(reader, 0, ROKDEEPC_CONSTRAINTS ? MOST_CENTRES : 0);
  const HalfSpaces constraints = {count, reader->next};
  for (size_t k = 0; k < count; k++) {
    const size_t size = takeCount(reader, 1, MOST_CENTRES);
    expect(reader, size == channels || (ROKDEEPC_WIDE_CONSTRAINTS && size == channels * horizon));
    takeMatrix(reader, 1 + size, 1);
  }
  return constraints;
}

static void takePredictive(Reader *reader, Design *d) {
  Task *task = &d->predictive.task;
  task->pastWindow = takeCount(reader, 1, MOST_STEPS);
  task->horizon = takeCount(reader, 1, MOST_STEPS);
  task->controlHorizon = takeCount(reader, 1, task->horizon);
  task->maxIterations = takeCount(reader, 1, MOST_ITERATIONS);
  task->firstMove = takeCount(reader, 0, 1);
  task->inputSpread = takeNumber(reader);
  task->outputSpread = takeNumber(reader);
  task->tolerance = takeNumber(reader);
  completeWindowSizes(d);
  task->onInputs.faces = takeHalfSpaces(reader, task->inputCount, task->horizon);
  task->onOutputs.faces = takeHalfSpaces(reader, task->outputCount, task->horizon);
  d->predictive.constants = takeMatrix(reader, task->disturbanceCount, 1);
  for (size_t c = 0; reader->valid && c < task->outputCount; c++) {
    const Signal *output = (const Signal *)d->tuning + task->inputCount + c;
    task->outputBoundCount += (output->min > -NO_LIMIT) + (output->max < NO_LIMIT);
  }
}

static void takeFeatures(Reader *reader, FeatureDesign *f) {
  f->type = (FeatureType)takeCount(reader, 0, FEATURES_KOOPMAN);
  f->size = takeCount(reader, TILE, MOST_CENTRES);
  f->degree = takeCount(reader, 0, MOST_STEPS);
  f->parameter = takeNumber(reader);
  expect(reader, f->size % TILE == 0);
  if (f->type < FEATURES_WINDOW) {
    f->centres = takeMatrix(reader, f->pastSize + f->planSize, f->size);
  } else {
    f->centres = takeMatrix(reader, f->degree, f->stateSize);
    expect(reader, f->stateSize <= f->size && affineFirstPlanned(f) + f->planSize <= f->size);
  }
}

static void takeDistance(Reader *reader, DataDistance *data, size_t size) {
  data->size = size;
  data->count = takeCount(reader, 1, MOST_CENTRES);
  data->factors = takeMatrix(reader, size, 1);
  data->windows = takeMatrix(reader, data->count, size);
}

static void takeWindowMethod(Reader *reader, Design *d) {
  const Task *task = &d->predictive.task;
  WindowDesign *w = &d->window;
  takePredictive(reader, d);
  takeFeatures(reader, &w->features);
  w->gains =
      takeCount(reader, 0, 1) ? TAKE_RECORDS(reader, task->outputCount, ObserverGains) : NULL;
  takeDistance(reader, &w->data, task->pastSize + task->planSize);
  w->model.B = takeMatrix(reader, task->predictionSize, w->features.size);
  w->model.slackSize = takeCount(reader, 0, task->predictionSize);
  w->model.L = takeMatrix(reader, w->model.slackSize, task->predictionSize);
  const size_t penalised = takeCount(reader, 0, 1) ? w->features.size : 0;
  w->model.W = symmetricOf(penalised, takeMatrix(reader, symmetricEntries(penalised), 1));
}

static void takeNarxModel(Reader *reader, NarxModel *model, const Task *task) {
  const size_t outputLags = takeCount(reader, 1, MOST_STEPS);
  const size_t inputLags = takeCount(reader, 2, MOST_STEPS);
  model->lags =
      lagsOf(task->outputCount, task->inputCount, task->disturbanceCount, outputLags, inputLags);
  model->kernels = takeCount(reader, 0, MOST_STEPS);
  model->linear = takeMatrix(reader, task->outputCount, model->lags.size);
  model->directions = takeMatrix(reader, model->lags.size, model->kernels);
  model->weights = takeMatrix(reader, task->outputCount, model->kernels);
}

static void takeNoiseModel(Reader *reader, NoiseModel *noise, const Lags *lags) {
  const size_t size = lags->firstInput + lags->outputs;
  noise->measurement = takeMatrix(reader, lags->outputs, 1);
  noise->activityWeights = takeMatrix(reader, lags->outputs + lags->inputs + lags->disturbances, 1);
  noise->stepRate = takeNumber(reader);
  noise->resting = takeMatrix(reader, size, size);
  noise->moving = takeMatrix(reader, size, size);
  noise->outputStep = takeMatrix(reader, size, size);
  noise->loadKinds = takeCount(reader, 1, MOST_STEPS);
  noise->loadSteps = takeMatrix(reader, noise->loadKinds * size, size);
  noise->constants = TAKE_RECORDS(reader, 1, FilterConstants);
  Trends *trends = &noise->trends;
  trends->count = lags->disturbances;
  trends->longest = takeCount(reader, 0, MOST_STEPS);
  trends->rows = reader->next;
  for (size_t c = 0; c < trends->count; c++) {
    takeCount(reader, 0, trends->longest);
    takeMatrix(reader, TREND_SIZE - 1 + trends->longest, 1);
  }
}

static void takeNarxMethod(Reader *reader, Design *d) {
  Task *task = &d->predictive.task;
  NarxDesign *narx = &d->narx;
  takePredictive(reader, d);
  task->bySample = true;
  takeNarxModel(reader, &narx->model, task);
  takeNoiseModel(reader, &narx->noise, &narx->model.lags);
  narx->planning.constants = TAKE_RECORDS(reader, 1, PlannerConstants);
  narx->planning.prices = takeMatrix(reader, task->outputCount, 1);
  const size_t features = narx->model.lags.size + narx->model.kernels;
  expect(reader, features <= MOST_CENTRES);
  narx->planning.leverage =
      takeMatrix(reader, reader->valid ? features * (features + 1) / 2 : 0, 1);
  task->pastSize = narx->model.lags.size + task->outputCount;
}

static void takePid(Reader *reader, Design *d) {
  d->pid.loopCount = takeCount(reader, 1, d->wiring.inputCount);
  d->pid.pairs = (const PidPair *)reader->next;
  for (size_t i = 0; i < d->pid.loopCount; i++) {
    takeCount(reader, 0, d->wiring.outputCount - 1);
    takeCount(reader, 0, d->wiring.inputCount - 1);
  }
  expect(reader, d->gainCount == d->pid.loopCount * PID_GAIN_COUNT);
}

void takeFormatTwo(Reader *reader, Design *d) {
  static void (*const TAKE_METHOD[METHOD_COUNT])(Reader *, Design *) = {
      [METHOD_WINDOW] = IF_BUILT(ROKDEEPC_WINDOW, takeWindowMethod),
      [METHOD_PID] = IF_BUILT(ROKDEEPC_PID, takePid),
      [METHOD_NARX] = IF_BUILT(ROKDEEPC_NARX, takeNarxMethod)};
  Wiring *wiring = &d->wiring;
  wiring->inputCount = takeCount(reader, 1, MOST_STEPS);
  wiring->outputCount = takeCount(reader, 1, MOST_STEPS);
  wiring->disturbanceCount = takeCount(reader, 0, MOST_STEPS);
  wiring->referenceRows = takeCount(reader, 1, MOST_STEPS);
  wiring->forecastRows = takeCount(reader, 1, MOST_STEPS);
  wiring->inputDelay = takeCount(reader, 0, MOST_STEPS);
  wiring->sampleTimeSeconds = takeNumber(reader);
  d->gainCount = takeCount(reader, 0, MOST_CENTRES);
  d->tuning = takeMatrix(reader, designTuningSize(d), 1);
  d->method = (MethodType)takeCount(reader, 0, METHOD_COUNT - 1);
  expect(reader, TAKE_METHOD[d->method] != NULL);
  if (reader->valid) {
    TAKE_METHOD[d->method](reader, d);
  }
}
