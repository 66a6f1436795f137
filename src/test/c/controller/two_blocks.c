/* Two blocks of FMI 2.0 in one program: two_blocks RESOURCES TOKEN RESOURCES TOKEN
 *
 * Prints the first input of each, for a reference of 0.1. */
#include <stddef.h>
#include <stdio.h>

#define DECLARE(prefix)                                                                           \
  void *prefix##fmi2Instantiate(const char *, int, const char *, const char *, void *, int, int); \
  int prefix##fmi2EnterInitializationMode(void *), prefix##fmi2ExitInitializationMode(void *);    \
  int prefix##fmi2SetReal(void *, const unsigned *, size_t, const double *);                      \
  int prefix##fmi2GetReal(void *, const unsigned *, size_t, double *);                            \
  int prefix##fmi2DoStep(void *, double, double, int);                                            \
  static double prefix##firstInput(const char *resources, const char *token) {                    \
    double value = 0.1;                                                                           \
    void *c = prefix##fmi2Instantiate(#prefix, 1, token, resources, NULL, 0, 0);                  \
    prefix##fmi2EnterInitializationMode(c);                                                       \
    prefix##fmi2ExitInitializationMode(c);                                                        \
    prefix##fmi2SetReal(c, &(unsigned){1}, 1, &value);                                            \
    prefix##fmi2DoStep(c, 0, 1e-4, 1);                                                            \
    prefix##fmi2GetReal(c, &(unsigned){2}, 1, &value);                                            \
    return value;                                                                                 \
  }

DECLARE(First_)
DECLARE(Second_)

int main(int count, char *arguments[]) {
  if (count == 5) {
    printf("%.17g %.17g\n", First_firstInput(arguments[1], arguments[2]),
           Second_firstInput(arguments[3], arguments[4]));
  }
  return count != 5;
}
