#include "problem.h"

#include "../linalg/vectors.h"

void problemLayOut(Problem *p, const Task *task, const Signal *inputs, const Signal *outputs,
                   Arena *scratch) {
  p->task = task;
  p->inputs = inputs;
  p->outputs = outputs;
  inputLimitsLayOut(&p->inputLimits, task, scratch);
  const size_t samples = task->bySample ? 0 : task->horizon;
  polyhedronLayOut(
      &p->outputLimits,
      extentOf(task->outputBoundCount, task->onOutputs.faces, task->outputCount, samples), scratch);
  p->Q = takeReals(scratch, samples * task->outputCount);
  p->error = takeReals(scratch, samples * task->outputCount);
  p->weighted = takeReals(scratch, samples * task->outputCount);
}

void problemPose(Problem *p) {
  const Task *task = p->task;
  inputLimitsPose(&p->inputLimits, p->inputs);
  if (!ROKDEEPC_WINDOW || task->bySample) {
    return;
  }
  polyhedronFill(&p->outputLimits, p->outputs, task->outputCount, task->onOutputs.faces,
                 task->horizon);
  for (size_t i = 0; i < task->predictionSize; i++) {
    p->Q[i] = p->outputs[i % task->outputCount].weight;
  }
}

Real problemRateWeight(const Problem *p, size_t i) {
  const size_t m = p->task->inputCount;
  return i >= m || p->task->firstMove ? p->inputs[i % m].rateWeight : 0;
}

Real problemInputCost(const Problem *p, const Real *u, const Query *query) {
  const size_t m = p->task->inputCount;
  Real cost = 0;
  for (size_t c = 0; c < m; c++) {
    Real before = query->lastInput[c], rate = problemRateWeight(p, c);
    for (size_t i = c; i < p->task->planSize; i += m) {
      cost += p->inputs[c].weight * u[i] * u[i] + rate * (u[i] - before) * (u[i] - before);
      before = u[i];
      rate = p->inputs[c].rateWeight;
    }
  }
  return cost;
}

void problemHalfInputSlope(const Problem *p, const Real *u, const Query *query, Real *slope) {
  const size_t m = p->task->inputCount;
  for (size_t c = 0; c < m; c++) {
    const Signal *input = &p->inputs[c];
    slope[c] = input->weight * u[c] + problemRateWeight(p, c) * (u[c] - query->lastInput[c]);
    for (size_t i = c + m; i < p->task->planSize; i += m) {
      const Real move = input->rateWeight * (u[i] - u[i - m]);
      slope[i] = input->weight * u[i] + move;
      slope[i - m] -= move;
    }
  }
}

void problemAddInputCurvature(const Problem *p, size_t width, Real *H) {
  const size_t m = p->task->inputCount;
  for (size_t i = 0; i < p->task->planSize; i++) {
    const Real rate = 2 * problemRateWeight(p, i);
    H[i * width + i] += 2 * p->inputs[i % m].weight + rate;
    if (i >= m) {
      H[(i - m) * width + i - m] += rate;
      H[i * width + i - m] -= rate;
      H[(i - m) * width + i] -= rate;
    }
  }
}

Real problemInputWeightNorm(const Problem *p) {
  const size_t m = p->task->inputCount, n = p->task->planSize;
  Real largest = 0;
  for (size_t i = 0; i < n; i++) {
    const Signal *input = &p->inputs[i % m];
    const Real earlier = i >= m ? 2 * input->rateWeight : problemRateWeight(p, i);
    largest = greater(largest, input->weight + earlier + (i + m < n ? 2 * input->rateWeight : 0));
  }
  return largest;
}

void problemWeigh(const Problem *p, const Real *x, Real *result) {
  const size_t n = p->task->predictionSize;
  if (p->task->fullQ) {
    apply(n, n, p->task->fullQ, x, result);
  } else {
    multiply(n, p->Q, x, result);
  }
}

Real problemTrackingCost(Problem *p, const Real *y, const Query *query) {
  const size_t n = p->task->predictionSize;
  for (size_t i = 0; i < n; i++) {
    p->error[i] = y[i] - query->reference[i];
  }
  problemWeigh(p, p->error, p->weighted);
  return dot(n, p->error, p->weighted);
}

Real problemExcess(const Problem *p, size_t row, const Real *y, const Query *query) {
  const SparseRow *a = &p->outputLimits.rows[row];
  return sparseDot(a, y) + sparseDot(a, query->disturbance) - p->outputLimits.b[row];
}

Real problemViolation(const Problem *p, const Real *y, const Query *query, bool squared) {
  Real sum = 0;
  for (size_t row = 0; row < p->outputLimits.size; row++) {
    const Real excess = problemExcess(p, row, y, query);
    sum += excess <= 0 ? 0 : squared ? excess * excess : excess;
  }
  return sum;
}
