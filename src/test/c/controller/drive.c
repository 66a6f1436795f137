/* Drives a block hard, for the sanitizers: drive RESOURCES TOKEN
 *
 * Exits with 0 when all went well, 2 when the block refused to load, and 3 when it misbehaved. */
#include <float.h>

#include "all.c"

enum { SAMPLES = 300, REFUSED = 2, MISBEHAVED = 3 };

static size_t allocations;

void __sanitizer_malloc_hook(const volatile void *memory, size_t size) {
  (void)memory, (void)size;
  allocations++;
}

static void print(void *environment, Status status, const char *category, const char *message) {
  (void)environment, (void)category;
  printf("%d %s\n", status, message);
}

static void require(bool holds, const char *what) {
  if (!holds) {
    printf("expected %s\n", what);
    exit(MISBEHAVED);
  }
}

static double get(Component *c, size_t reference) {
  double value = NAN;
  fmi3GetFloat64(c, &(uint32_t){(uint32_t)reference}, 1, &value, 1);
  return value;
}

static Status set(Component *c, size_t reference, double value) {
  return fmi3SetFloat64(c, &(uint32_t){(uint32_t)reference}, 1, &value, 1);
}

static void setFlag(Component *c, size_t reference, bool value) {
  fmi3SetBoolean(c, &(uint32_t){(uint32_t)reference}, 1, &value, 1);
}

static double uniform(void) {
  return 2.0 * rand() / RAND_MAX - 1;
}

/* Mostly near the start value, and now and then as large as a double can be, or no number. */
static double wander(double start, int sample) {
  static const double SPREADS[] = {3, 1e6, 1e160, DBL_MAX, NAN, INFINITY};
  const bool wild = sample % 37 == 36 && rand() % 3 > 0;
  return start + (wild ? SPREADS[sample / 37 % 6] : 0.1) * uniform();
}

static void tune(Component *c, const Block *block) {
  const double offset = block->variables[block->at.applied].start;
  const size_t min = block->at.tuning + offsetof(Signal, min) / sizeof(double);
  set(c, min, rand() % 2 ? offset - 0.1 + 0.1 * uniform() : -INFINITY);
  set(c, min + 1, rand() % 2 ? offset + 0.1 + 0.1 * uniform() : INFINITY);
  set(c, min + 2, rand() % 2 ? 0.02 * (rand() % 3) : INFINITY);
}

/* Returns whether the sample went well. */
static bool takeOneSample(Component *c, int k) {
  const Block *block = c->instance.model.data;
  const Places *at = &block->at;
  const double period = block->design.wiring.sampleTimeSeconds;
  for (size_t i = 0; i < at->tuning; i++) {
    const Variable *variable = &block->variables[i];
    if (variable->name && variable->type == TYPE_REAL && variable->access == SET_ANY_TIME) {
      require(set(c, i, wander(variable->start, k)) == STATUS_OK, "any input to be taken");
    }
  }
  setFlag(c, at->enable, k % 50 < 45);
  setFlag(c, at->useApplied, k / 75 % 2);
  if (k % 20 == 19) {
    tune(c, block);
  }
  require(fmi3DoStep(c, k * period, period, true, NULL, NULL, NULL, NULL) == STATUS_OK, "a step");
  for (size_t i = 0; i < at->tuning; i++) {
    const Variable *variable = &block->variables[i];
    if (variable->name && variable->type == TYPE_REAL && variable->access == SET_NEVER) {
      require(isfinite(get(c, i)), "finite outputs");
    }
  }
  const double status = c->instance.values[at->status];
  return status == OUTCOME_OPTIMAL || status == OUTCOME_OUTPUT_LIMITS_VIOLATED;
}

int main(int count, char *arguments[]) {
  require(count == 3, "two arguments");
  Component *c = fmi3InstantiateCoSimulation("block", arguments[2], arguments[1], false, false,
                                             false, false, NULL, 0, NULL, print, NULL);
  if (!c) {
    return REFUSED;
  }
  const Places at = ((const Block *)c->instance.model.data)->at;
  setFlag(c, at.rideThrough, true);
  fmi3EnterInitializationMode(c, false, 0, 0, false, 0);
  fmi3ExitInitializationMode(c);
  require(allocations > 0, "allocations to be counted");
  allocations = 0;
  int solved = 0;
  for (int k = 0; k < SAMPLES; k++) {
    solved += takeOneSample(c, k);
  }
  require(allocations == 0, "no allocation while stepping");
  require(solved > SAMPLES / 3, "a recovery from wild inputs");
  setFlag(c, at.rideThrough, false);
  require(set(c, at.measured, NAN) == STATUS_ERROR, "an error");
  require(isfinite(get(c, at.input)), "a finite output after NaN");
  fmi3FreeInstance(c);
  return 0;
}
