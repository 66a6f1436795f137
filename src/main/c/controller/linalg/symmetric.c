#include "symmetric.h"

#include <string.h>

#include "vectors.h"

#if defined(__GNUC__) && defined(__x86_64__)
#include <cpuid.h>

#define INLINED __attribute__((always_inline)) inline
#define WITH_AVX __attribute__((target("avx")))

/* The processor must have the wide registers, and the operating system must save them. */
static bool hasAvx(void) {
  enum { FEATURE_LEAF = 1, SAVES_SSE_AND_AVX = 6 };
  unsigned a, b, c, d;
  if (!__get_cpuid(FEATURE_LEAF, &a, &b, &c, &d) || !(c & bit_AVX) || !(c & bit_OSXSAVE)) {
    return false;
  }
  __asm__("xgetbv" : "=a"(a), "=d"(d) : "c"(0));
  return (a & SAVES_SSE_AND_AVX) == SAVES_SSE_AND_AVX;
}
#else
#define INLINED inline
#define WITH_AVX

static bool hasAvx(void) {
  return false;
}
#endif

/* One row of a tile: a vector register where the compiler offers them. */
#ifdef __GNUC__
typedef Real Lanes __attribute__((vector_size(TILE * sizeof(Real))));
#define ADD_PRODUCT(sum, x, y) ((sum) += (x) * (y))
#else
typedef Real Lanes[TILE];
#define ADD_PRODUCT(sum, x, y)        \
  for (size_t l = 0; l < TILE; l++) { \
    (sum)[l] += (x)[l] * (y)[l];      \
  }
#endif

/* Adds to y what one row of tiles and its mirror image contribute. */
static INLINED void addTileRow(size_t first, const Real *tile, const Real *x, Real *y) {
  Lanes sums[TILE] = {{0}};
  Lanes factors[TILE];
  for (size_t r = 0; r < TILE; r++) {
    for (size_t l = 0; l < TILE; l++) {
      factors[r][l] = x[first + r];
    }
  }
  for (size_t j = 0; j <= first; j += TILE, tile += TILE * TILE) {
    Lanes xs, ys, entries;
    memcpy(&xs, x + j, sizeof xs);
    memcpy(&ys, y + j, sizeof ys);
#ifdef __GNUC__
#pragma GCC unroll 4
#endif
    for (size_t r = 0; r < TILE; r++) {
      memcpy(&entries, tile + r * TILE, sizeof entries);
      ADD_PRODUCT(sums[r], entries, xs);
      ADD_PRODUCT(ys, entries, factors[r]);
    }
    memcpy(y + j, &ys, sizeof ys);
  }
  for (size_t r = 0; r < TILE; r++) {
    y[first + r] += (sums[r][0] + sums[r][1]) + (sums[r][2] + sums[r][3]);
  }
}

static INLINED void addTiles(const Symmetric *W, const Real *x, Real *y) {
  for (size_t first = 0; first < W->size; first += TILE) {
    addTileRow(first, W->tiles + symmetricEntries(first), x, y);
  }
}

static WITH_AVX void addTilesWithAvx(const Symmetric *W, const Real *x, Real *y) {
  addTiles(W, x, y);
}

size_t symmetricEntries(size_t size) {
  return size * (size + TILE) / 2;
}

Symmetric symmetricOf(size_t size, const Real *tiles) {
  return (Symmetric){.size = size, .tiles = tiles, .withAvx = hasAvx()};
}

void symmetricApply(const Symmetric *W, const Real *x, Real *y) {
  fill(W->size, 0, y);
  if (W->withAvx) {
    addTilesWithAvx(W, x, y);
  } else {
    addTiles(W, x, y);
  }
}
