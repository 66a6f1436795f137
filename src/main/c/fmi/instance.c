#include "instance.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
  STARTED = PHASE_STEPPING | PHASE_EXCHANGING,
  RUNNING = PHASE_INITIALIZING | STARTED,
  ENDED = PHASE_TERMINATED | PHASE_FAILED
};

static const struct {
  int phases;
  const char *expected;
} LEGAL_CALLS[] = {
    [CALL_SET_UP] = {PHASE_INSTANTIATED, "before initialization"},
    [CALL_EXIT_INITIALIZATION] = {PHASE_INITIALIZING, "during initialization"},
    [CALL_GET] = {RUNNING | ENDED, "once initialization has begun"},
    [CALL_SET] = {PHASE_INSTANTIATED | RUNNING, "before the run has ended"},
    [CALL_STEP] = {PHASE_STEPPING, "between initialization and termination"},
    [CALL_EXCHANGE] = {PHASE_EXCHANGING, "after the initialization of model exchange"},
    [CALL_TERMINATE] = {STARTED, "between initialization and termination"},
    [CALL_ANY_TIME] = {PHASE_INSTANTIATED | RUNNING | ENDED, "at any time"},
};

static const char *const TYPE_NAMES[] = {"Real", "Integer", "Boolean", "String"};

/* Masters sum or round their times. Two times count as equal within these shares. */
static const double SLACK_PER_STEP = 1e-3;
static const double SLACK_PER_TIME = 1e-12;

static const char *describePhase(int phase) {
  switch (phase) {
    case PHASE_INSTANTIATED:
      return "before initialization";
    case PHASE_INITIALIZING:
      return "during initialization";
    case PHASE_STEPPING:
      return "after initialization";
    case PHASE_EXCHANGING:
      return "in model exchange";
    case PHASE_TERMINATED:
      return "after termination";
    default:
      return "after an error; reset the instance or restore a saved state";
  }
}

static bool allocateValues(Instance *instance) {
  instance->values = calloc(instance->model.valueCount, sizeof(double));
  return instance->values || fail(&instance->failure, "out of memory");
}

static bool matchToken(Instance *instance, const char *token) {
  return strcmp(token, instance->model.token) == 0 ||
         fail(&instance->failure, "expected the GUID %s, but got %s", instance->model.token, token);
}

static bool offersInterface(Instance *instance) {
  return !instance->exchanges || instance->model.handleEvents ||
         fail(&instance->failure, "expected co-simulation, but got model exchange");
}

bool instanceOpen(Instance *instance, const char *token, const char *resources, bool exchanges) {
  instance->exchanges = exchanges;
  if (!instanceRequires(instance, token, "the GUID") ||
      !modelOpen(&instance->model, resources, &instance->failure)) {
    return false;
  }
  if (!offersInterface(instance) || !matchToken(instance, token) || !allocateValues(instance)) {
    modelClose(&instance->model);
    return false;
  }
  instanceReset(instance);
  return true;
}

void instanceClose(Instance *instance) {
  free(instance->values);
  modelClose(&instance->model);
}

void instanceReset(Instance *instance) {
  const Model *model = &instance->model;
  for (size_t k = 0; k < model->valueCount; k++) {
    instance->values[k] = k < model->variableCount ? model->variables[k].start : 0;
  }
  instance->progress = (Progress){.stopTime = INFINITY, .phase = PHASE_INSTANTIATED, .stale = true};
}

bool instanceAllows(Instance *instance, Call call) {
  const int phase = instance->progress.phase;
  return (LEGAL_CALLS[call].phases & phase) ||
         fail(&instance->failure, "expected this call %s, but got it %s",
              LEGAL_CALLS[call].expected, describePhase(phase));
}

bool instanceRequires(Instance *instance, const void *argument, const char *name) {
  return argument || fail(&instance->failure, "expected %s, but got NULL", name);
}

bool instanceHasArrays(Instance *instance, const void *references, size_t count,
                       const void *values) {
  return count == 0 || (instanceRequires(instance, references, "value references") &&
                        instanceRequires(instance, values, "an array of values"));
}

bool instanceLacks(Instance *instance, const char *capability) {
  return fail(&instance->failure, "this FMU does not declare %s", capability);
}

bool instanceEnter(Instance *instance, Phase phase) {
  instance->progress.phase = phase;
  instance->progress.stale = true;
  return true;
}

bool instanceSetUp(Instance *instance, double startTime, double stopTime) {
  if (!isfinite(startTime) || !(stopTime >= startTime)) {
    return fail(&instance->failure,
                "expected a finite start time no later than the stop time, but got %g and %g",
                startTime, stopTime);
  }
  instance->progress.startTime = startTime;
  instance->progress.stopTime = stopTime;
  instance->progress.elapsed = 0;
  return true;
}

/* Computing on demand lets start values arrive in any order, through invalid combinations. */
static bool refresh(Instance *instance) {
  Progress *progress = &instance->progress;
  if (!progress->stale) {
    return true;
  }
  if (progress->phase == PHASE_INITIALIZING &&
      !modelInitialize(&instance->model, instance->values, &instance->failure)) {
    return false;
  }
  modelObserve(&instance->model, instance->values);
  progress->stale = false;
  return true;
}

bool instanceExitInitialization(Instance *instance) {
  if (!refresh(instance)) {
    return false;
  }
  instance->progress.phase = instance->exchanges ? PHASE_EXCHANGING : PHASE_STEPPING;
  return true;
}

static const Variable *findVariable(Instance *instance, Type type, unsigned reference) {
  const Model *model = &instance->model;
  if (reference >= model->variableCount) {
    fail(&instance->failure, "expected a value reference below %u, but got %u",
         (unsigned)model->variableCount, reference);
    return NULL;
  }
  const Variable *variable = &model->variables[reference];
  if (!variable->name) {
    fail(&instance->failure, "expected the value reference of a variable, but got %u", reference);
    return NULL;
  }
  if (variable->type != type) {
    fail(&instance->failure, "expected a variable of type %s, but %s is %s", TYPE_NAMES[type],
         variable->name, TYPE_NAMES[variable->type]);
    return NULL;
  }
  return variable;
}

bool instanceGet(Instance *instance, Type type, unsigned reference, double *value) {
  const Variable *variable = findVariable(instance, type, reference);
  if (!variable || (variable->access == SET_NEVER && !refresh(instance))) {
    return false;
  }
  if (instance->model.complete) {
    instance->model.complete(&instance->model, instance->values, reference);
  }
  *value = instance->values[reference];
  return true;
}

bool instanceSet(Instance *instance, Type type, unsigned reference, double value) {
  Failure *failure = &instance->failure;
  const Variable *variable = findVariable(instance, type, reference);
  if (!variable) {
    return false;
  }
  const char *name = variable->name;
  if (variable->access == SET_NEVER) {
    return fail(failure, "expected an input or a parameter, but the model computes %s", name);
  }
  if (variable->access == SET_BEFORE_START && (instance->progress.phase & STARTED)) {
    return fail(failure, "expected an input or a tunable parameter, but %s is fixed once started",
                name);
  }
  const Model *model = &instance->model;
  if (!isfinite(value) &&
      !(model->admits && model->admits(model, instance->values, reference, value))) {
    return fail(failure, "expected a finite value for %s, but got %g", name, value);
  }
  if (value < variable->min) {
    return fail(failure, "expected %s to be at least %g, but got %g", name, variable->min, value);
  }
  instance->values[reference] = value;
  instance->progress.stale = true;
  return true;
}

bool instanceStep(Instance *instance, double time, double stepSize) {
  Failure *failure = &instance->failure;
  Progress *progress = &instance->progress;
  if (!(stepSize > 0 && isfinite(stepSize))) {
    return fail(failure, "expected a positive, finite step size, but got %g", stepSize);
  }
  const double now = progress->startTime + progress->elapsed;
  const double slack = SLACK_PER_STEP * stepSize + SLACK_PER_TIME * fabs(now);
  if (!(fabs(time - now) <= slack)) {
    return fail(failure, "expected a step from t = %.12g s, but got one from %.12g s", now, time);
  }
  if (time + stepSize > progress->stopTime + slack) {
    return fail(failure, "expected a step to the stop time %.12g s at most, but got one to %.12g s",
                progress->stopTime, time + stepSize);
  }
  const double end = fmax(progress->elapsed, time - progress->startTime + stepSize);
  progress->stale = true;
  if (!modelStep(&instance->model, instance->values, progress->elapsed, end, failure)) {
    return false;
  }
  progress->elapsed = end;
  return true;
}
