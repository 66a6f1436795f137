/* Format 3 is format 2, followed by sections for what only some controllers have. Each begins with
 * its type and its count of numbers. */
#include "design.h"

typedef enum {
  SECTION_MISMATCH,
  SECTION_PLAUSIBLE_JUMPS,
  SECTION_RESONATORS,
  SECTION_SCHEDULES,
  SECTION_CIRCLES,
  SECTION_BACK_OFF,
  SECTION_FEEDTHROUGH,
  SECTION_PERIODIC_LOAD,
  SECTION_REAL_TIME,
  SECTION_COUNT
} SectionType;

enum { MOST_COORDINATES = 8 };

static void takeMismatch(Reader *reader, Design *d) {
  const NarxModel *model = &d->narx.model;
  Mismatch *mismatch = &d->narx.mismatch;

  const size_t m = model->lags.inputs, p = model->lags.outputs;
  mismatch->tapRows = takeCount(reader, 1, MOST_COORDINATES);
  mismatch->length = takeCount(reader, 1, MOST_COORDINATES);
  mismatch->paceCount = takeCount(reader, 1, MOST_COORDINATES);
  mismatch->size = m * mismatch->tapRows + mismatch->paceCount;
  mismatch->taps = takeMatrix(reader, mismatch->tapRows, mismatch->length);
  mismatch->rest = takeMatrix(reader, m, 1);
  mismatch->paces = takeMatrix(reader, mismatch->paceCount * p, model->lags.size + model->kernels);
  mismatch->quiet = takeMatrix(reader, p, 1);
  mismatch->constants = TAKE_RECORDS(reader, 1, LearningConstants);
  d->predictive.task.pastSize = lengthened(&model->lags, mismatch).size + p + mismatch->size;
  d->estimateCount = 2 * m + 1;
}

static void takePlausibleJumps(Reader *reader, Design *d) {
  const size_t count = d->method == METHOD_PID ? d->pid.loopCount : d->wiring.outputCount;
  d->pid.plausibleJumps = d->predictive.plausibleJumps = takeMatrix(reader, count, 1);
}

static void takeResonators(Reader *reader, Design *d) {
  ResonatorDesign *r = &d->predictive.resonators;
  r->count = takeCount(reader, 1, MOST_STEPS);
  r->gain = takeNumber(reader);
  r->bound = takeNumber(reader);
  r->quicker = takeNumber(reader);
  r->turns = TAKE_RECORDS(reader, r->count, Phasor);
}

static void takeSchedules(Reader *reader, Design *d) {
  Task *task = &d->predictive.task;
  task->scheduleCount = takeCount(reader, 1, MOST_STEPS);
  task->schedules = (const Schedule *)reader->next;
  for (size_t i = 0; i < task->scheduleCount; i++) {
    takeCount(reader, 0, task->inputCount + task->outputCount - 1);
    takeCount(reader, 0, SCHEDULED_REFERENCE);
  }
}

static void takeCirclesOn(Reader *reader, Joining *side, size_t channels) {
  side->circleCount = takeCount(reader, 0, MOST_STEPS);
  side->circles = takeMatrix(reader, side->circleCount, 1 + 2 * channels);
}

static void takeCircles(Reader *reader, Design *d) {
  takeCirclesOn(reader, &d->predictive.task.onInputs, d->wiring.inputCount);
  takeCirclesOn(reader, &d->predictive.task.onOutputs, d->wiring.outputCount);
}

static void takeBackOff(Reader *reader, Design *d) {
  UncertaintyDesign *uncertainty = &d->narx.noise.uncertainty;
  d->narx.planning.backOff = takeNumber(reader);
  uncertainty->reach = takeCount(reader, 1, MOST_STEPS);
  uncertainty->rate = takeNumber(reader);
  uncertainty->mostSurprise = takeNumber(reader);
  uncertainty->firstShare = takeNumber(reader);
}

static void takeFeedthrough(Reader *reader, Design *d) {
  d->narx.noise.feedthrough = takeMatrix(reader, d->wiring.disturbanceCount, 1);
}

static void takePeriodicLoad(Reader *reader, Design *d) {
  PeriodicDesign *load = &d->narx.noise.periodic;
  load->count = takeCount(reader, 1, MOST_STEPS);
  load->teachingSamples = takeNumber(reader);
  load->surprising = takeNumber(reader);
  load->turns = TAKE_RECORDS(reader, load->count, Phasor);
  load->variances =
      TAKE_RECORDS(reader, 2 * load->count * d->wiring.outputCount, AmplitudeVariances);
}

static void takeRealTime(Reader *reader, Design *d) {
  (void)reader;
  d->narx.planning.isRealTime = true;
}

void takeFormatThree(Reader *reader, Design *d) {
  static void (*const TAKE_SECTION[SECTION_COUNT])(Reader *, Design *) = {
      [SECTION_MISMATCH] = IF_BUILT(ROKDEEPC_MISMATCH, takeMismatch),
      [SECTION_PLAUSIBLE_JUMPS] = takePlausibleJumps,
      [SECTION_RESONATORS] = IF_BUILT(ROKDEEPC_RESONATORS, takeResonators),
      [SECTION_SCHEDULES] = IF_BUILT(ROKDEEPC_SCHEDULES, takeSchedules),
      [SECTION_CIRCLES] = IF_BUILT(ROKDEEPC_CONSTRAINTS, takeCircles),
      [SECTION_BACK_OFF] = IF_BUILT(ROKDEEPC_BACK_OFF, takeBackOff),
      [SECTION_FEEDTHROUGH] = takeFeedthrough,
      [SECTION_PERIODIC_LOAD] = IF_BUILT(ROKDEEPC_RESONATORS, takePeriodicLoad),
      [SECTION_REAL_TIME] = takeRealTime};
  bool taken[SECTION_COUNT] = {false};
  takeFormatTwo(reader, d);
  while (reader->valid && reader->left > 0) {
    const size_t type = takeCount(reader, 0, SECTION_COUNT - 1);
    const size_t count = takeCount(reader, 0, reader->left), before = reader->left;
    const bool isForAll = type == SECTION_PLAUSIBLE_JUMPS || type == SECTION_RESONATORS;
    expect(reader, TAKE_SECTION[type] && !taken[type] && (isForAll || d->method == METHOD_NARX));
    taken[type] = true;
    if (reader->valid) {
      TAKE_SECTION[type](reader, d);
    }
    expect(reader, before - reader->left == count);
  }
  expect(reader, ROKDEEPC_ITERATIONS || d->method != METHOD_NARX || d->narx.planning.isRealTime);
}
