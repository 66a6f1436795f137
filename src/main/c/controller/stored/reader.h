/* Takes the stored numbers in order. After the first fault it gives NULL or the least value
 * allowed, so that one check at the end serves all. */
#ifndef READER_H
#define READER_H

#include <stdbool.h>
#include <stddef.h>

/* Above what can be exported, and small enough that no product of sizes overflows 32 bits. */
enum { MOST_STEPS = 1000, MOST_CENTRES = 20000, MOST_ITERATIONS = 1000000 };

typedef struct {
  const double *next;
  size_t left;
  bool valid;
} Reader;

static inline void expect(Reader *reader, bool holds) {
  reader->valid = reader->valid && holds;
}

static inline const double *takeMatrix(Reader *reader, size_t rows, size_t columns) {
  expect(reader, columns == 0 || rows <= reader->left / columns);
  if (!reader->valid) {
    return NULL;
  }
  const double *matrix = reader->next;
  reader->next += rows * columns;
  reader->left -= rows * columns;
  return matrix;
}

#define TAKE_RECORDS(reader, count, Record) \
  (const Record *)takeMatrix(reader, count, sizeof(Record) / sizeof(double))

static inline double takeNumber(Reader *reader) {
  const double *number = takeMatrix(reader, 1, 1);
  return number ? *number : 0;
}

static inline size_t takeCount(Reader *reader, size_t least, size_t most) {
  const double count = takeNumber(reader);
  expect(reader, count >= (double)least && count <= (double)most);
  return reader->valid ? (size_t)count : least;
}

#endif
