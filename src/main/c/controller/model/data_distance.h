/* How far a window lies from the nearest training window, with each entry in its own standard
 * deviations. At 1 it is as far as the outlying training windows lie from theirs. */
#ifndef DATA_DISTANCE_H
#define DATA_DISTANCE_H

#include <stddef.h>

#include "../real.h"

typedef struct {
  size_t size, count;
  const Real *factors; /* by which each entry's difference counts */
  const Real *windows; /* one per row */
} DataDistance;

static Real distanceFromData(const DataDistance *data, const Real *window);

#endif
