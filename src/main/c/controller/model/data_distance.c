#include "data_distance.h"

#include <math.h>

double distanceFromData(const DataDistance *data, const double *window) {
  double least = INFINITY;
  for (size_t j = 0; j < data->count; j++) {
    const double *other = data->windows + j * data->size;
    double square = 0;
    for (size_t a = 0; a < data->size && square < least; a++) {
      const double difference = (other[a] - window[a]) * data->factors[a];
      square += difference * difference;
    }
    least = square < least ? square : least;
  }
  return sqrt(least);
}
