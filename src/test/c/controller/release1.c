/* The program that the manual of release 0.1.0 gave: release1 CONTROLLER_BIN
 *
 * Prints the input for each measurement and reference that it reads. */
#include <stdio.h>
#include <stdlib.h>

#include "controller.h"

static double bytes[1 << 18];

static double *reserveDoubles(size_t count) {
  return memset(malloc(count * sizeof(double)), 0xff, count * sizeof(double));
}

int main(int count, char *arguments[]) {
  FILE *file = count == 2 ? fopen(arguments[1], "rb") : NULL;
  const size_t size = file ? fread(bytes, 1, sizeof bytes, file) : 0;
  Design design;
  Failure failure;
  Controller controller;
  if (!designRead(&design, bytes, size, &failure)) {
    puts(failure.message);
    return 1;
  }
  Arena state = {0}, scratch = {0};
  controllerLayOut(&controller, &design, &state, &scratch);
  state = (Arena){.block = reserveDoubles(state.used)};
  scratch = (Arena){.block = reserveDoubles(scratch.used)};
  controllerLayOut(&controller, &design, &state, &scratch);
  controllerStart(&controller);
  double measured, reference;
  while (scanf("%lf %lf", &measured, &reference) == 2) {
    controllerStep(&controller, &measured, &reference);
    printf("%.17g\n", controller.applied[0]);
  }
  return 0;
}
