/* The methods that predict a whole horizon at once from the past window: RoKDeePC, kernel MPC,
 * DeePC and Koopman MPC. */
#ifndef WINDOW_METHOD_H
#define WINDOW_METHOD_H

#include "estimate/offset_observer.h"
#include "estimate/past_window.h"
#include "model/affine_features.h"
#include "model/data_distance.h"
#include "model/kernel_sections.h"
#include "predictive_controller.h"
#include "solve/limit_recovery.h"

typedef struct {
  FeatureDesign features;
  ReducedModel model;
  const ObserverGains *gains; /* one per output, or NULL without offset-free tracking */
  DataDistance data;
} WindowDesign;

typedef struct {
  const WindowDesign *design;
  const Task *task;
  KernelSections sections;
  AffineFeatures affine;
  FeatureMap features;
  LimitRecovery recovery;
  PastWindow past;
  OffsetObserver observer;
  Real *window;
} WindowMethod;

/* Gives the controller its planner and its estimator. */
static void windowLayOut(WindowMethod *method, const WindowDesign *design,
                         PredictiveController *controller, Arena *state, Arena *scratch);

#endif
