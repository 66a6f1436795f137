/* The cost and the limits that all solves share. They follow from the signals, which may be tuned
 * between samples. */
#ifndef PROBLEM_H
#define PROBLEM_H

#include "input_limits.h"
#include "planner.h"

typedef struct {
  const Task *task;
  const Signal *inputs, *outputs; /* one after the other */
  InputLimits inputLimits;
  /* The rest is for the methods that read windows. */
  Polyhedron outputLimits;
  double *Q; /* its diagonal */
  double *error, *weighted;
} Problem;

static void problemLayOut(Problem *problem, const Task *task, const Signal *inputs,
                          const Signal *outputs, Arena *scratch);

/* Follows a change of the signals. */
static void problemPose(Problem *problem);

/* The weight on the move to an entry of the plan, from the sample before. */
static double problemRateWeight(const Problem *problem, size_t i);

/* The inputs' cost l(u), which is u'Ru but for the terms in the last input. */
static double problemInputCost(const Problem *problem, const double *u, const Query *query);
static void problemHalfInputSlope(const Problem *problem, const double *u, const Query *query,
                                  double *slope);

/* H += 2R, where the rows of H have this length. */
static void problemAddInputCurvature(const Problem *problem, size_t width, double *H);

/* The largest sum of magnitudes in a row of R. */
static double problemInputWeightNorm(const Problem *problem);

/* result = Qx */
static void problemWeigh(const Problem *problem, const double *x, double *result);

/* Leaves Q(y - r) in `weighted`, and returns (y - r)'Q(y - r). */
static double problemTrackingCost(Problem *problem, const double *y, const Query *query);

/* By how much the predicted outputs exceed a row of their limits; negative within it. */
static double problemExcess(const Problem *problem, size_t row, const double *y,
                            const Query *query);

/* The sum of the excesses raised to the power 1 or 2. */
static double problemViolation(const Problem *problem, const double *y, const Query *query,
                               bool squared);

#endif
