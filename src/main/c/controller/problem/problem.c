#include "problem.h"

#include "../linalg/vectors.h"

void problemLayOut(Problem *p, const Task *task, const Signal *inputs, const Signal *outputs,
                   Arena *scratch) {
  const size_t rows = task->outputBoundCount * task->horizon +
                      halfSpaceRows(task->outputConstraints, task->outputCount, task->horizon);
  p->task = task;
  p->inputs = inputs;
  p->outputs = outputs;
  inputLimitsLayOut(&p->inputLimits, task, scratch);
  polyhedronLayOut(&p->outputLimits, task->predictionSize, rows, scratch);
  p->Q = arenaTake(scratch, task->predictionSize);
  p->R = arenaTake(scratch, task->planSize * task->planSize);
  p->error = arenaTake(scratch, task->predictionSize);
  p->weighted = arenaTake(scratch, task->predictionSize);
}

static double firstMoveWeight(const Problem *p, size_t i) {
  return p->task->firstMove && i < p->task->inputCount ? p->inputs[i].rateWeight : 0;
}

void problemPose(Problem *p) {
  const Task *task = p->task;
  const size_t m = task->inputCount, n = task->planSize;
  inputLimitsPose(&p->inputLimits, p->inputs);
  polyhedronFill(&p->outputLimits, p->outputs, task->outputCount, task->outputConstraints,
                 task->horizon);
  for (size_t i = 0; i < task->predictionSize; i++) {
    p->Q[i] = p->outputs[i % task->outputCount].weight;
  }
  fill(n * n, 0, p->R);
  for (size_t i = 0; i < n; i++) {
    const double rate = p->inputs[i % m].rateWeight;
    p->R[i * n + i] += p->inputs[i % m].weight + (i < m ? firstMoveWeight(p, i) : rate);
    if (i >= m) {
      p->R[(i - m) * n + i - m] += rate;
      p->R[i * n + i - m] = p->R[(i - m) * n + i] = -rate;
    }
  }
}

double problemInputCost(const Problem *p, const double *u, const Query *query) {
  const size_t n = p->task->planSize;
  double cost = 0;
  for (size_t i = 0; i < n; i++) {
    cost += u[i] * dot(n, p->R + i * n, u);
  }
  for (size_t c = 0; c < p->task->inputCount; c++) {
    cost += firstMoveWeight(p, c) * query->lastInput[c] * (query->lastInput[c] - 2 * u[c]);
  }
  return cost;
}

double problemInputCostSlope(const Problem *p, size_t i, const double *u, const Query *query) {
  const size_t n = p->task->planSize;
  const double anchor = i < p->task->inputCount ? firstMoveWeight(p, i) * query->lastInput[i] : 0;
  return 2 * (dot(n, p->R + i * n, u) - anchor);
}

void problemWeigh(const Problem *p, const double *x, double *result) {
  const size_t n = p->task->predictionSize;
  if (p->task->fullQ) {
    apply(n, n, p->task->fullQ, x, result);
  } else {
    multiply(n, p->Q, x, result);
  }
}

double problemTrackingCost(Problem *p, const double *y, const Query *query) {
  const size_t n = p->task->predictionSize;
  for (size_t i = 0; i < n; i++) {
    p->error[i] = y[i] - query->reference[i];
  }
  problemWeigh(p, p->error, p->weighted);
  return dot(n, p->error, p->weighted);
}

double problemExcess(const Problem *p, size_t row, const double *y, const Query *query) {
  const size_t n = p->task->predictionSize;
  const double *a = p->outputLimits.A + row * n;
  return dot(n, a, y) + dot(n, a, query->disturbance) - p->outputLimits.b[row];
}

double problemViolation(const Problem *p, const double *y, const Query *query, bool squared) {
  double sum = 0;
  for (size_t row = 0; row < p->outputLimits.size; row++) {
    const double excess = problemExcess(p, row, y, query);
    sum += excess <= 0 ? 0 : squared ? excess * excess : excess;
  }
  return sum;
}
