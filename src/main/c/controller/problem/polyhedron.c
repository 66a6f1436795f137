#include "polyhedron.h"

#include "../linalg/vectors.h"

Extent extentOf(size_t bounds, HalfSpaces constraints, size_t channels, size_t samples) {
  Extent extent = {bounds * samples, bounds * samples};
  const Real *next = constraints.rows;
  for (size_t k = 0; k < constraints.count; k++, next += 2 + (size_t)next[0]) {
    const size_t size = (size_t)next[0], rows = channels * samples / size;
    extent.rows += rows;
    extent.entries += rows * size;
  }
  return extent;
}

void polyhedronLayOut(Polyhedron *p, Extent capacity, Arena *scratch) {
  *p = (Polyhedron){.capacity = capacity};
  p->rows = TAKE_ARRAY(scratch, capacity.rows, SparseRow);
  p->b = takeReals(scratch, capacity.rows);
  p->entries = takeReals(scratch, capacity.entries);
}

/* Returns the bound of the row once it has unit length. */
static Real normalised(size_t count, Real *entries, Real bound) {
  const Real length = norm(count, entries);
  scale(count, 1 / length, entries);
  return bound / length;
}

/* Makes a row of the next entries. */
static void endRow(Polyhedron *p, size_t first, size_t count, Real bound) {
  p->rows[p->size] = (SparseRow){first, count, p->entries + p->entryCount};
  p->b[p->size++] = bound;
  p->entryCount += count;
}

void polyhedronAddChange(Polyhedron *p, size_t i, size_t earlier, Real sign, Real bound) {
  Real *entries = p->entries + p->entryCount;
  fill(i - earlier, 0, entries);
  entries[0] = -sign;
  entries[i - earlier] = sign;
  endRow(p, earlier, i - earlier + 1, normalised(i - earlier + 1, entries, bound));
}

Real scaledFace(const Signal *channels, size_t count, const Real *stored, Real *entries) {
  const size_t size = (size_t)stored[0];
  const Real *coefficients = stored + 2;
  Real bound = stored[1];
  for (size_t i = 0; i < size; i++) {
    entries[i] = coefficients[i] * channels[i % count].scale;
    bound -= coefficients[i] * channels[i % count].offset;
  }
  return normalised(size, entries, bound);
}

static void addHalfSpace(Polyhedron *p, const Signal *channels, size_t count, const Real *stored,
                         size_t first) {
  endRow(p, first, (size_t)stored[0],
         scaledFace(channels, count, stored, p->entries + p->entryCount));
}

size_t wideCount(HalfSpaces constraints, size_t channels) {
  return constraints.count - extentOf(0, constraints, channels, 1).rows;
}

void polyhedronAddWide(Polyhedron *p, const Signal *channels, size_t count, HalfSpaces constraints,
                       size_t first) {
  const Real *next = constraints.rows;
  for (size_t k = 0; k < constraints.count; k++, next += 2 + (size_t)next[0]) {
    if ((size_t)next[0] > count) {
      addHalfSpace(p, channels, count, next, first);
    }
  }
}

void polyhedronFill(Polyhedron *p, const Signal *channels, size_t count, HalfSpaces constraints,
                    size_t samples) {
  const size_t dimension = count * samples;
  p->size = p->entryCount = 0;
  for (size_t i = 0; i < dimension; i++) {
    const Signal *channel = &channels[i % count];
    if (channel->max < NO_LIMIT) {
      polyhedronAddChange(p, i, i, 1, scaled(channel, channel->max));
    }
    if (channel->min > -NO_LIMIT) {
      polyhedronAddChange(p, i, i, -1, -scaled(channel, channel->min));
    }
  }
  const Real *next = constraints.rows;
  for (size_t k = 0; k < constraints.count; k++, next += 2 + (size_t)next[0]) {
    for (size_t first = 0; first + (size_t)next[0] <= dimension; first += (size_t)next[0]) {
      addHalfSpace(p, channels, count, next, first);
    }
  }
}
