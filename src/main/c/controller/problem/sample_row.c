#include "sample_row.h"

#include "../linalg/vectors.h"
#include "polyhedron.h"

size_t joiningCount(const Joining *joining, size_t channels) {
  return extentOf(0, joining->faces, channels, 1).rows + joining->circleCount;
}

void joiningRows(const Joining *joining, const Signal *channels, size_t count, size_t first,
                 SampleRow *rows, Real *entries) {
  const Real *next = joining->faces.rows;
  for (size_t k = 0; k < joining->faces.count; k++, next += 2 + (size_t)next[0]) {
    if ((size_t)next[0] == count) {
      *rows++ =
          (SampleRow){first, count, entries, NULL, scaledFace(channels, count, next, entries)};
      entries += count;
    }
  }
  for (size_t k = 0; k < joining->circleCount; k++) {
    const Real *circle = joining->circles + k * (1 + 2 * count);
    *rows++ = (SampleRow){first, count, circle + 1, circle + 1 + count, circle[0]};
  }
}

Real rowValue(const SampleRow *row, const Real *s) {
  Real sum = 0;
  for (size_t j = 0; j < row->count; j++) {
    const Real entry = s[row->first + j];
    sum += (row->h ? row->a[j] + row->h[j] * entry / 2 : row->a[j]) * entry;
  }
  return sum;
}

Real rowRise(const SampleRow *row, const Real *s, const Real *change) {
  Real sum = 0;
  for (size_t j = 0; j < row->count; j++) {
    sum += rowSlope(row, j, s) * change[row->first + j];
  }
  return sum;
}

Real rowDeviation(const SampleRow *row, const Real *deviations) {
  Real squares = 0, widest = 0;
  for (size_t j = 0; j < row->count; j++) {
    const Real variance = deviations[j] * deviations[j];
    squares += row->a[j] * row->a[j] * variance;
    widest = greater(widest, rowCurvature(row, j) * variance);
  }
  return squareRoot(row->h ? widest / largestMagnitude(row->count, row->h) : squares);
}
