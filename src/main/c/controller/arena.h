/* Hands out pieces of one block of memory. With no block, it only counts how much is needed. */
#ifndef ARENA_H
#define ARENA_H

#include <stddef.h>

typedef struct {
  double *block;
  size_t used; /* in doubles */
} Arena;

static inline double *arenaTake(Arena *arena, size_t count) {
  double *piece = arena->block ? arena->block + arena->used : NULL;
  arena->used += count;
  return piece;
}

#define TAKE_ARRAY(arena, count, Type) \
  (Type *)(void *)arenaTake(arena, ((count) * sizeof(Type) + sizeof(double) - 1) / sizeof(double))

#endif
