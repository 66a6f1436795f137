#include "predictive_controller.h"

#include <string.h>

#include "linalg/vectors.h"

/* In deviations of the training inputs: an applied input this close to the controller's own is the
 * same, and one further off than the second was held back by something. Between them lies the
 * rounding of a converter. */
static const Real SAME_INPUT = 1e-9;
static const Real HELD_BACK = 0.05;

static size_t tunedSize(const Task *task) {
  return (task->inputCount + task->outputCount) * SIGNAL_SIZE;
}

void predictiveLayOut(PredictiveController *c, Loop loop, const PredictiveDesign *design,
                      Arena *state, Arena *scratch) {
  const Task *task = &design->task;
  c->loop = loop;
  c->design = design;
  problemLayOut(&c->problem, task, loop.inputs, loop.outputs, scratch);
  c->query.past = takeReals(state, task->pastSize);
  c->query.lastInput = takeReals(scratch, task->inputCount);
  c->query.reference = takeReals(scratch, task->predictionSize);
  c->query.forecast = takeReals(state, task->forecastSize);
  c->query.foreseen = TAKE_ARRAY(scratch, task->disturbanceCount, bool);
  c->query.disturbance = takeReals(scratch, task->predictionSize);
  c->query.deviations = takeReals(scratch, task->predictionSize);
  c->query.loads = takeReals(scratch, task->predictionSize);
  c->query.scheduled = takeReals(scratch, task->scheduleCount * task->horizon);
  c->plan.inputs = takeReals(state, task->planSize);
  c->plan.predicted = takeReals(state, task->predictionSize);
  c->sample.input = takeReals(state, task->inputCount);
  c->sample.disturbance = takeReals(state, task->disturbanceCount);
  c->sample.laterDisturbance = c->query.forecast;
  c->sample.output = takeReals(scratch, task->outputCount);
  c->sample.predicted = takeReals(state, task->outputCount);
  c->sample.target = takeReals(state, task->outputCount);
  c->screens = TAKE_ARRAY(state, task->outputCount, ReadingScreen);
  resonatorsLayOut(&c->resonators, &design->resonators, task, state);
  c->started = takeReals(state, 1);
  c->position = takeReals(state, 1);
  c->limited = takeReals(state, 1);
  c->plannedFrom = takeReals(state, task->pastSize);
  c->held = takeReals(scratch, task->planSize);
  c->posed = takeReals(scratch, tunedSize(task));
}

static void followTuning(PredictiveController *c) {
  const size_t bytes = tunedSize(&c->design->task) * sizeof(Real);
  if (memcmp(c->posed, c->loop.inputs, bytes) != 0) {
    memcpy(c->posed, c->loop.inputs, bytes);
    problemPose(&c->problem);
  }
}

static bool hasPlan(const PredictiveController *c) {
  return *c->loop.status != OUTCOME_FAILED && *c->loop.status != OUTCOME_NONE;
}

static void repeatInput(const Task *task, const Real *input, Real *plan) {
  for (size_t i = 0; i < task->planSize; i++) {
    plan[i] = input[i % task->inputCount];
  }
}

static void holdInput(PredictiveController *c, const Real *input) {
  repeatInput(&c->design->task, input, c->plan.inputs);
  *c->position = 0;
}

static void setInput(PredictiveController *c, size_t channel, Real value) {
  c->loop.input[channel] = value;
  c->sample.input[channel] = scaled(&c->loop.inputs[channel], value);
}

/* Goes at once to the allowed input that is nearest to the sample's, with no plan. */
static void standBy(PredictiveController *c) {
  const Task *task = &c->design->task;
  inputSetAdmit(&c->problem.inputLimits.samples, c->sample.input);
  for (size_t channel = 0; channel < task->inputCount; channel++) {
    const Signal *input = &c->loop.inputs[channel];
    setInput(c, channel, bounded(input, unscaled(input, c->sample.input[channel])));
  }
  holdInput(c, c->sample.input);
  fill(task->outputCount, NAN, c->sample.predicted);
  fill(task->outputCount, NAN, c->sample.target);
  copy(task->pastSize, c->query.past, c->plannedFrom);
  *c->loop.status = OUTCOME_NONE;
}

static void comeToRest(PredictiveController *c) {
  fill(c->design->task.inputCount, 0, c->sample.input);
  standBy(c);
  c->estimator.forget(c->estimator.self);
}

void predictiveStart(PredictiveController *c) {
  followTuning(c);
  *c->started = false;
  memset(c->screens, 0, c->design->task.outputCount * sizeof *c->screens);
  resonatorsStart(&c->resonators);
  fill(c->design->task.pastSize, 0, c->query.past);
  fill(c->design->task.forecastSize, 0, c->query.forecast);
  comeToRest(c);
  c->planner.forget(c->planner.self);
}

static void predictForHeldInput(PredictiveController *c) {
  repeatInput(&c->design->task, c->sample.input, c->held);
  if (*c->started != 0) {
    c->planner.predictNext(c->planner.self, &c->query, c->held, c->sample.predicted);
  }
}

/* Where the plant received another input than the plan's, the plan's prediction does not count. */
static void takeApplied(PredictiveController *c, const Reading *reading) {
  const Task *task = &c->design->task;
  Real largest = 0;
  for (size_t channel = 0; channel < task->inputCount; channel++) {
    const Real value = lastApplied(&c->loop, reading, channel);
    const Real gap = magnitude(scaled(&c->loop.inputs[channel], value) - c->sample.input[channel]);
    if (gap > SAME_INPUT * task->inputSpread && isfinite(gap)) {
      setInput(c, channel, value);
      largest = greater(largest, gap);
    }
  }
  c->sample.manual = *c->loop.status == OUTCOME_NONE;
  c->sample.frozen = reading->frozen;
  c->sample.overridden = largest > 0;
  c->sample.limited = *c->limited != 0 || largest > HELD_BACK * task->inputSpread;
  if (c->sample.overridden) {
    predictForHeldInput(c);
  }
}

/* A value that is not finite counts as unchanged, and so does one that never moved in the data. */
static void readForecast(PredictiveController *c, const Reading *reading) {
  const Task *task = &c->design->task;
  const size_t q = task->disturbanceCount, given = c->loop.wiring->forecastRows * q;
  for (size_t i = 0; i < task->forecastSize; i++) {
    const Real constant = c->design->constants[i % q];
    const Real value = constant < NO_LIMIT ? constant : i < given ? reading->disturbances[i] : NAN;
    const Real read = scaled(&c->loop.disturbances[i % q], value);
    c->query.forecast[i] = isfinite(read) ? read : c->query.forecast[i < q ? i : i - q];
    c->query.foreseen[i % q] = i >= q && (c->query.foreseen[i % q] || isfinite(read));
  }
}

static void scaleOutputs(const Loop *loop, const Real *values, Real *result) {
  for (size_t channel = 0; channel < loop->wiring->outputCount; channel++) {
    result[channel] = scaled(&loop->outputs[channel], values[channel]);
  }
}

/* Moves the estimator on, and tells whether any reading is left. */
static bool observe(PredictiveController *c, const Reading *reading) {
  const Task *task = &c->design->task;
  takeApplied(c, reading);
  readForecast(c, reading);
  scaleOutputs(&c->loop, reading->measured, c->sample.output);
  Real *y = c->sample.output;
  bool usable = false;
  for (size_t o = 0; o < task->outputCount; o++) {
    usable = usable || isfinite(y[o]);
    if (c->design->plausibleJumps) {
      y[o] =
          screenReading(c->screens + o, c->design->plausibleJumps[o], y[o], c->sample.predicted[o]);
    }
  }
  c->complete = allFinite(task->outputCount, y);
  if (*c->started != 0) {
    if (ROKDEEPC_RESONATORS) {
      resonatorsUpdate(&c->resonators, &c->sample);
    }
    c->estimator.update(c->estimator.self, &c->sample, c->query.past);
  }
  copy(task->disturbanceCount, c->query.forecast, c->sample.disturbance);
  if (*c->started == 0 && usable) {
    *c->started = true;
    /* An output that has never been read is taken to rest at its offset. */
    for (size_t o = 0; o < task->outputCount; o++) {
      y[o] = isfinite(y[o]) ? y[o] : 0;
    }
    c->estimator.start(c->estimator.self, &c->sample, c->query.past);
  }
  return usable;
}

/* Where a value is not given, the one before holds. */
static void readSchedules(PredictiveController *c, const Reading *reading) {
  const size_t rows = c->design->task.horizon;
  for (size_t i = 0; i < c->design->task.scheduleCount * rows; i++) {
    const Real value = reading->scheduled[i];
    c->query.scheduled[i] = magnitude(value) < NO_LIMIT ? value
                            : i % rows == 0             ? NAN
                                                        : c->query.scheduled[i - 1];
  }
}

/* Tells whether the reference is finite. */
static bool setReference(PredictiveController *c, const Reading *reading) {
  const size_t p = c->design->task.outputCount, rows = c->loop.wiring->referenceRows;
  for (size_t t = 0; t < c->design->task.horizon; t++) {
    const Real *row = reading->reference + (t < rows ? t : rows - 1) * p;
    scaleOutputs(&c->loop, row, c->query.reference + t * p);
  }
  copy(p, c->query.reference, c->sample.target);
  const bool finite = allFinite(c->design->task.predictionSize, c->query.reference);
  readSchedules(c, reading);
  if (ROKDEEPC_RESONATORS) {
    resonatorsCorrect(&c->resonators, &c->query);
  }
  c->estimator.correct(c->estimator.self, &c->query);
  return finite;
}

/* Guards the planner, so that a failure never reaches the next solve. */
static bool solveQuery(PredictiveController *c) {
  const Task *task = &c->design->task;
  InputLimits *limits = &c->problem.inputLimits;
  Plan *plan = &c->plan;
  if (!allFinite(task->pastSize, c->query.past) ||
      !allFinite(task->predictionSize, c->query.reference) ||
      !(inputLimitsProject(limits, plan->inputs, c->query.lastInput) ||
        inputLimitsRestart(limits, plan->inputs, c->query.lastInput))) {
    return false;
  }
  c->planner.solve(c->planner.self, &c->query, plan);
  *c->loop.iterations = (Real)plan->iterations;
  if (plan->status == OUTCOME_FAILED || !isfinite(plan->cost) ||
      !allFinite(task->planSize, plan->inputs)) {
    c->planner.forget(c->planner.self);
    return false;
  }
  return true;
}

/* Starts from what is left of the last plan, with its last sample repeated. */
static void replan(PredictiveController *c, bool posed) {
  const Task *task = &c->design->task;
  const size_t m = task->inputCount, n = task->planSize, spent = (size_t)*c->position * m;
  for (size_t i = 0; i < n; i++) {
    c->plan.inputs[i] = c->plan.inputs[i + spent < n ? i + spent : n - m + i % m];
  }
  c->plan.age = hasPlan(c) ? (size_t)*c->position : 0;
  *c->position = 0;
  /* After manual mode or tuning, the last input may lie too far outside the limits to return. */
  copy(m, c->sample.input, c->query.lastInput);
  inputSetAdmit(&c->problem.inputLimits.samples, c->query.lastInput);
  copy(task->pastSize, c->query.past, c->plannedFrom);
  if (posed && solveQuery(c)) {
    *c->loop.status = c->complete ? c->plan.status : OUTCOME_READING_SET_ASIDE;
    *c->limited = c->plan.limited || inputLimitsRestrain(&c->problem.inputLimits, c->plan.inputs);
  } else {
    *c->loop.status = OUTCOME_FAILED;
    holdInput(c, c->query.lastInput);
    if (posed) {
      /* A wild reading may have spoilt the estimate, which only a plan's prediction could mend. */
      c->estimator.forget(c->estimator.self);
    }
  }
}

/* The clamps make bounds and rate limits hold exactly in the plant's units. */
static void applyPlan(PredictiveController *c) {
  const size_t m = c->design->task.inputCount, p = c->design->task.outputCount;
  const size_t position = (size_t)*c->position;
  for (size_t channel = 0; channel < m; channel++) {
    const Signal *input = &c->loop.inputs[channel];
    const Real planned = unscaled(input, c->plan.inputs[position * m + channel]);
    const Real last = c->loop.input[channel];
    setInput(c, channel,
             bounded(input, clamp(planned, last - input->maxRate, last + input->maxRate)));
  }
  for (size_t channel = 0; channel < p; channel++) {
    c->sample.predicted[channel] = hasPlan(c) ? c->plan.predicted[position * p + channel] : NAN;
  }
}

/* Without a prediction the last one stays. */
static void reportPrediction(PredictiveController *c) {
  for (size_t channel = 0; channel < c->design->task.outputCount; channel++) {
    const Real value = unscaled(&c->loop.outputs[channel],
                                c->sample.predicted[channel] + c->query.disturbance[channel]);
    c->loop.predicted[channel] = isfinite(value) ? value : c->loop.predicted[channel];
  }
}

void predictiveStep(PredictiveController *c, const Reading *reading) {
  followTuning(c);
  const bool usable = observe(c, reading);
  const bool hasReference = setReference(c, reading);
  *c->loop.iterations = 0;
  if (reading->enabled) {
    *c->position += 1;
    if (!c->complete || !hasPlan(c) || c->sample.overridden ||
        *c->loop.status == OUTCOME_READING_SET_ASIDE ||
        *c->position >= (Real)c->design->task.controlHorizon) {
      replan(c, usable && hasReference);
    }
    applyPlan(c);
  } else if (reading->applied) {
    standBy(c);
    predictForHeldInput(c);
  } else {
    comeToRest(c);
  }
  reportPrediction(c);
}

Real predictiveDistance(PredictiveController *c) {
  Query planned = c->query;
  planned.past = c->plannedFrom;
  return c->planner.distance(c->planner.self, &planned, c->plan.inputs, hasPlan(c));
}
