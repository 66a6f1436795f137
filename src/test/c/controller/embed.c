/* Uses a controller with one output as a real-time target would: embed CONTROLLER_BIN
 *
 * Prints the memory needed, and then the input for each measurement and reference that it reads. */
#include <stdio.h>

#include "embedded/rokdeepc.h"

static double stored[1 << 18], memory[1 << 18];

int main(int count, char *arguments[]) {
  FILE *file = count == 2 ? fopen(arguments[1], "rb") : NULL;
  if (!file) {
    return 1;
  }
  const size_t size = fread(stored, 1, sizeof stored, file);
  fclose(file);
  const size_t needed = rokdeepcMemory(stored, size);
  Rokdeepc *c;
  if (needed > sizeof memory || !rokdeepcOpen(&c, stored, size, memory, needed - 1) ||
      rokdeepcOpen(&c, stored, size, memory, needed)) {
    return 2;
  }
  printf("%lu\n", (unsigned long)needed);
  while (scanf("%lf %lf", c->measured, c->reference) == 2 && !rokdeepcStep(c)) {
    printf("%.17g\n", c->input[0]);
  }
  return 0;
}
