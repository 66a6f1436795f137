/* The product with the one large matrix, which takes most of a solve. */
#ifndef SYMMETRIC_H
#define SYMMETRIC_H

#include <stdbool.h>
#include <stddef.h>

#include "../real.h"

enum { TILE = 4 };

/* Half of a symmetric matrix whose size is a multiple of TILE: its square tiles up to the diagonal,
 * row of tiles by row of tiles. The tiles on the diagonal are halved. */
typedef struct {
  size_t size;
  const Real *tiles;
  bool withAvx;
} Symmetric;

static size_t symmetricEntries(size_t size);
static Symmetric symmetricOf(size_t size, const Real *tiles);

/* y = W x, reading each stored entry once. */
static void symmetricApply(const Symmetric *W, const Real *x, Real *y);

#endif
