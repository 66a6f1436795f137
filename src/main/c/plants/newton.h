/* Solves a few nonlinear equations f(x) = 0 by a damped Newton method. */
#ifndef NEWTON_H
#define NEWTON_H

#include <stdbool.h>
#include <stddef.h>

#define NEWTON_MAX_SIZE 4

typedef void Residual(const void *context, const double *x, double *f);

/* Moves the guess `x` in short steps to the root nearby, for x and f of the order of 1. Where it
 * finds none, it returns false with `x` at the smallest residual that it reached. */
bool newtonSolve(Residual *residual, const void *context, size_t size, double *x);

#endif
