#include "controller.h"

/* The seam behind which each method stands. */
typedef struct {
  void (*layOut)(Controller *controller, Arena *state, Arena *scratch);
  void (*start)(Controller *controller);
  void (*step)(Controller *controller, const Reading *reading);
  double (*distance)(Controller *controller);
} Method;

static void layOutWindowMethod(Controller *c, Arena *state, Arena *scratch) {
  predictiveLayOut(&c->predictive, c->loop, &c->design->predictive, state, scratch);
  windowLayOut(&c->method.window, &c->design->window, &c->predictive, state, scratch);
}

static void layOutNarxMethod(Controller *c, Arena *state, Arena *scratch) {
  predictiveLayOut(&c->predictive, c->loop, &c->design->predictive, state, scratch);
  narxLayOut(&c->method.narx, &c->design->narx, &c->predictive, state, scratch);
}

static void startPredictive(Controller *c) {
  predictiveStart(&c->predictive);
}

static void stepPredictive(Controller *c, const Reading *reading) {
  predictiveStep(&c->predictive, reading);
}

static void startNarx(Controller *c) {
  predictiveStart(&c->predictive);
  narxEstimates(&c->method.narx, &c->predictive);
}

static void stepNarx(Controller *c, const Reading *reading) {
  predictiveStep(&c->predictive, reading);
  narxEstimates(&c->method.narx, &c->predictive);
}

static double distanceOfPredictive(Controller *c) {
  return predictiveDistance(&c->predictive);
}

static void layOutPid(Controller *c, Arena *state, Arena *scratch) {
  (void)scratch;
  pidLayOut(&c->method.pid, c->loop, &c->design->pid, state);
}

static void startPid(Controller *c) {
  pidStart(&c->method.pid);
}

static void stepPid(Controller *c, const Reading *reading) {
  pidStep(&c->method.pid, reading);
}

/* It has no data. */
static double distanceOfPid(Controller *c) {
  (void)c;
  return 0;
}

static const Method METHODS[METHOD_COUNT] = {
    [METHOD_WINDOW] = {layOutWindowMethod, startPredictive, stepPredictive, distanceOfPredictive},
    [METHOD_PID] = {layOutPid, startPid, stepPid, distanceOfPid},
    [METHOD_NARX] = {layOutNarxMethod, startNarx, stepNarx, distanceOfPredictive},
};

void controllerLayOut(Controller *c, const Design *design, const double *tuning, Arena *state,
                      Arena *scratch) {
  const Wiring *wiring = &design->wiring;
  Loop *loop = &c->loop;
  c->design = design;
  *loop = (Loop){.wiring = wiring};
  if (tuning) {
    loop->inputs = (const Signal *)tuning;
    loop->outputs = loop->inputs + wiring->inputCount;
    loop->disturbances = loop->outputs + wiring->outputCount;
    loop->gains = (const double *)(loop->disturbances + wiring->disturbanceCount);
  }
  loop->input = arenaTake(state, wiring->inputCount);
  loop->predicted = arenaTake(state, wiring->outputCount);
  loop->status = arenaTake(state, 1);
  loop->iterations = arenaTake(state, 1);
  loop->estimates = arenaTake(state, design->estimateCount);
  METHODS[design->method].layOut(c, state, scratch);
}

const char *controllerCheckTuning(const Controller *c, size_t *signal) {
  const Wiring *wiring = c->loop.wiring;
  size_t outputBounds = 0;
  /* A PID has no weights, format 1 has them in its full Q, and schedules may stand in for them. */
  bool tracks = c->design->method == METHOD_PID || c->design->predictive.task.fullQ ||
                c->design->predictive.task.scheduleCount > 0;
  for (*signal = 0; *signal < wiring->inputCount + wiring->outputCount; ++*signal) {
    const Signal *s = c->loop.inputs + *signal;
    if (!(s->min <= s->max && s->min < NO_LIMIT && s->max > -NO_LIMIT)) {
      return "its min and max leave no value. Set a min below the max";
    }
    if (!(s->maxRate >= 0 && s->weight >= 0 && s->rateWeight >= 0)) {
      return "its maxRate or a weight is negative. Set them to 0 or more";
    }
    tracks = tracks || (*signal >= wiring->inputCount && s->weight > 0);
    outputBounds += *signal < wiring->inputCount ? 0 : (s->min > -NO_LIMIT) + (s->max < NO_LIMIT);
    if (outputBounds > c->design->predictive.task.outputBoundCount) {
      return "it has a bound that was not exported. Give the scenario one, however wide";
    }
  }
  *signal = wiring->inputCount;
  return tracks ? NULL : "every output's weight is 0, so nothing would be tracked. Set one above 0";
}

void controllerStart(Controller *c) {
  for (size_t channel = 0; channel < c->loop.wiring->outputCount; channel++) {
    c->loop.predicted[channel] = c->loop.outputs[channel].offset;
  }
  *c->loop.iterations = 0;
  METHODS[c->design->method].start(c);
}

void controllerStep(Controller *c, const Reading *reading) {
  METHODS[c->design->method].step(c, reading);
}

double controllerDistance(Controller *c) {
  return fmin(METHODS[c->design->method].distance(c), NO_LIMIT);
}
