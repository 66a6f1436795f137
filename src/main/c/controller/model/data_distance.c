#include "data_distance.h"

Real distanceFromData(const DataDistance *data, const Real *window) {
  Real least = INFINITY;
  for (size_t j = 0; j < data->count; j++) {
    const Real *other = data->windows + j * data->size;
    Real square = 0;
    for (size_t a = 0; a < data->size && square < least; a++) {
      const Real difference = (other[a] - window[a]) * data->factors[a];
      square += difference * difference;
    }
    least = square < least ? square : least;
  }
  return squareRoot(least);
}
