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
  Real *Q; /* its diagonal */
  Real *error, *weighted;
} Problem;

static void problemLayOut(Problem *problem, const Task *task, const Signal *inputs,
                          const Signal *outputs, Arena *scratch);

/* Follows a change of the signals. */
static void problemPose(Problem *problem);

/* The weight on the move to an entry of the plan, from the sample before. */
static Real problemRateWeight(const Problem *problem, size_t i);

/* The inputs' cost l(u), which is u'Ru but for the terms in the last input. */
static Real problemInputCost(const Problem *problem, const Real *u, const Query *query);
static void problemHalfInputSlope(const Problem *problem, const Real *u, const Query *query,
                                  Real *slope);

/* H += 2R, where the rows of H have this length. */
static void problemAddInputCurvature(const Problem *problem, size_t width, Real *H);

/* The largest sum of magnitudes in a row of R. */
static Real problemInputWeightNorm(const Problem *problem);

/* result = Qx */
static void problemWeigh(const Problem *problem, const Real *x, Real *result);

/* Leaves Q(y - r) in `weighted`, and returns (y - r)'Q(y - r). */
static Real problemTrackingCost(Problem *problem, const Real *y, const Query *query);

/* By how much the predicted outputs exceed a row of their limits; negative within it. */
static Real problemExcess(const Problem *problem, size_t row, const Real *y, const Query *query);

/* The sum of the excesses raised to the power 1 or 2. */
static Real problemViolation(const Problem *problem, const Real *y, const Query *query,
                             bool squared);

#endif
