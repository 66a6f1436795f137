/* How far a window lies from the nearest training window, with each entry in its own standard
 * deviations. At 1 it is as far as the outlying training windows lie from theirs. */
#ifndef DATA_DISTANCE_H
#define DATA_DISTANCE_H

#include <stddef.h>

typedef struct {
  size_t size, count;
  const double *factors; /* by which each entry's difference counts */
  const double *windows; /* one per row */
} DataDistance;

static double distanceFromData(const DataDistance *data, const double *window);

#endif
