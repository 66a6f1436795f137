/* Rows Ax <= b of unit length, on scaled signals stacked sample after sample. */
#ifndef POLYHEDRON_H
#define POLYHEDRON_H

#include "../linalg/sparse_row.h"
#include "../real.h"
#include "signal.h"
#include "task.h"

typedef struct {
  size_t rows, entries;
} Extent;

typedef struct {
  Extent capacity;
  size_t size, entryCount;
  SparseRow *rows;
  Real *b, *entries;
} Polyhedron;

/* What so many bounds on each sample, and the constraints, take over so many samples. */
static Extent extentOf(size_t bounds, HalfSpaces constraints, size_t channels, size_t samples);

static void polyhedronLayOut(Polyhedron *rows, Extent capacity, Arena *scratch);

/* Starts anew with the channels' bounds and the constraints. Constraints over a whole plan are left
 * out where the number of samples is not theirs. */
static void polyhedronFill(Polyhedron *rows, const Signal *channels, size_t count,
                           HalfSpaces constraints, size_t samples);

/* How many of the constraints span a whole plan. */
static size_t wideCount(HalfSpaces constraints, size_t channels);

/* Adds those, with their entries from `first` on. */
static void polyhedronAddWide(Polyhedron *rows, const Signal *channels, size_t count,
                              HalfSpaces constraints, size_t first);

/* Writes the entries of a stored constraint on scaled signals, and returns its bound. */
static Real scaledFace(const Signal *channels, size_t count, const Real *stored, Real *entries);

/* Adds sign (x_i - x_earlier) <= bound, or sign x_i <= bound if `earlier` is i. */
static void polyhedronAddChange(Polyhedron *rows, size_t i, size_t earlier, Real sign, Real bound);

#endif
