#include "controller.h"

#include <math.h>

#include "vectors.h"

void controllerLayOut(Controller *c, const Design *design, Arena *state, Arena *scratch) {
  const size_t m = design->inputCount, p = design->outputCount;
  c->design = design;
  c->applied = arenaTake(state, m);
  c->status = arenaTake(state, 1);
  c->started = arenaTake(state, 1);
  c->position = arenaTake(state, 1);
  c->limited = arenaTake(state, 1);
  c->plan = arenaTake(state, design->planSize);
  c->predicted = arenaTake(state, design->predictionSize);
  c->target = arenaTake(state, p);
  c->disturbance = arenaTake(state, p);
  c->shift = arenaTake(state, p);
  c->query.past = arenaTake(state, design->pastSize);
  c->query.lastInput = arenaTake(state, m);
  c->query.reference = arenaTake(scratch, p);
  c->output = arenaTake(scratch, p);
  plannerLayOut(&c->planner, design, c->query, state, scratch);
}

static bool hasPlan(const Controller *c) {
  return *c->status == PLAN_OPTIMAL || *c->status == PLAN_ITERATION_LIMIT;
}

static void holdLastInput(Controller *c, PlanStatus status) {
  for (size_t i = 0; i < c->design->planSize; i++) {
    c->plan[i] = c->query.lastInput[i % c->design->inputCount];
  }
  *c->status = status;
  *c->position = 0;
}

static void setApplied(Controller *c, size_t channel, double value) {
  c->applied[channel] = value;
  c->query.lastInput[channel] = scaled(c->design->inputs[channel].scaling, value);
}

static void comeToRest(Controller *c) {
  for (size_t channel = 0; channel < c->design->inputCount; channel++) {
    setApplied(c, channel, c->design->inputs[channel].resting);
  }
  holdLastInput(c, PLAN_NONE);
  fill(c->design->outputCount, 0, c->disturbance);
  fill(c->design->outputCount, 0, c->shift);
}

void controllerStart(Controller *c) {
  *c->started = false;
  fill(c->design->pastSize, 0, c->query.past);
  comeToRest(c);
  costForget(&c->planner.cost);
}

/* Integrates by how much the prediction fell short of the target. While a limit is active, the
 * shift may only shrink. */
static void integrateShortfall(Controller *c, size_t channel, double predicted) {
  const ObserverGains *gains = &c->design->gains[channel];
  const double shortfall = c->target[channel] - c->disturbance[channel] - predicted;
  const double growth = *c->limited != 0 ? 0 : gains->shiftGrowth;
  const double s = c->shift[channel];
  const double moved =
      clamp(s + gains->integral * shortfall, fmin(s, 0) - growth, fmax(s, 0) + growth);
  c->shift[channel] = clamp(moved, -gains->largestShift, gains->largestShift);
}

/* The output that the past window should hold for a scaled measurement. */
static double estimateOutput(Controller *c, size_t channel, double measured) {
  const Design *d = c->design;
  if (!hasPlan(c)) {
    const double latest = c->query.past[d->pastSize - d->outputCount + channel];
    return isfinite(measured) ? measured - c->disturbance[channel] : latest;
  }
  const double predicted = c->predicted[(size_t)*c->position * d->outputCount + channel];
  if (!isfinite(measured) || !d->gains) {
    return isfinite(measured) ? measured : predicted;
  }
  if (isfinite(c->target[channel])) {
    integrateShortfall(c, channel, predicted);
  }
  const double error = measured - c->disturbance[channel] - predicted;
  c->disturbance[channel] += d->gains[channel].disturbance * error;
  return predicted + d->gains[channel].filter * error;
}

static void append(double *window, size_t samples, size_t channels, const double *sample) {
  copy((samples - 1) * channels, window + channels, window);
  copy(channels, sample, window + (samples - 1) * channels);
}

static void scaleOutputs(const Design *d, const double *values, double *result) {
  for (size_t channel = 0; channel < d->outputCount; channel++) {
    result[channel] = scaled(d->outputs[channel], values[channel]);
  }
}

/* Moves the past window on, and tells whether the measurement is usable. The first window holds
 * the input offsets and the first measurement. */
static bool observe(Controller *c, const double *measured) {
  const Design *d = c->design;
  const size_t p = d->outputCount;
  double *pastOutputs = c->query.past + d->inputCount * d->pastWindow;
  scaleOutputs(d, measured, c->output);
  const bool usable = allFinite(p, c->output);
  if (*c->started == 0) {
    *c->started = usable;
    for (size_t t = 0; usable && t < d->pastWindow; t++) {
      copy(p, c->output, pastOutputs + t * p);
    }
    return usable;
  }
  for (size_t channel = 0; channel < p; channel++) {
    c->output[channel] = estimateOutput(c, channel, c->output[channel]);
  }
  append(c->query.past, d->pastWindow, d->inputCount, c->query.lastInput);
  append(pastOutputs, d->pastWindow, p, c->output);
  return usable;
}

/* Starts from what is left of the last plan, with its last sample repeated. */
static size_t replan(Controller *c) {
  const Design *d = c->design;
  const size_t m = d->inputCount, spent = (size_t)*c->position * m;
  for (size_t i = 0; i < d->planSize; i++) {
    c->plan[i] = c->plan[i + spent < d->planSize ? i + spent : d->planSize - m + i % m];
  }
  for (size_t channel = 0; channel < d->outputCount; channel++) {
    c->query.reference[channel] =
        c->target[channel] + (c->shift[channel] - c->disturbance[channel]);
  }
  *c->position = 0;
  *c->status = plannerSolve(&c->planner, c->plan, c->predicted);
  if (hasPlan(c)) {
    *c->limited = stepIsRestrained(&c->planner.qp, &c->planner.cost, c->plan);
  } else {
    holdLastInput(c, PLAN_FAILED);
  }
  return c->planner.iterations;
}

/* The clamps remove rounding error alone, so that limits hold exactly in the plant's units. */
static void applyPlan(Controller *c) {
  const size_t m = c->design->inputCount;
  for (size_t channel = 0; channel < m; channel++) {
    const Input *input = &c->design->inputs[channel];
    const double planned = c->plan[(size_t)*c->position * m + channel];
    const double last = c->applied[channel];
    const double value = clamp(input->scaling.offset + input->scaling.scale * planned,
                               last - input->maxRate, last + input->maxRate);
    setApplied(c, channel, clamp(value, input->min, input->max));
  }
}

size_t controllerStep(Controller *c, const double *measured, const double *reference) {
  const bool usable = observe(c, measured);
  scaleOutputs(c->design, reference, c->target);
  *c->position += 1;
  size_t iterations = 0;
  if (!usable) {
    holdLastInput(c, PLAN_FAILED);
  } else if (!hasPlan(c) || *c->position >= (double)c->design->controlHorizon) {
    iterations = replan(c);
  }
  applyPlan(c);
  return iterations;
}

void controllerRest(Controller *c, const double *measured) {
  *c->status = PLAN_NONE;
  observe(c, measured);
  comeToRest(c);
}
