#include "window_method.h"

static void windowSolve(void *self, const Query *query, Plan *plan) {
  recoverySolve(&((WindowMethod *)self)->recovery, query, plan);
}

static void windowForget(void *self) {
  costForget(&((WindowMethod *)self)->recovery.method.cost);
}

static void windowPredictNext(void *self, const Query *query, const Real *inputs, Real *outputs) {
  WindowMethod *w = self;
  w->features.setPast(w->features.self, query->past);
  w->features.evaluate(w->features.self, inputs);
  apply(w->task->outputCount, w->features.size, w->design->model.B, w->features.k, outputs);
}

static Real windowDistance(void *self, const Query *query, const Real *inputs, bool planned) {
  (void)planned;
  WindowMethod *w = self;
  copy(w->task->pastSize, query->past, w->window);
  copy(w->task->planSize, inputs, w->window + w->task->pastSize);
  return distanceFromData(&w->design->data, w->window);
}

void windowLayOut(WindowMethod *w, const WindowDesign *design, PredictiveController *controller,
                  Arena *state, Arena *scratch) {
  const Task *task = &controller->design->task;
  w->design = design;
  w->task = task;
  w->features = design->features.type >= FEATURES_WINDOW
                    ? affineLayOut(&w->affine, &design->features, scratch)
                    : sectionsLayOut(&w->sections, &design->features, scratch);
  recoveryLayOut(&w->recovery, &controller->problem, design->model, &w->features, state, scratch);
  w->window = takeReals(scratch, task->pastSize + task->planSize);
  controller->planner = (Planner){w, windowSolve, windowForget, windowPredictNext, windowDistance};
  const Estimator window = pastWindowOf(&w->past, task);
  controller->estimator =
      design->gains ? observerLayOut(&w->observer, task, window, design->gains, state) : window;
}
