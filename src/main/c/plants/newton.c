#include "newton.h"

#include <math.h>
#include <string.h>

enum { MAX_ITERATIONS = 200, MAX_HALVINGS = 30 };

static const double ACCEPTED_RESIDUAL = 1e-9;
static const double DIFFERENCE_STEP = 1e-7;

/* Keeps the search from leaping to a far root, such as the unstable side of a power-angle curve. */
static const double MAX_MOVE = 0.2;

typedef double Vector[NEWTON_MAX_SIZE];

typedef struct {
  Residual *residual;
  const void *context;
  size_t size;
} Problem;

static double length(const double *vector, size_t size) {
  double sum = 0;
  for (size_t k = 0; k < size; k++) {
    sum += vector[k] * vector[k];
  }
  return sqrt(sum);
}

static double residualNorm(const Problem *problem, const double *x) {
  Vector f;
  problem->residual(problem->context, x, f);
  return length(f, problem->size);
}

/* Gauss-Jordan elimination of [A | b] with row pivoting. A singular A gives a non-finite result. */
static void solveLinear(double rows[][NEWTON_MAX_SIZE + 1], size_t size, double *solution) {
  for (size_t column = 0; column < size; column++) {
    size_t pivot = column;
    for (size_t row = column + 1; row < size; row++) {
      pivot = fabs(rows[row][column]) > fabs(rows[pivot][column]) ? row : pivot;
    }
    for (size_t k = 0; k <= size; k++) {
      const double displaced = rows[column][k];
      rows[column][k] = rows[pivot][k];
      rows[pivot][k] = displaced;
    }
    for (size_t row = 0; row < size; row++) {
      const double factor = row == column ? 0 : rows[row][column] / rows[column][column];
      for (size_t k = column; k <= size; k++) {
        rows[row][k] -= factor * rows[column][k];
      }
    }
  }
  for (size_t row = 0; row < size; row++) {
    solution[row] = rows[row][size] / rows[row][row];
  }
}

/* Solves f'(x) direction = -f(x), with f' from forward differences. */
static void newtonDirection(const Problem *problem, const double *x, double *direction) {
  const size_t size = problem->size;
  double rows[NEWTON_MAX_SIZE][NEWTON_MAX_SIZE + 1];
  Vector f, shifted, shiftedF;
  problem->residual(problem->context, x, f);
  for (size_t column = 0; column < size; column++) {
    memcpy(shifted, x, size * sizeof(double));
    shifted[column] += DIFFERENCE_STEP;
    problem->residual(problem->context, shifted, shiftedF);
    for (size_t row = 0; row < size; row++) {
      rows[row][column] = (shiftedF[row] - f[row]) / DIFFERENCE_STEP;
    }
    rows[column][size] = -f[column];
  }
  solveLinear(rows, size, direction);
}

/* Moves x along Newton's direction if that lowers the residual. */
static bool improve(const Problem *problem, double *x) {
  Vector direction, trial;
  newtonDirection(problem, x, direction);
  const double present = residualNorm(problem, x);
  double share = fmin(1, MAX_MOVE / length(direction, problem->size));
  for (int halving = 0; halving < MAX_HALVINGS; halving++, share /= 2) {
    for (size_t k = 0; k < problem->size; k++) {
      trial[k] = x[k] + share * direction[k];
    }
    if (residualNorm(problem, trial) < present) {
      memcpy(x, trial, problem->size * sizeof(double));
      return true;
    }
  }
  return false;
}

bool newtonSolve(Residual *residual, const void *context, size_t size, double *x) {
  const Problem problem = {residual, context, size};
  int iterations = 0;
  while (iterations < MAX_ITERATIONS && improve(&problem, x)) {
    iterations++;
  }
  return residualNorm(&problem, x) <= ACCEPTED_RESIDUAL;
}
