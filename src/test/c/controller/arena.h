/* Stands in for the runtime's arena, and fences each piece so that AddressSanitizer sees an access
 * that strays from one piece into the next. */
#ifndef ARENA_H
#define ARENA_H

#include <sanitizer/asan_interface.h>
#include <stddef.h>

enum { FENCE = 8 };

typedef struct {
  double *block;
  size_t used;
} Arena;

static inline double *arenaTake(Arena *arena, size_t count) {
  arena->used += count + FENCE;
  if (!arena->block) {
    return NULL;
  }
  double *fence = arena->block + arena->used - FENCE;
  ASAN_POISON_MEMORY_REGION(fence, FENCE * sizeof *fence);
  return fence - count;
}

#define TAKE_ARRAY(arena, count, Type) \
  (Type *)(void *)arenaTake(arena, ((count) * sizeof(Type) + sizeof(double) - 1) / sizeof(double))

#endif
