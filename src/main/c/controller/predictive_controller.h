/* The receding-horizon loop around any method's estimator and planner. */
#ifndef PREDICTIVE_CONTROLLER_H
#define PREDICTIVE_CONTROLLER_H

#include "estimate/estimator.h"
#include "estimate/reading_screen.h"
#include "estimate/resonators.h"
#include "loop.h"
#include "problem/problem.h"

typedef struct {
  Task task;
  /* For each disturbance, the value at which it stood throughout the data, or else NO_LIMIT. */
  const Real *constants;
  const Real *plausibleJumps; /* of each output; or NULL, and then every reading counts */
  ResonatorDesign resonators;
} PredictiveDesign;

typedef struct {
  Loop loop;
  const PredictiveDesign *design;
  Problem problem;
  Query query;
  Plan plan;
  Sample sample;
  ReadingScreen *screens;
  Resonators resonators;
  bool complete;   /* whether this sample has all its readings */
  Planner planner; /* the method sets these two */
  Estimator estimator;
  Real *started;     /* whether the estimator has had a measurement */
  Real *position;    /* the sample of the plan that was applied last */
  Real *limited;     /* whether a limit shaped the plan */
  Real *plannedFrom; /* the past, when the plan was made */
  Real *held;        /* a plan that holds the input */
  Real *posed;       /* the signals that the problem was posed for */
} PredictiveController;

static void predictiveLayOut(PredictiveController *controller, Loop loop,
                             const PredictiveDesign *design, Arena *state, Arena *scratch);
static void predictiveStart(PredictiveController *controller);
static void predictiveStep(PredictiveController *controller, const Reading *reading);

/* How far the present plan lies from the data. */
static Real predictiveDistance(PredictiveController *controller);

#endif
