/* The block's variables. The stored design holds the token and then the name of each, which is
 * empty for one that this block does not have. */
#ifndef BLOCK_VARIABLES_H
#define BLOCK_VARIABLES_H

#include "../controller/stored/design.h"
#include "../fmi/model.h"

/* The value reference of each variable, or of the first of a group, in the order of the Java class
 * BlockVariables. Format 1 ends with the input delay. */
typedef struct {
  size_t measured, reference, input;
  size_t enable, status, iterations, sampleTime, inputDelay;
  size_t dataDistance, predicted;
  size_t applied, laterReferences, disturbances;
  size_t useApplied, rideThrough, tuning;
  size_t adapt, estimates; /* only a block that learns while it runs has these */
  size_t scheduled;
  size_t memory; /* only a block in single precision has this */
  size_t count;
} Places;

static Places placesOf(const Design *design);

/* `tuning` is what was exported. */
static void describeVariables(const Design *design, const Real *tuning, Variable *variables);

#endif
