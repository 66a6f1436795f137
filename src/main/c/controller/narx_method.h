/* narx-mpc: MPC on a one-step predictor that is rolled out over the horizon. */
#ifndef NARX_METHOD_H
#define NARX_METHOD_H

#include "narx/jump_filter.h"
#include "narx/narx_planner.h"
#include "predictive_controller.h"

typedef struct {
  NarxModel model;
  Mismatch mismatch;
  NoiseModel noise;
  NarxPlanning planning;
} NarxDesign;

typedef struct {
  AdaptedStep step;
  JumpFilter filter;
  NarxPlanner planner;
} NarxMethod;

/* Gives the controller its planner and its estimator. */
static void narxLayOut(NarxMethod *method, const NarxDesign *design,
                       PredictiveController *controller, Arena *state, Arena *scratch);

/* What it has learned while running, if it does. */
static void narxEstimates(NarxMethod *method, const PredictiveController *controller);

#endif
