#include "polyhedron.h"

#include "../linalg/vectors.h"

size_t halfSpaceRows(HalfSpaces constraints, size_t count, size_t samples) {
  size_t rows = 0;
  const double *next = constraints.rows;
  for (size_t k = 0; k < constraints.count; k++, next += 2 + (size_t)next[0]) {
    rows += count * samples / (size_t)next[0];
  }
  return rows;
}

void polyhedronLayOut(Polyhedron *p, size_t dimension, size_t capacity, Arena *scratch) {
  *p = (Polyhedron){.dimension = dimension, .capacity = capacity};
  p->A = arenaTake(scratch, capacity * dimension);
  p->b = arenaTake(scratch, capacity);
}

static double *beginRow(Polyhedron *p) {
  double *row = p->A + p->size * p->dimension;
  fill(p->dimension, 0, row);
  return row;
}

static void endRow(Polyhedron *p, double *row, double bound) {
  const double length = norm(p->dimension, row);
  scale(p->dimension, 1 / length, row);
  p->b[p->size++] = bound / length;
}

void polyhedronAddChange(Polyhedron *p, size_t i, size_t earlier, double sign, double bound) {
  double *row = beginRow(p);
  row[earlier] = -sign;
  row[i] = sign;
  endRow(p, row, bound);
}

static void addHalfSpace(Polyhedron *p, const Signal *channels, size_t count, const double *stored,
                         size_t first) {
  const double *coefficients = stored + 2;
  double *row = beginRow(p);
  double bound = stored[1];
  for (size_t i = 0; i < (size_t)stored[0]; i++) {
    row[first + i] = coefficients[i] * channels[i % count].scale;
    bound -= coefficients[i] * channels[i % count].offset;
  }
  endRow(p, row, bound);
}

void polyhedronFill(Polyhedron *p, const Signal *channels, size_t count, HalfSpaces constraints,
                    size_t samples) {
  p->dimension = count * samples;
  p->size = 0;
  for (size_t i = 0; i < p->dimension; i++) {
    const Signal *channel = &channels[i % count];
    if (channel->max < NO_LIMIT) {
      polyhedronAddChange(p, i, i, 1, scaled(channel, channel->max));
    }
    if (channel->min > -NO_LIMIT) {
      polyhedronAddChange(p, i, i, -1, -scaled(channel, channel->min));
    }
  }
  const double *next = constraints.rows;
  for (size_t k = 0; k < constraints.count; k++, next += 2 + (size_t)next[0]) {
    for (size_t first = 0; first + (size_t)next[0] <= p->dimension; first += (size_t)next[0]) {
      addHalfSpace(p, channels, count, next, first);
    }
  }
}
