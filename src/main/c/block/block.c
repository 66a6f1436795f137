/* The controller as the model behind an FMU: when it takes its samples. */
#include <stdlib.h>

#include "../embedded/layout.h"
#include "block_variables.h"
#include "resources.h"

static const char RESOURCE[] = "controller.bin";

/* Masters sum or round their times. Within this share of a sample, a time is a sample instant. */
static const double SLACK_PER_SAMPLE = 1e-3;

/* Kept as doubles, in the model's private memory. */
typedef struct {
  double samplesTaken;
  double sampledStartValues; /* whether the first sample saw nothing but start values */
  double inputWasRead;       /* whether the importer has read an input of the latest sample */
  double distanceIsStale;
  double hasWarned;
} Sampling;

typedef struct {
  void *stored;
  Design design;
  Places at;
  Variable *variables;
  double *scratch;
  const double *attachedTo;
  Sampling *sampling;
  Real *rounded; /* the variables, in the controller's precision */
  Real *reference;
  size_t embeddedBytes;
  Controller controller;
} Block;

/* The controller's state is the model's private memory, so saved states include it. */
static void layOut(Block *block, Arena *values, Arena *scratch) {
  const Wiring *wiring = &block->design.wiring;
  block->attachedTo = arenaTake(values, block->at.count);
  block->rounded = takeReals(scratch, block->at.count);
  block->sampling = TAKE_ARRAY(values, 1, Sampling);
  block->reference = takeReals(scratch, wiring->referenceRows * wiring->outputCount);
  controllerLayOut(&block->controller, &block->design,
                   block->rounded ? block->rounded + block->at.tuning : NULL, values, scratch);
}

static Block *attach(const Model *model, double *values) {
  Block *block = model->data;
  if (block->attachedTo != values) {
    layOut(block, &(Arena){.block = values}, &(Arena){.block = block->scratch});
  }
  return block;
}

/* Limits are checked when they are used, since a host may set a new pair in either order. */
static bool takeVariables(Block *block, const double *values, Failure *failure) {
  for (size_t k = 0; k < block->at.count; k++) {
    block->rounded[k] = (Real)values[k];
  }
  size_t signal = 0;
  const char *fault = controllerCheckTuning(&block->controller, &signal);
  if (!fault) {
    return true;
  }
  const size_t m = block->design.wiring.inputCount;
  const size_t reference = signal < m ? block->at.input + signal : block->at.measured + signal - m;
  const char *name = block->variables[reference].name;
  return fail(failure, "%.200s: %s", name ? name : RESOURCE, fault);
}

/* An importer may hand a start value back, perhaps rounded. No other can be honoured. */
static bool checkConstant(const Block *block, double *values, size_t reference, Failure *failure) {
  const Variable *constant = &block->variables[reference];
  if (fabs(values[reference] - constant->start) > SLACK_PER_SAMPLE * constant->start) {
    return fail(failure,
                "expected %s to stay %.9g, as trained, but got %.9g. Export the block again",
                constant->name, constant->start, values[reference]);
  }
  values[reference] = constant->start;
  return true;
}

static void show(size_t count, const Real *answer, double *values) {
  for (size_t k = 0; k < count; k++) {
    values[k] = answer[k];
  }
}

static void showOutputs(const Block *block, double *values) {
  const Loop *loop = &block->controller.loop;
  show(loop->wiring->inputCount, loop->input, values + block->at.input);
  show(loop->wiring->outputCount, loop->predicted, values + block->at.predicted);
  show(block->design.estimateCount, loop->estimates, values + block->at.estimates);
  values[block->at.status] = *loop->status;
  values[block->at.iterations] = *loop->iterations;
}

bool modelInitialize(const Model *model, double *values, Failure *failure) {
  Block *block = attach(model, values);
  /* Format 1 has fewer variables, and the FMI layer starts only those. */
  for (size_t k = model->variableCount; k < block->at.count; k++) {
    values[k] = block->variables[k].start;
  }
  if (!takeVariables(block, values, failure) ||
      !checkConstant(block, values, block->at.sampleTime, failure) ||
      !checkConstant(block, values, block->at.inputDelay, failure)) {
    return false;
  }
  for (size_t k = block->at.memory; k < block->at.count; k++) {
    values[k] = (double)block->embeddedBytes;
  }
  *block->sampling = (Sampling){.samplesTaken = 0};
  controllerStart(&block->controller);
  showOutputs(block, values);
  return true;
}

/* The outputs change at samples alone. */
void modelObserve(const Model *model, double *values) {
  (void)model, (void)values;
}

static bool takeSample(Block *block, double *values, Failure *failure) {
  if (!takeVariables(block, values, failure)) {
    return false;
  }
  const Places *at = &block->at;
  const size_t p = block->design.wiring.outputCount;
  const Real *given = block->rounded;
  copy(p, given + at->reference, block->reference);
  copy(at->disturbances - at->laterReferences, given + at->laterReferences, block->reference + p);
  const Reading reading = {.measured = given + at->measured,
                           .reference = block->reference,
                           .disturbances = given + at->disturbances,
                           .scheduled = given + at->scheduled,
                           .applied = values[at->useApplied] != 0 ? given + at->applied : NULL,
                           .enabled = values[at->enable] != 0,
                           .frozen = at->estimates > at->adapt && values[at->adapt] == 0};
  controllerStep(&block->controller, &reading);
  showOutputs(block, values);
  block->sampling->samplesTaken += 1;
  block->sampling->inputWasRead = false;
  block->sampling->distanceIsStale = true;
  return true;
}

static double nextSample(const Block *block) {
  return block->sampling->samplesTaken * block->design.sampleTimeSeconds;
}

static double sampleSlack(const Block *block) {
  return SLACK_PER_SAMPLE * block->design.sampleTimeSeconds;
}

/* Takes each sample whose instant lies before the end, with the inputs as they are. */
static bool sampleUntil(Block *block, double *values, double end, Failure *failure) {
  while (nextSample(block) < end) {
    if (!takeSample(block, values, failure)) {
      return false;
    }
  }
  return true;
}

static void warnOfMissedInstant(Block *block, const char *remedy, Failure *failure) {
  if (block->sampling->hasWarned == 0) {
    block->sampling->hasWarned = failure->warns = true;
    fail(failure,
         "a step passed over a sample instant, so the block read its inputs at another "
         "time and controls worse. %s the sample time of %.9g s",
         remedy, block->design.sampleTimeSeconds);
  }
}

bool modelStep(const Model *model, double *values, double from, double to, Failure *failure) {
  Block *block = attach(model, values);
  const double slack = sampleSlack(block);
  if (!sampleUntil(block, values, from + fmin(slack, 0.5 * (to - from)), failure)) {
    return false;
  }
  if (nextSample(block) < to - slack) {
    warnOfMissedInstant(block, "Use a communication step that divides", failure);
  }
  return sampleUntil(block, values, to - slack, failure);
}

/* Of the signals alone: parameters and switches are set before any event. */
static bool hasStartValues(const Block *block, const double *values) {
  for (size_t k = 0; k < block->at.useApplied; k++) {
    const Variable *variable = &block->variables[k];
    const bool isSignal =
        variable->name && variable->access == SET_ANY_TIME && variable->type == TYPE_REAL;
    if (isSignal && values[k] != variable->start) {
      return false;
    }
  }
  return true;
}

/* Some importers handle the first event before they set the signals, and another at the same
 * instant. The first sample is then taken anew: if it saw start values alone, or its input went
 * unread. No other is, or a plant that passes its input straight through would answer the sample
 * within it. */
static bool handleSampleEvent(const Model *model, double *values, double now, double *next,
                              Failure *failure) {
  Block *block = attach(model, values);
  const double slack = sampleSlack(block);
  const Sampling *sampling = block->sampling;
  const bool premature = now < slack && sampling->samplesTaken == 1 &&
                         (sampling->sampledStartValues != 0 || sampling->inputWasRead == 0);
  if (premature && !modelInitialize(model, values, failure)) {
    return false;
  }
  if (nextSample(block) < now - slack) {
    warnOfMissedInstant(block, "Use a solver that stops at time events, or a step that divides",
                        failure);
  }
  if (sampling->samplesTaken == 0) {
    block->sampling->sampledStartValues = hasStartValues(block, values);
  }
  if (!sampleUntil(block, values, now + slack, failure)) {
    return false;
  }
  *next = nextSample(block);
  return true;
}

/* A limit may be infinite. An input may be anything if the user has asked for that. */
static bool admitsValue(const Model *model, const double *values, size_t reference, double value) {
  const Block *block = model->data;
  if (reference >= block->at.scheduled && isinf(value)) {
    return true;
  }
  if (reference < block->at.tuning || reference >= block->at.scheduled) {
    return values[block->at.rideThrough] != 0;
  }
  const size_t field = (reference - block->at.tuning) % SIGNAL_SIZE * sizeof(Real);
  return isinf(value) && reference < block->at.adapt - block->design.gainCount &&
         field >= offsetof(Signal, min) && field <= offsetof(Signal, maxRate);
}

static void beforeReading(const Model *model, double *values, size_t reference) {
  Block *block = attach(model, values);
  if (reference >= block->at.input && reference < block->at.enable) {
    block->sampling->inputWasRead = true;
  }
  if (reference == block->at.dataDistance && block->sampling->distanceIsStale != 0) {
    values[reference] = controllerDistance(&block->controller);
    block->sampling->distanceIsStale = false;
  }
}

static bool load(Model *model, Block *block, const char *resources, Failure *failure) {
  size_t size = 0;
  block->stored = resourceRead(resources, RESOURCE, &size, failure);
  if (!block->stored) {
    return false;
  }
  const char *fault = designRead(&block->design, block->stored, size);
  if (fault) {
    return fail(failure, "%s: %s. Export the block again", RESOURCE, fault);
  }
  block->at = placesOf(&block->design);
  const size_t named = block->design.tuning ? block->at.count : block->at.inputDelay + 1;
  if (block->design.textCount != 1 + named) {
    return fail(failure, "%s: it does not name every variable. Export the block again", RESOURCE);
  }
  block->embeddedBytes = embeddedMemory(&(Embedded){.design = block->design});
  Arena values = {0}, scratch = {0};
  layOut(block, &values, &scratch);
  block->variables = calloc(block->at.count, sizeof *block->variables);
  block->scratch = calloc(scratch.used, sizeof *block->scratch);
  Real *tuning = calloc(designTuningSize(&block->design), sizeof *tuning);
  const bool allocated = block->variables && block->scratch && tuning;
  if (allocated) {
    designTuning(&block->design, tuning);
    describeVariables(&block->design, tuning, block->variables);
  }
  free(tuning);
  model->token = block->design.texts;
  model->variables = block->variables;
  model->variableCount = named;
  model->valueCount = values.used;
  return allocated || fail(failure, "out of memory");
}

bool modelOpen(Model *model, const char *resources, Failure *failure) {
  *model = (Model){.data = calloc(1, sizeof(Block)),
                   .admits = admitsValue,
                   .complete = beforeReading,
                   .handleEvents = handleSampleEvent};
  if (!model->data) {
    return fail(failure, "out of memory");
  }
  if (!load(model, model->data, resources, failure)) {
    modelClose(model);
    return false;
  }
  return true;
}

void modelClose(Model *model) {
  Block *block = model->data;
  free(block->stored);
  free(block->variables);
  free(block->scratch);
  free(block);
}
