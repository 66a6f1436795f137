/* The controller as the model behind an FMU.
 *
 * Its variables are the measured outputs, their references, the plant's inputs, and then those of
 * `Extras`. The stored design holds the token and then the name of each. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "controller.h"
#include "model.h"
#include "resources.h"
#include "vectors.h"

static const char RESOURCE[] = "controller.bin";

/* Masters sum or round their times. Within this share of a sample, a time is a sample instant. */
static const double SLACK_PER_SAMPLE = 1e-3;

typedef enum { ENABLE, STATUS, ITERATIONS, SAMPLE_TIME, INPUT_DELAY, EXTRA_COUNT } Extras;

typedef struct {
  void *stored;
  Design design;
  Variable *variables;
  double *scratch;
  Controller controller;
  double *samplesTaken;
} Block;

static size_t signalCount(const Design *design) {
  return 2 * design->outputCount + design->inputCount;
}

/* The controller's state is the model's private memory, so saved states include it. */
static void layOut(Block *block, Arena *values, Arena *scratch) {
  arenaTake(values, signalCount(&block->design) + EXTRA_COUNT);
  block->samplesTaken = arenaTake(values, 1);
  controllerLayOut(&block->controller, &block->design, values, scratch);
}

static Block *attach(const Model *model, double *values) {
  Block *block = model->data;
  layOut(block, &(Arena){.block = values}, &(Arena){.block = block->scratch});
  return block;
}

static Variable variableOf(Type type, Access access, double start) {
  return (Variable){.type = type, .access = access, .start = start, .min = -INFINITY};
}

static void describeVariables(const Design *d, Variable *variables) {
  Variable *next = variables;
  for (size_t k = 0; k < 2 * d->outputCount; k++) {
    *next++ = variableOf(TYPE_REAL, SET_ANY_TIME, d->outputs[k % d->outputCount].offset);
  }
  for (size_t k = 0; k < d->inputCount; k++) {
    *next++ = variableOf(TYPE_REAL, SET_NEVER, d->inputs[k].resting);
  }
  next[ENABLE] = variableOf(TYPE_BOOLEAN, SET_ANY_TIME, true);
  next[STATUS] = variableOf(TYPE_INTEGER, SET_NEVER, PLAN_NONE);
  next[ITERATIONS] = variableOf(TYPE_INTEGER, SET_NEVER, 0);
  next[SAMPLE_TIME] = variableOf(TYPE_REAL, SET_NEVER, d->sampleTimeSeconds);
  next[INPUT_DELAY] = variableOf(TYPE_INTEGER, SET_NEVER, (double)d->inputDelay);
  const char *text = d->texts;
  for (Variable *variable = variables; variable < next + EXTRA_COUNT; variable++) {
    text += strlen(text) + 1;
    variable->name = text;
  }
}

static bool load(Model *model, Block *block, const char *resources, Failure *failure) {
  size_t size = 0;
  block->stored = resourceRead(resources, RESOURCE, &size, failure);
  if (!block->stored) {
    return false;
  }
  Failure fault;
  if (!designRead(&block->design, block->stored, size, &fault)) {
    return fail(failure, "%s: %.300s. Export the block again", RESOURCE, fault.message);
  }
  model->variableCount = signalCount(&block->design) + EXTRA_COUNT;
  if (block->design.textCount != 1 + model->variableCount) {
    return fail(failure, "%s does not name every variable. Export the block again", RESOURCE);
  }
  Arena values = {0}, scratch = {0};
  layOut(block, &values, &scratch);
  block->variables = calloc(model->variableCount, sizeof *block->variables);
  block->scratch = calloc(scratch.used, sizeof *block->scratch);
  if (!block->variables || !block->scratch) {
    return fail(failure, "out of memory");
  }
  describeVariables(&block->design, block->variables);
  model->token = block->design.texts;
  model->variables = block->variables;
  model->valueCount = values.used;
  return true;
}

bool modelOpen(Model *model, const char *resources, Failure *failure) {
  *model = (Model){.data = calloc(1, sizeof(Block))};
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

bool modelInitialize(const Model *model, double *values, Failure *failure) {
  (void)failure;
  controllerStart(&attach(model, values)->controller);
  return true;
}

/* The outputs change in steps alone. */
void modelObserve(const Model *model, double *values) {
  (void)model, (void)values;
}

static void takeSample(Block *block, double *values) {
  const Design *d = &block->design;
  Controller *controller = &block->controller;
  double *extras = values + signalCount(d);
  if (extras[ENABLE] != 0) {
    extras[ITERATIONS] = (double)controllerStep(controller, values, values + d->outputCount);
  } else {
    controllerRest(controller, values);
    extras[ITERATIONS] = 0;
  }
  extras[STATUS] = *controller->status;
  copy(d->inputCount, controller->applied, values + 2 * d->outputCount);
  *block->samplesTaken += 1;
}

bool modelStep(const Model *model, double *values, double from, double to, Failure *failure) {
  Block *block = attach(model, values);
  const double period = block->design.sampleTimeSeconds;
  const double slack = SLACK_PER_SAMPLE * period;
  const bool due = from >= *block->samplesTaken * period - fmin(slack, 0.5 * (to - from));
  if (to > (*block->samplesTaken + due) * period + slack) {
    return fail(failure,
                "expected a communication step that divides the sample time of %.9g s, but one of "
                "%.9g s passes over a sample",
                period, to - from);
  }
  if (due) {
    takeSample(block, values);
  }
  return true;
}
