#include "filter_state.h"

#include "../linalg/vectors.h"

void filterSpaceLayOut(FilterSpace *s, size_t outputs, size_t window, size_t amplitudes,
                       size_t mismatches, Arena *scratch) {
  *s = (FilterSpace){.outputs = outputs, .window = window, .firstAmplitude = window + outputs};
  s->firstMismatch = s->firstAmplitude + amplitudes;
  s->size = s->firstMismatch + mismatches;
  s->rows = takeReals(scratch, outputs * s->size);
  s->fresh = takeReals(scratch, outputs);
}

void filterStateLayOut(FilterState *b, const FilterSpace *s, Arena *state) {
  b->weight = takeReals(state, 1);
  b->x = takeReals(state, s->size);
  b->P = takeReals(state, s->size * s->size);
}

void filterStateRest(const FilterSpace *s, FilterState b, const Real *y, const Real *variances) {
  const size_t p = s->outputs;
  fill(s->size, 0, b.x);
  fill(s->size * s->size, 0, b.P);
  for (size_t i = 0; i < s->window; i++) {
    b.x[i] = y[i % p];
    for (size_t j = i % p; j < s->window; j += p) {
      b.P[i * s->size + j] = variances[i % p];
    }
  }
}

void filterStateMoveOn(const FilterSpace *s, const Real *offset, const Real *A, Real *x) {
  for (size_t o = 0; o < s->outputs; o++) {
    s->fresh[o] = (offset ? offset[o] : 0) + shortDot(s->size, A + o * s->size, x);
  }
  pushFront(s->window, x, s->outputs, s->fresh);
}

void filterStatePredict(const FilterSpace *s, FilterState b, const Real *offset, const Real *A) {
  const size_t n = s->size;
  filterStateMoveOn(s, offset, A, b.x);
  for (size_t o = 0; o < s->outputs; o++) {
    fill(n, 0, s->rows + o * n);
    for (size_t i = 0; i < n; i++) {
      addScaled(n, A[o * n + i], b.P + i * n, s->rows + o * n);
    }
  }
  pushFront(s->window * n, b.P, s->outputs * n, s->rows);
  for (size_t i = 0; i < n; i++) {
    filterStateMoveOn(s, NULL, A, b.P + i * n);
  }
}

void filterStateWiden(const FilterSpace *s, FilterState b, Real factor, const Real *covariance) {
  const size_t n = s->firstAmplitude;
  for (size_t i = 0; i < n; i++) {
    addScaled(n, factor, covariance + i * n, b.P + i * s->size);
  }
}

void filterStateMeasure(const FilterSpace *s, FilterState b, size_t output, Real innovation,
                        Real spread, Real learning) {
  const size_t n = s->size;
  Real *row = s->rows;
  copy(n, b.P + output * n, row);
  for (size_t i = 0; i < n; i++) {
    const Real gain = row[i] / spread;
    b.x[i] += (i < s->firstMismatch ? 1 : learning) * gain * innovation;
    const size_t whole = i < s->firstMismatch ? i : s->firstMismatch;
    const Real partial = i < s->firstMismatch ? gain : learning * (2 - learning) * gain;
    Real *own = b.P + i * n;
    addScaled(whole, -gain, row, own);
    addScaled(i - whole, -partial, row + whole, own + whole);
    own[i] -= roundingGuard(n) * partial * row[i];
    for (size_t j = 0; j < i; j++) {
      b.P[j * n + i] = own[j];
    }
  }
}

void filterStateCopy(const FilterSpace *s, FilterState from, FilterState to) {
  *to.weight = *from.weight;
  copy(s->size, from.x, to.x);
  copy(s->size * s->size, from.P, to.P);
}

void filterStateAbsorb(const FilterSpace *s, FilterState b, FilterState other) {
  if (!(*other.weight > 0)) {
    return;
  }
  const size_t n = s->size;
  *b.weight += *other.weight;
  const Real share = *other.weight / *b.weight;
  Real *apart = s->rows;
  for (size_t i = 0; i < n; i++) {
    apart[i] = other.x[i] - b.x[i];
    b.x[i] += share * apart[i];
  }
  for (size_t i = 0; i < n; i++) {
    const Real factor = (1 - share) * apart[i];
    for (size_t j = 0; j < n; j++) {
      b.P[i * n + j] += share * (other.P[i * n + j] - b.P[i * n + j] + factor * apart[j]);
    }
  }
}
