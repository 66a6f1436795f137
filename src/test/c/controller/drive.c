/* Drives a block hard, for the sanitizers: drive RESOURCES TOKEN OUTPUT_COUNT INPUT_COUNT
 *
 * Exits with 0 when all went well, 2 when the block refused to load, and 3 when it misbehaved. */
#include <float.h>

#include "fmi3.c"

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

static double get(Component *c, uint32_t reference) {
  double value = NAN;
  fmi3GetFloat64(c, &reference, 1, &value, 1);
  return value;
}

/* Mostly near the start value, and now and then as large as a double can be. */
static double wander(double start, int sample) {
  static const double SPREADS[] = {3, 1e6, 1e160, DBL_MAX};
  const double spread = sample % 37 == 36 ? SPREADS[sample / 37 % 4] : 0.1;
  return start + spread * (2.0 * rand() / RAND_MAX - 1);
}

int main(int count, char *arguments[]) {
  require(count == 5, "four arguments");
  const uint32_t given = 2 * (uint32_t)atoi(arguments[3]);
  const uint32_t enable = given + (uint32_t)atoi(arguments[4]), status = enable + 1;
  Component *c = fmi3InstantiateCoSimulation("block", arguments[2], arguments[1], false, false,
                                             false, false, NULL, 0, NULL, print, NULL);
  if (!c) {
    return REFUSED;
  }
  fmi3EnterInitializationMode(c, false, 0, 0, false, 0);
  fmi3ExitInitializationMode(c);
  require(allocations > 0, "allocations to be counted");
  allocations = 0;
  const double period = get(c, enable + 3);
  int optimal = 0;
  for (int k = 0; k < SAMPLES; k++) {
    for (uint32_t reference = 0; reference < given; reference++) {
      const double value = wander(c->instance.model.variables[reference].start, k);
      fmi3SetFloat64(c, &reference, 1, &value, 1);
    }
    fmi3SetBoolean(c, &enable, 1, &(bool){k % 50 < 45}, 1);
    require(fmi3DoStep(c, k * period, period, true, NULL, NULL, NULL, NULL) == STATUS_OK, "a step");
    for (uint32_t reference = given; reference < enable; reference++) {
      require(isfinite(get(c, reference)), "finite outputs");
    }
    int32_t code;
    fmi3GetInt32(c, &status, 1, &code, 1);
    optimal += code == 0;
  }
  require(allocations == 0, "no allocation while stepping");
  require(optimal > SAMPLES / 3, "a recovery from wild inputs");
  require(fmi3SetFloat64(c, &(uint32_t){0}, 1, &(double){NAN}, 1) == STATUS_ERROR, "an error");
  require(isfinite(get(c, given)), "a finite output after NaN");
  fmi3FreeInstance(c);
  return 0;
}
