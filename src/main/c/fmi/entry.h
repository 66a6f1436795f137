/* What the entry points of FMI 2.0 and 3.0 share.
 *
 * The including file defines `Component`, which has the member `instance`, and `conclude`, which
 * turns the outcome of a call into a status. */
#ifndef ENTRY_H
#define ENTRY_H

#include <stdlib.h>

#include "snapshot.h"

#ifdef _WIN32
#define EXPORT __declspec(dllexport)
#else
#define EXPORT __attribute__((visibility("default")))
#endif

typedef enum { STATUS_OK = 0, STATUS_DISCARD = 2, STATUS_ERROR = 3 } Status;

/* Evaluates `action` if the call is legal now, and turns the outcome into a status. */
#define PERFORM(c, call, action) \
  ((c) ? conclude(c, __func__, instanceAllows(&(c)->instance, call) && (action)) : STATUS_ERROR)

/* The versions differ only in how they spell these. */
#define SAVED_STATE_FUNCTIONS(get, set, release, measure, serialize, deserialize)             \
  EXPORT Status get(Component *c, Snapshot **state) {                                         \
    return PERFORM(c, CALL_ANY_TIME, snapshotSave(&c->instance, state));                      \
  }                                                                                           \
  EXPORT Status set(Component *c, const Snapshot *state) {                                    \
    return PERFORM(c, CALL_ANY_TIME, snapshotRestore(&c->instance, state));                   \
  }                                                                                           \
  EXPORT Status release(Component *c, Snapshot **state) {                                     \
    if (state) {                                                                              \
      free(*state);                                                                           \
      *state = NULL;                                                                          \
    }                                                                                         \
    return PERFORM(c, CALL_ANY_TIME, true);                                                   \
  }                                                                                           \
  EXPORT Status measure(Component *c, const Snapshot *state, size_t *size) {                  \
    (void)state;                                                                              \
    if (c && size) {                                                                          \
      *size = snapshotSize(&c->instance);                                                     \
    }                                                                                         \
    return PERFORM(c, CALL_ANY_TIME,                                                          \
                   instanceRequires(&c->instance, size, "a place for the size"));             \
  }                                                                                           \
  EXPORT Status serialize(Component *c, const Snapshot *state, char *bytes, size_t size) {    \
    return PERFORM(c, CALL_ANY_TIME, snapshotWrite(&c->instance, state, bytes, size));        \
  }                                                                                           \
  EXPORT Status deserialize(Component *c, const char *bytes, size_t size, Snapshot **state) { \
    return PERFORM(c, CALL_ANY_TIME, snapshotRead(&c->instance, bytes, size, state));         \
  }

#endif
