#include "objective.h"

#include "../linalg/vectors.h"

static const Real RIDGE = 1e-8;

void objectiveLayOut(Objective *o, const Problem *problem, const Real *cautions, Arena *scratch) {
  const Task *task = problem->task;
  *o = (Objective){.problem = problem, .cautions = cautions};
  o->weights = takeReals(scratch, task->inputCount + task->outputCount);
  o->targets = takeReals(scratch, valueCount(task));
  o->halfPrices = takeReals(scratch, valueCount(task));
}

/* Returns the most that a usual move of the signal costs at these prices. */
static Real scheduleCost(Objective *o, Schedule schedule, const Real *scheduled) {
  const Task *task = o->problem->task;
  const size_t signal = (size_t)schedule.signal;
  const Signal *channel = o->problem->inputs + signal;
  if (schedule.quantity == SCHEDULED_WEIGHT && scheduled[0] >= 0) {
    o->weights[signal] = scheduled[0];
  }
  Real dearest = 0;
  for (size_t k = 0; k < task->horizon; k++) {
    const bool given = !isnan(scheduled[k]);
    if (schedule.quantity == SCHEDULED_REFERENCE) {
      o->targets[placeOf(task, k, signal)] = given ? scaled(channel, scheduled[k]) : 0;
    } else if (schedule.quantity == SCHEDULED_PRICE) {
      const Real price = given ? scheduled[k] * channel->scale : 0;
      o->halfPrices[placeOf(task, k, signal)] = price / 2;
      dearest = greater(dearest, magnitude(price));
    }
  }
  return dearest * (signal < task->inputCount ? task->inputSpread : task->outputSpread);
}

static void weighObjective(Objective *o, Real priced) {
  const Task *task = o->problem->task;
  const size_t m = task->inputCount;
  const Real tracking = largestMagnitude(task->outputCount, o->weights + m);
  Real effort = 0;
  for (size_t c = 0; c < m; c++) {
    effort = greater(effort, o->weights[c] + o->problem->inputs[c].rateWeight);
  }
  const Real inputs = tracking > 0 ? 0 : effort * task->inputSpread * task->inputSpread;
  const Real others = (priced + inputs) / (task->outputSpread * task->outputSpread);
  /* With no cost at all only the limits count, and any weight serves. */
  o->heaviest = tracking + others > 0 ? tracking + others : 1;
  o->caution = 0;
  for (size_t c = 0; c < task->outputCount; c++) {
    o->caution += o->cautions[c] * (o->weights[m + c] + others);
  }
  const Real gain = task->outputSpread / task->inputSpread;
  o->heaviestOnInputs = o->heaviest * gain * gain;
  o->ridge = RIDGE * o->heaviestOnInputs;
}

void objectivePose(Objective *o, const Query *query) {
  const Task *task = o->problem->task;
  o->lastInput = query->lastInput;
  for (size_t c = 0; c < task->inputCount + task->outputCount; c++) {
    o->weights[c] = o->problem->inputs[c].weight;
  }
  fill(task->planSize, 0, o->targets);
  copy(task->predictionSize, query->reference, o->targets + task->planSize);
  fill(valueCount(task), 0, o->halfPrices);
  Real priced = 0;
  for (size_t i = 0; ROKDEEPC_SCHEDULES && i < task->scheduleCount; i++) {
    priced += scheduleCost(o, task->schedules[i], query->scheduled + i * task->horizon);
  }
  weighObjective(o, priced);
}

Real objectiveCost(const Objective *o, const Real *values) {
  const Task *task = o->problem->task;
  const size_t m = task->inputCount;
  Real cost = 0;
  for (size_t k = 0; k < task->horizon; k++) {
    for (size_t c = 0; c < m + task->outputCount; c++) {
      const size_t i = placeOf(task, k, c);
      const Real error = values[i] - o->targets[i];
      cost += o->weights[c] * error * error + 2 * o->halfPrices[i] * values[i];
      if (c < m) {
        const Real move = values[i] - (k == 0 ? o->lastInput[c] : values[i - m]);
        cost += problemRateWeight(o->problem, i) * move * move;
      }
    }
  }
  return cost;
}

void objectiveSlope(const Objective *o, const Real *values, Real *slope) {
  const Task *task = o->problem->task;
  const size_t m = task->inputCount;
  for (size_t k = 0; k < task->horizon; k++) {
    for (size_t c = 0; c < m + task->outputCount; c++) {
      const size_t i = placeOf(task, k, c);
      slope[i] = o->weights[c] * (values[i] - o->targets[i]) + o->halfPrices[i];
      if (c < m) {
        const Real before = k == 0 ? o->lastInput[c] : values[i - m];
        const Real move = problemRateWeight(o->problem, i) * (values[i] - before);
        slope[i] += move;
        if (k > 0) {
          slope[i - m] -= move;
        }
      }
    }
  }
}
