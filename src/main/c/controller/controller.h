/* The receding-horizon loop, as in the Java class PredictiveController. It needs nothing of FMI,
 * allocates nothing and does no I/O, so a real-time target can call it directly. */
#ifndef CONTROLLER_H
#define CONTROLLER_H

#include "planner.h"

typedef struct {
  const Design *design;
  Query query;
  Planner planner;
  /* These last from one sample to the next, as doubles so that the state is one plain array. */
  double *applied;  /* the input to hold, in the plant's units */
  double *status;   /* a PlanStatus */
  double *started;  /* whether the past window has had a measurement */
  double *position; /* the sample of the plan that was applied last */
  double *limited;  /* whether the plan lies on a limit */
  double *plan, *predicted, *target;
  double *disturbance; /* what the plant adds to the prediction */
  double *shift;       /* what must be added to the reference for the prediction to reach it */
  double *output;
} Controller;

/* Places the controller's memory. `state` is all that must be kept between samples. Call this with
 * empty arenas first, to learn their sizes. */
void controllerLayOut(Controller *controller, const Design *design, Arena *state, Arena *scratch);

void controllerStart(Controller *controller);

/* Decides `applied` for the coming sample from values in the plant's units, and returns the
 * iterations spent. A value that is not finite holds the last input, with PLAN_FAILED. */
size_t controllerStep(Controller *controller, const double *measured, const double *reference);

/* Follows the plant for one sample, with the inputs at rest. */
void controllerRest(Controller *controller, const double *measured);

#endif
