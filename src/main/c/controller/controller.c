#include "controller.h"

/* The seam behind which each method stands. */
typedef struct {
  void (*layOut)(Controller *controller, Arena *state, Arena *scratch);
  void (*start)(Controller *controller);
  void (*step)(Controller *controller, const Reading *reading);
  Real (*distance)(Controller *controller);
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

static Real distanceOfPredictive(Controller *c) {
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
static Real distanceOfPid(Controller *c) {
  (void)c;
  return 0;
}

static const Method METHODS[METHOD_COUNT] = {
    [METHOD_WINDOW] = {IF_BUILT(ROKDEEPC_WINDOW, layOutWindowMethod),
                       IF_BUILT(ROKDEEPC_WINDOW, startPredictive),
                       IF_BUILT(ROKDEEPC_WINDOW, stepPredictive),
                       IF_BUILT(ROKDEEPC_WINDOW, distanceOfPredictive)},
    [METHOD_PID] = {IF_BUILT(ROKDEEPC_PID, layOutPid), IF_BUILT(ROKDEEPC_PID, startPid),
                    IF_BUILT(ROKDEEPC_PID, stepPid), distanceOfPid},
    [METHOD_NARX] = {IF_BUILT(ROKDEEPC_NARX, layOutNarxMethod), IF_BUILT(ROKDEEPC_NARX, startNarx),
                     IF_BUILT(ROKDEEPC_NARX, stepNarx),
                     IF_BUILT(ROKDEEPC_NARX, distanceOfPredictive)},
};

void controllerLayOut(Controller *c, const Design *design, const Real *tuning, Arena *state,
                      Arena *scratch) {
  const Wiring *wiring = &design->wiring;
  Loop *loop = &c->loop;
  c->design = design;
  *loop = (Loop){.wiring = wiring};
  if (tuning) {
    loop->inputs = (const Signal *)tuning;
    loop->outputs = loop->inputs + wiring->inputCount;
    loop->disturbances = loop->outputs + wiring->outputCount;
    loop->gains = (const Real *)(loop->disturbances + wiring->disturbanceCount);
  }
  loop->input = takeReals(state, wiring->inputCount);
  loop->predicted = takeReals(state, wiring->outputCount);
  loop->status = takeReals(state, 1);
  loop->iterations = takeReals(state, 1);
  loop->estimates = takeReals(state, design->estimateCount);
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

Real controllerDistance(Controller *c) {
  return lesser(METHODS[c->design->method].distance(c), NO_LIMIT);
}
