/* The paper's state: the last inputs and measurements as they are. */
#ifndef PAST_WINDOW_H
#define PAST_WINDOW_H

#include "../problem/task.h"
#include "estimator.h"

typedef struct {
  const Task *task;
} PastWindow;

static Estimator pastWindowOf(PastWindow *window, const Task *task);

#endif
