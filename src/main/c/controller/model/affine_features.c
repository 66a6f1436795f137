#include "affine_features.h"

#include "../linalg/vectors.h"

size_t affineFirstPlanned(const FeatureDesign *d) {
  const size_t lifting = d->stateSize * (d->stateSize + 1) / 2 + d->degree;
  return d->pastSize + (d->type == FEATURES_KOOPMAN ? lifting : 0);
}

/* Returns the place after the last function. */
static Real *lift(const FeatureDesign *d, const Real *x, Real *next) {
  const size_t n = d->stateSize;
  for (size_t i = 0; i < n; i++) {
    for (size_t j = i; j < n; j++) {
      *next++ = x[i] * x[j];
    }
  }
  for (const Real *centre = d->centres; centre < d->centres + d->degree * n; centre += n) {
    Real square = 0;
    for (size_t i = 0; i < n; i++) {
      square += (x[i] - centre[i]) * (x[i] - centre[i]);
    }
    *next++ = square > 0 ? square / 2 * logarithm(square) : 0;
  }
  return next;
}

static void affineSetPast(void *self, const Real *past) {
  AffineFeatures *f = self;
  const FeatureDesign *d = f->design;
  copy(d->stateSize, past, f->values);
  Real *next = f->values + d->stateSize;
  next = d->type == FEATURES_KOOPMAN ? lift(d, past, next) : next;
  copy(d->pastSize - d->stateSize, past + d->stateSize, next);
}

static void affineEvaluate(void *self, const Real *plan) {
  AffineFeatures *f = self;
  copy(f->design->planSize, plan, f->values + affineFirstPlanned(f->design));
}

/* All other entries stay zero. */
static void affineDifferentiate(void *self) {
  AffineFeatures *f = self;
  for (size_t a = 0; a < f->design->planSize; a++) {
    f->jacobian[a * f->design->size + affineFirstPlanned(f->design) + a] = 1;
  }
}

static void affineAddCurvature(void *self, Real factor, const Real *coefficients, Real *hessian) {
  (void)self, (void)factor, (void)coefficients, (void)hessian;
}

FeatureMap affineLayOut(AffineFeatures *f, const FeatureDesign *design, Arena *scratch) {
  f->design = design;
  f->values = takeReals(scratch, design->size);
  f->jacobian = takeReals(scratch, design->planSize * design->size);
  return (FeatureMap){.self = f,
                      .size = design->size,
                      .isAffine = true,
                      .k = f->values,
                      .jacobian = f->jacobian,
                      .setPast = affineSetPast,
                      .evaluate = affineEvaluate,
                      .differentiate = affineDifferentiate,
                      .addCurvature = affineAddCurvature};
}
