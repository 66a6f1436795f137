/* One limit on the scaled signals s of a sample: the sum of a s + h s^2 / 2 is at most the bound,
 * over the entries from `first` on. Near the limit, the excess is the distance from it. */
#ifndef SAMPLE_ROW_H
#define SAMPLE_ROW_H

#include "signal.h"
#include "task.h"

typedef struct {
  size_t first, count;
  const Real *a, *h; /* h is NULL in a linear row */
  Real bound;
} SampleRow;

/* How many constraints and circles join so many channels within one sample. */
static size_t joiningCount(const Joining *joining, size_t channels);

/* Writes them. `entries` has room for those of each. */
static void joiningRows(const Joining *joining, const Signal *channels, size_t count, size_t first,
                        SampleRow *rows, Real *entries);

static inline Real rowCurvature(const SampleRow *row, size_t j) {
  return row->h ? row->h[j] : 0;
}

/* The value's derivative by the row's entry j. */
static inline Real rowSlope(const SampleRow *row, size_t j, const Real *s) {
  return row->h ? row->a[j] + row->h[j] * s[row->first + j] : row->a[j];
}

static Real rowValue(const SampleRow *row, const Real *s);

/* How much the value rises along a change of s, to first order. */
static Real rowRise(const SampleRow *row, const Real *s, const Real *change);

/* The standard deviation of the value, where its entries have these. A circle takes its widest. */
static Real rowDeviation(const SampleRow *row, const Real *deviations);

#endif
