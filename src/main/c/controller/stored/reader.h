/* Takes the stored numbers in order. After the first fault it gives NULL or the least value
 * allowed, so that one check at the end serves all. */
#ifndef READER_H
#define READER_H

#include <stdbool.h>
#include <stddef.h>

#include "../real.h"

/* For a table of functions. A compiler leaves out those that no table names. */
#define IF_BUILT(isBuilt, function) ((isBuilt) ? (function) : NULL)

/* Above what can be exported, and small enough that no product of sizes overflows 32 bits. */
enum { MOST_STEPS = 1000, MOST_CENTRES = 20000, MOST_ITERATIONS = 1000000 };

typedef struct {
  const Real *next;
  size_t left;
  bool valid;
} Reader;

static inline void expect(Reader *reader, bool holds) {
  reader->valid = reader->valid && holds;
}

static inline const Real *takeMatrix(Reader *reader, size_t rows, size_t columns) {
  expect(reader, columns == 0 || rows <= reader->left / columns);
  if (!reader->valid) {
    return NULL;
  }
  const Real *matrix = reader->next;
  reader->next += rows * columns;
  reader->left -= rows * columns;
  return matrix;
}

#define TAKE_RECORDS(reader, count, Record) \
  (const Record *)takeMatrix(reader, count, sizeof(Record) / sizeof(Real))

static inline Real takeNumber(Reader *reader) {
  const Real *number = takeMatrix(reader, 1, 1);
  return number ? *number : 0;
}

static inline size_t takeCount(Reader *reader, size_t least, size_t most) {
  const Real count = takeNumber(reader);
  expect(reader, count >= (Real)least && count <= (Real)most);
  return reader->valid ? (size_t)count : least;
}

#endif
