/* The layout of the regressor v = col(outputs, inputs, disturbances, 1). Each part runs from its
 * newest sample to its oldest. z is the part that a plan can change: the outputs and the inputs. */
#ifndef LAGS_H
#define LAGS_H

#include "../linalg/vectors.h"

typedef struct {
  size_t outputs, inputs, disturbances, inputLags;
  size_t firstInput, firstDisturbance, size;
} Lags;

static inline Lags lagsOf(size_t p, size_t m, size_t q, size_t outputLags, size_t inputLags) {
  const size_t firstInput = p * outputLags, firstDisturbance = firstInput + m * inputLags;
  return (Lags){
      p, m, q, inputLags, firstInput, firstDisturbance, firstDisturbance + q * inputLags + 1};
}

static inline void pushOutputs(const Lags *l, Real *v, const Real *y) {
  pushFront(l->firstInput, v, l->outputs, y);
}

static inline void pushInputs(const Lags *l, Real *v, const Real *u) {
  pushFront(l->firstDisturbance - l->firstInput, v + l->firstInput, l->inputs, u);
}

static inline void pushDisturbances(const Lags *l, Real *v, const Real *w) {
  pushFront(l->size - 1 - l->firstDisturbance, v + l->firstDisturbance, l->disturbances, w);
}

#endif
