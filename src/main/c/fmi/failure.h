/* The reason why an operation failed, on its way to the importer's log. */
#ifndef FAILURE_H
#define FAILURE_H

#include <stdbool.h>

#ifdef __GNUC__
#define CHECKED_FORMAT __attribute__((format(printf, 2, 3)))
#else
#define CHECKED_FORMAT
#endif

/* An FMU that is compiled as one unit defines this as `static`. */
#ifndef INTERNAL
#define INTERNAL
#endif

enum { MESSAGE_CAPACITY = 400 };

typedef struct {
  char message[MESSAGE_CAPACITY];
  bool warns; /* whether the message is to be logged though the operation succeeded */
} Failure;

/* Records the reason and returns false, so that a check reads `return fail(failure, ...)`. */
INTERNAL bool fail(Failure *failure, const char *format, ...) CHECKED_FORMAT;

#endif
