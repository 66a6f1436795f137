#include "step_problem.h"

#include <float.h>

#include "../linalg/cholesky.h"

static const Real FIRST_DAMPING = 1e-12;
static const Real ACTIVE_ROW_STIFFNESS = 100;

/* The most that meeting an output limit may cost, as a multiple of ordinary control. */
static const Real HIGHEST_PRICE = 1e6;

void stepLayOut(StepProblem *s, Problem *problem, const LocalModel *model, bool soft,
                Arena *scratch) {
  const size_t outputRows = problem->outputLimits.capacity.rows;
  *s = (StepProblem){.problem = problem, .model = model, .soft = soft};
  s->moveSize = model->planSize + model->slackSize;
  qpLayOut(&s->qp, s->moveSize + (soft ? outputRows : 0),
           problem->inputLimits.plans.capacity.rows + outputRows, scratch);
  s->move = takeReals(scratch, s->moveSize);
  s->outputs = takeReals(scratch, model->predictionSize);
  s->nu = takeReals(scratch, model->predictionSize);
  s->weighted = takeReals(scratch, model->predictionSize);
  s->work = takeReals(scratch, s->qp.n);
}

static size_t inputRowCount(const StepProblem *s) {
  return s->problem->inputLimits.plans.size;
}

void stepReset(StepProblem *s) {
  Qp *qp = &s->qp;
  const size_t outputRows = s->problem->outputLimits.size;
  qp->n = s->moveSize + (s->soft ? outputRows : 0);
  qp->rowCount = inputRowCount(s) + outputRows;
  fill(qp->rowCount * qp->n, 0, qp->A);
  for (size_t i = 0; i < inputRowCount(s); i++) {
    sparseAdd(1, &s->problem->inputLimits.plans.rows[i], qp->A + i * qp->n);
  }
  fill(qp->rowCount, 0, qp->multipliers);
  fill(s->model->predictionSize, 0, s->nu);
}

/* How the outputs answer one entry of the move. */
static const Real *responseTo(const StepProblem *s, size_t a) {
  const LocalModel *model = s->model;
  return a < model->planSize ? model->G + a * model->predictionSize
                             : model->L + (a - model->planSize) * model->predictionSize;
}

static void fillLimits(StepProblem *s, const Query *query) {
  Qp *qp = &s->qp;
  const Problem *problem = s->problem;
  const size_t inputRows = inputRowCount(s);
  for (size_t i = 0; i < inputRows; i++) {
    qp->bounds[i] = inputLimitsRoom(&problem->inputLimits, i, s->model->u);
  }
  for (size_t i = 0; i < problem->outputLimits.size; i++) {
    Real *row = qp->A + (inputRows + i) * qp->n;
    for (size_t a = 0; a < s->moveSize; a++) {
      row[a] = sparseDot(&problem->outputLimits.rows[i], responseTo(s, a));
    }
    if (s->soft) {
      row[s->moveSize + i] = -1;
    }
    qp->bounds[inputRows + i] = -problemExcess(problem, i, s->outputs, query);
  }
}

static void fillCost(StepProblem *s, const Query *query, Real curvatureWeight) {
  const LocalModel *model = s->model;
  Problem *problem = s->problem;
  const size_t n = s->qp.n, size = model->planSize, outputs = model->predictionSize;
  Real *H = s->qp.H, *g = s->qp.g;
  fill(n * n, 0, H);
  problemAddInputCurvature(problem, n, H);
  problemHalfInputSlope(problem, model->u, query, g);
  for (size_t a = 0; a < size; a++) {
    addScaled(size, 1, model->hessian + a * size, H + a * n);
    addScaled(size, curvatureWeight, model->curvature + a * size, H + a * n);
    g[a] = 2 * g[a] + model->gradient[a];
  }
  for (size_t a = size; a < n; a++) {
    H[a * n + a] = a < s->moveSize ? 2 : 2 * s->violationWeight;
    g[a] = a < s->moveSize ? 2 * model->e[a - size] : 0;
  }
  problemTrackingCost(problem, s->outputs, query);
  for (size_t a = 0; a < s->moveSize; a++) {
    g[a] += 2 * dot(outputs, problem->weighted, responseTo(s, a));
    problemWeigh(problem, responseTo(s, a), s->weighted);
    for (size_t b = 0; b <= a; b++) {
      const Real entry = 2 * dot(outputs, s->weighted, responseTo(s, b));
      H[a * n + b] += entry;
      H[b * n + a] += b < a ? entry : 0;
    }
  }
}

/* Adds sigma (a'x - b)^2 / 2 for each row active last time, which is 0 while it stays active. */
static void stiffenActiveRows(StepProblem *s) {
  Qp *qp = &s->qp;
  const Real stiffness = ACTIVE_ROW_STIFFNESS * rowSumNorm(s->model->planSize, s->model->curvature);
  for (size_t i = 0; i < (s->soft ? inputRowCount(s) : qp->rowCount); i++) {
    const Real *row = qp->A + i * qp->n;
    if (qp->multipliers[i] > 0) {
      const Real sigma = stiffness / dot(qp->n, row, row);
      addOuter(qp->n, sigma, row, qp->H);
      addScaled(qp->n, -sigma * qp->bounds[i], row, qp->g);
    }
  }
}

/* Newton's Hessian where it is convex on the active limits, and Gauss-Newton's elsewhere. */
static bool fillConvexCost(StepProblem *s, const Query *query) {
  Qp *qp = &s->qp;
  fillCost(s, query, 1);
  if (qpFactor(qp)) {
    return true;
  }
  stiffenActiveRows(s);
  if (qpFactor(qp)) {
    return true;
  }
  fillCost(s, query, 0);
  const Real size = greater(rowSumNorm(qp->n, qp->H), DBL_MIN);
  for (Real damping = FIRST_DAMPING; !qpFactor(qp); damping *= 100) {
    if (damping > 1) {
      return false;
    }
    addToDiagonal(qp->n, damping * size, qp->H);
  }
  return true;
}

static Real highestMultiplier(const Problem *problem) {
  const Task *task = problem->task;
  const Real tracking = largestMagnitude(task->predictionSize, problem->Q) * task->outputSpread;
  const Real moving =
      problemInputWeightNorm(problem) * task->inputSpread * task->inputSpread / task->outputSpread;
  return HIGHEST_PRICE * (tracking + moving);
}

Outcome stepSolve(StepProblem *s, const Query *query) {
  Qp *qp = &s->qp;
  Problem *problem = s->problem;
  const Polyhedron *limits = &problem->outputLimits;
  const size_t outputs = s->model->predictionSize;
  localOutputs(s->model, s->outputs);
  fillLimits(s, query);
  if (!fillConvexCost(s, query) || !allFinite(qp->n, qp->g)) {
    return OUTCOME_FAILED;
  }
  if (!qpSolve(qp)) {
    return limits->size > 0 ? OUTCOME_OUTPUT_LIMITS_VIOLATED : OUTCOME_FAILED;
  }
  /* Limits that a step only just meets, at any price, would blow up the next Hessian. */
  if (!s->soft && limits->size > 0 && stepLargestOutputMultiplier(s) > highestMultiplier(problem)) {
    return OUTCOME_OUTPUT_LIMITS_VIOLATED;
  }
  copy(s->moveSize, qp->x, s->move);
  for (size_t a = 0; a < s->moveSize; a++) {
    addScaled(outputs, s->move[a], responseTo(s, a), s->outputs);
  }
  problemTrackingCost(problem, s->outputs, query);
  copy(outputs, problem->weighted, s->nu);
  scale(outputs, -1, s->nu);
  for (size_t i = 0; i < limits->size; i++) {
    sparseAdd(-qp->multipliers[inputRowCount(s) + i] / 2, &limits->rows[i], s->nu);
  }
  return allFinite(qp->n, qp->x) ? OUTCOME_OPTIMAL : OUTCOME_FAILED;
}

Real stepLargestOutputMultiplier(const StepProblem *s) {
  return largestMagnitude(s->problem->outputLimits.size, s->qp.multipliers + inputRowCount(s));
}

Real stepCurvature(const StepProblem *s) {
  Real sum = 0;
  for (size_t a = 0; a < s->moveSize; a++) {
    sum += s->qp.x[a] * dot(s->moveSize, s->qp.H + a * s->qp.n, s->qp.x);
  }
  return sum;
}

Real stepSensitivity(StepProblem *s, size_t entries) {
  Real largest = 0;
  for (size_t i = 0; i < entries; i++) {
    fill(s->qp.n, 0, s->work);
    s->work[i] = 1;
    choleskySolve(s->qp.n, s->qp.L, s->work);
    largest = greater(largest, norm(s->model->planSize, s->work));
  }
  return largest;
}
