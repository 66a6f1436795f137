#include "input_set.h"

#include "../linalg/vectors.h"

static const Real ALLOWED_JOINING_EXCESS = BY_PRECISION(1e-9, 1e-6);

/* Each tangent at least halves the distance from a circle, and squares it once it is near. */
enum { MOST_TANGENTS = 30 };

void inputSetLayOut(InputSet *s, const Task *task, Arena *scratch) {
  const size_t m = task->inputCount, joining = joiningCount(&task->onInputs, m);
  *s = (InputSet){.inputCount = m, .joiningCount = joining};
  s->min = takeReals(scratch, m);
  s->max = takeReals(scratch, m);
  s->joining = TAKE_ARRAY(scratch, joining, SampleRow);
  s->faces = takeReals(scratch, joining * m);
  s->tangents = takeReals(scratch, joining * m);
  s->wanted = takeReals(scratch, m);
  rangeSpaceLayOut(&s->projection, m, 2 * m + joining, m + 1, scratch);
  s->projection.rows = s->rows = TAKE_ARRAY(scratch, 2 * m + joining, SparseRow);
  s->projection.bounds = s->bounds = takeReals(scratch, 2 * m + joining);
  s->projection.rowCount = s->projection.hardCount = 2 * m + joining;
}

void inputSetPose(InputSet *s, const Task *task, const Signal *inputs) {
  const size_t m = s->inputCount;
  for (size_t c = 0; c < m; c++) {
    s->min[c] = scaledLimit(&inputs[c], inputs[c].min);
    s->max[c] = scaledLimit(&inputs[c], inputs[c].max);
  }
  joiningRows(&task->onInputs, inputs, m, 0, s->joining, s->faces);
  for (size_t i = 0; i < s->projection.rowCount; i++) {
    s->rows[i] = i < 2 * m ? (SparseRow){i / 2, 1, SIGNS + i % 2}
                           : (SparseRow){0, m, s->tangents + (i - 2 * m) * m};
  }
}

/* Tells whether the input meets the joining rows already. */
static bool layTangents(InputSet *s, const Real *input) {
  const size_t m = s->inputCount;
  bool within = true;
  for (size_t r = 0; r < s->joiningCount; r++) {
    for (size_t c = 0; c < m; c++) {
      s->tangents[r * m + c] = rowSlope(&s->joining[r], c, input);
    }
    const Real excess = rowValue(&s->joining[r], input) - s->joining[r].bound;
    s->bounds[2 * m + r] = sparseDot(&s->rows[2 * m + r], input) - excess;
    within = within && !(excess > ALLOWED_JOINING_EXCESS);
  }
  return within;
}

bool inputSetAdmitWithin(InputSet *s, Real *input, const Real *low, const Real *high) {
  for (size_t c = 0; c < s->inputCount; c++) {
    s->wanted[c] = input[c];
    input[c] = clamp(input[c], low[c], high[c]);
    s->bounds[2 * c] = high[c];
    s->bounds[2 * c + 1] = -low[c];
  }
  for (size_t tangents = 0; ROKDEEPC_CONSTRAINTS && !layTangents(s, input); tangents++) {
    if (tangents == 0) {
      copy(s->inputCount, s->wanted, input);
    }
    if (tangents == MOST_TANGENTS || !rangeSpaceProject(&s->projection, input)) {
      return false;
    }
  }
  return true;
}
