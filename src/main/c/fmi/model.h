/* What a model gives the FMI layer. Each FMU links one implementation of the model* functions.
 *
 * All that changes in an instance is one array of doubles, `values`, indexed by value reference;
 * integers and Booleans are held as doubles too. The layer checks, copies and serialises that
 * array, so a model needs no code for any of it. */
#ifndef MODEL_H
#define MODEL_H

#include <stdbool.h>
#include <stddef.h>

#include "failure.h"

typedef enum { TYPE_REAL, TYPE_INTEGER, TYPE_BOOLEAN, TYPE_STRING } Type;

/* When an importer may set a variable. */
typedef enum { SET_NEVER, SET_BEFORE_START, SET_ANY_TIME } Access;

typedef struct {
  const char *name; /* NULL for a value reference that is not in use */
  Type type;
  Access access;
  double start;
  double min;
} Variable;

/* The part of an instance that never changes after modelOpen. */
typedef struct Model Model;
struct Model {
  const char *token; /* the GUID of the model description */
  const Variable *variables;
  size_t variableCount;
  size_t valueCount; /* the variables, then any private memory, which starts as zeros */
  void *data;        /* the model's own, such as what it read from its resources */

  /* The rest is optional. */

  /* Whether a variable may take this value, which is not finite. */
  bool (*admits)(const Model *model, const double *values, size_t reference, double value);

  /* Computes a variable that is too costly to compute unless it is read. */
  void (*complete)(const Model *model, double *values, size_t reference);

  /* Model exchange, for a model that changes at time events alone: handles those that are due, and
   * tells the next. Both times are in seconds since the start time. */
  bool (*handleEvents)(const Model *model, double *values, double now, double *next,
                       Failure *failure);
};

/* Describes the model. `resources` is the FMU's resources folder as the importer gave it: a URI in
 * FMI 2.0, a path in FMI 3.0, or NULL. */
INTERNAL bool modelOpen(Model *model, const char *resources, Failure *failure);

/* Releases what a successful modelOpen acquired. */
INTERNAL void modelClose(Model *model);

/* Computes the initial state from the start values. It may be called several times. */
INTERNAL bool modelInitialize(const Model *model, double *values, Failure *failure);

/* Recomputes the variables that follow directly from the state and the inputs. */
INTERNAL void modelObserve(const Model *model, double *values);

/* Advances the state with the inputs held. Both times are in seconds since the start time. */
INTERNAL bool modelStep(const Model *model, double *values, double from, double to,
                        Failure *failure);

#endif
