/* The scaled inputs that are allowed in one sample: a box, cut by constraints and circles. */
#ifndef INPUT_SET_H
#define INPUT_SET_H

#include "../linalg/range_space_qp.h"
#include "sample_row.h"

typedef struct {
  size_t inputCount, joiningCount;
  Real *min, *max; /* the inputs' own bounds; infinite where there is none */
  SampleRow *joining;
  SparseRow *rows; /* the box, and then the tangents of the joining rows */
  Real *faces, *tangents, *bounds, *wanted;
  RangeSpaceQp projection;
} InputSet;

/* The entries of a row that is a max, and of one that is a min. */
static const Real SIGNS[] = {1, -1};

static void inputSetLayOut(InputSet *set, const Task *task, Arena *scratch);
static void inputSetPose(InputSet *set, const Task *task, const Signal *inputs);

/* Moves an input to the nearest allowed one within a box, and tells whether there is any. */
static bool inputSetAdmitWithin(InputSet *set, Real *input, const Real *low, const Real *high);

static inline bool inputSetAdmit(InputSet *set, Real *input) {
  return inputSetAdmitWithin(set, input, set->min, set->max);
}

#endif
