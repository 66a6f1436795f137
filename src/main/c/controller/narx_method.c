#include "narx_method.h"

void narxLayOut(NarxMethod *n, const NarxDesign *design, PredictiveController *controller,
                Arena *state, Arena *scratch) {
  oneStepLayOut(&n->step, &design->model, scratch);
  controller->estimator = filterLayOut(&n->filter, &design->noise, &n->step,
                                       controller->design->task.horizon, state, scratch);
  controller->planner = narxPlannerLayOut(&n->planner, &controller->problem, &n->step,
                                          &design->planning, state, scratch);
}
