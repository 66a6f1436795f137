/* A row of a matrix that is zero but for one stretch. */
#ifndef SPARSE_ROW_H
#define SPARSE_ROW_H

#include <stddef.h>

#include "../real.h"

typedef struct {
  size_t first, count;
  const Real *entries;
} SparseRow;

static inline Real sparseDot(const SparseRow *row, const Real *x) {
  Real sum = 0;
  for (size_t i = 0; i < row->count; i++) {
    sum += row->entries[i] * x[row->first + i];
  }
  return sum;
}

/* y += factor row */
static inline void sparseAdd(Real factor, const SparseRow *row, Real *y) {
  for (size_t i = 0; i < row->count; i++) {
    y[row->first + i] += factor * row->entries[i];
  }
}

#endif
