/* Opens a model whose variables are all known when it is built, and which has no resources. */
#include "variables.h"

static const Variable VARIABLES[] = {VARIABLE_ROWS};

enum { VARIABLE_COUNT = sizeof VARIABLES / sizeof VARIABLES[0] };

/* Fails to compile if padding keeps Values from lying over the layer's array of doubles. */
typedef char ValuesAreContiguous[sizeof(Values) == VARIABLE_COUNT * sizeof(double) ? 1 : -1];

bool modelOpen(Model *model, const char *resources, Failure *failure) {
  (void)resources, (void)failure;
  *model = (Model){.token = MODEL_TOKEN,
                   .variables = VARIABLES,
                   .variableCount = VARIABLE_COUNT,
                   .valueCount = VARIABLE_COUNT};
  return true;
}

void modelClose(Model *model) {
  (void)model;
}
