/* Integrates x' = f(x) by the Dormand-Prince 5(4) pair with step size control. */
#ifndef ODE_H
#define ODE_H

#include <stdbool.h>
#include <stddef.h>

#define ODE_MAX_SIZE 32
#define ODE_MIN_STEP 1e-9

typedef struct {
  void (*derivatives)(const void *context, const double *x, double *rate);
  bool (*isValid)(const double *x); /* or NULL */
  const void *context;
  size_t size;      /* at most ODE_MAX_SIZE */
  double tolerance; /* each state's error in one step stays below tolerance * (1 + |x|) */
  double maxStep;
} Ode;

typedef enum { ODE_DONE, ODE_INVALID_STATE, ODE_STEP_TOO_SMALL } OdeOutcome;

/* Advances `x` and `*time` to `end`, or as far as it can. `*step` is the step to try first, and on
 * return the one to try next. */
OdeOutcome odeAdvance(const Ode *ode, double *x, double *time, double end, double *step);

#endif
