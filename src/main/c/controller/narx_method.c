#include "narx_method.h"

void narxLayOut(NarxMethod *n, const NarxDesign *design, PredictiveController *controller,
                Arena *state, Arena *scratch) {
  adaptedLayOut(&n->step, &design->model, &design->mismatch, scratch);
  controller->estimator = filterLayOut(&n->filter, &design->noise, &n->step,
                                       controller->design->task.horizon, state, scratch);
  controller->planner = narxPlannerLayOut(&n->planner, &controller->problem, &n->step,
                                          &design->planning, state, scratch);
}

void narxEstimates(NarxMethod *n, const PredictiveController *controller) {
  if (ROKDEEPC_MISMATCH && n->step.mismatch->size > 0) {
    const Real *theta = controller->query.past + n->step.lags.size + n->step.lags.outputs;
    adaptedEstimates(&n->step, theta, controller->loop.estimates);
  }
}
