/* What the entry points of FMI 2.0 and 3.0 share.
 *
 * The including file defines `Component`, which has the member `instance`; `conclude`, which turns
 * the outcome of a call into a status; and PREFIX, which the functions' names start with. */
#ifndef ENTRY_H
#define ENTRY_H

#include <stdlib.h>

#include "snapshot.h"

#ifdef _WIN32
#define EXPORT __declspec(dllexport)
#else
#define EXPORT __attribute__((visibility("default")))
#endif

#define JOIN_EXPANDED(first, second) first##second
#define JOIN(first, second) JOIN_EXPANDED(first, second)
#define NAMED(function) JOIN(PREFIX, function)

typedef enum { STATUS_OK, STATUS_WARNING, STATUS_DISCARD, STATUS_ERROR } Status;

/* A failure ends the run, and a warning is given once. */
static Status statusAfter(Instance *instance, bool succeeded) {
  const bool warns = instance->failure.warns;
  instance->failure.warns = false;
  if (!succeeded) {
    instance->progress.phase = PHASE_FAILED;
  }
  return !succeeded ? STATUS_ERROR : warns ? STATUS_WARNING : STATUS_OK;
}

static const char *logCategory(Status status) {
  return status == STATUS_WARNING ? "logStatusWarning" : "logStatusError";
}

/* Evaluates `action` if the call is legal now, and turns the outcome into a status. */
#define PERFORM(c, call, action) \
  ((c) ? conclude(c, __func__, instanceAllows(&(c)->instance, call) && (action)) : STATUS_ERROR)

/* The versions differ only in how they spell these. */
#define SAVED_STATE_FUNCTIONS(get, set, release, measure, serialize, deserialize)                  \
  EXPORT Status NAMED(get)(Component * c, Snapshot * *state) {                                     \
    return PERFORM(c, CALL_ANY_TIME, snapshotSave(&c->instance, state));                           \
  }                                                                                                \
  EXPORT Status NAMED(set)(Component * c, const Snapshot *state) {                                 \
    return PERFORM(c, CALL_ANY_TIME, snapshotRestore(&c->instance, state));                        \
  }                                                                                                \
  EXPORT Status NAMED(release)(Component * c, Snapshot * *state) {                                 \
    if (state) {                                                                                   \
      free(*state);                                                                                \
      *state = NULL;                                                                               \
    }                                                                                              \
    return PERFORM(c, CALL_ANY_TIME, true);                                                        \
  }                                                                                                \
  EXPORT Status NAMED(measure)(Component * c, const Snapshot *state, size_t *size) {               \
    (void)state;                                                                                   \
    if (c && size) {                                                                               \
      *size = snapshotSize(&c->instance);                                                          \
    }                                                                                              \
    return PERFORM(c, CALL_ANY_TIME,                                                               \
                   instanceRequires(&c->instance, size, "a place for the size"));                  \
  }                                                                                                \
  EXPORT Status NAMED(serialize)(Component * c, const Snapshot *state, char *bytes, size_t size) { \
    return PERFORM(c, CALL_ANY_TIME, snapshotWrite(&c->instance, state, bytes, size));             \
  }                                                                                                \
  EXPORT Status NAMED(deserialize)(Component * c, const char *bytes, size_t size,                  \
                                   Snapshot **state) {                                             \
    return PERFORM(c, CALL_ANY_TIME, snapshotRead(&c->instance, bytes, size, state));              \
  }

#endif
