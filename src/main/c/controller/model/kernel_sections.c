#include "kernel_sections.h"

#include "../linalg/vectors.h"

static const Real *planOfCentres(const FeatureDesign *d) {
  return d->centres + d->pastSize * d->size;
}

static bool sectionsAreAffine(const KernelSections *s) {
  return s->design->type == FEATURES_INPUT_LINEAR || s->design->type == FEATURES_LINEAR;
}

static void addSquaredDifference(size_t n, const Real *x, Real from, Real *restrict difference,
                                 Real *restrict sum) {
  for (size_t j = 0; j < n; j++) {
    difference[j] = x[j] - from;
    sum[j] += difference[j] * difference[j];
  }
}

static void exponentiate(size_t n, Real factor, const Real *x, Real *result) {
  for (size_t j = 0; j < n; j++) {
    result[j] = exponential(factor * x[j]);
  }
}

/* The derivative of this order of (argument + offset)^degree, by repeated squaring. */
static void differentiatePower(KernelSections *s, size_t order, Real *restrict result) {
  const size_t n = s->design->size;
  const FeatureDesign *kernel = s->design;
  Real factor = 1;
  for (size_t i = 0; i < order; i++) {
    factor *= (Real)kernel->degree - (Real)i;
  }
  Real *restrict power = s->work;
  for (size_t j = 0; j < n; j++) {
    power[j] = s->argument[j] + kernel->parameter;
    result[j] = factor;
  }
  for (size_t rest = kernel->degree > order ? kernel->degree - order : 0; rest > 0; rest /= 2) {
    const bool odd = rest % 2;
    for (size_t j = 0; j < n; j++) {
      result[j] *= odd ? power[j] : 1;
      power[j] *= power[j];
    }
  }
}

/* Fills the weights with the derivative of each section along its direction. */
static void differentiate(KernelSections *s, size_t order) {
  const FeatureDesign *d = s->design;
  if (d->type == FEATURES_POLYNOMIAL) {
    differentiatePower(s, order, s->weights);
    return;
  }
  const Real sigma2 = d->parameter;
  fill(d->size, 0, s->weights);
  addScaled(d->size, 1 / (order == 1 ? sigma2 : sigma2 * sigma2), s->values, s->weights);
}

static void sectionsSetPast(void *self, const Real *past) {
  KernelSections *s = self;
  const FeatureDesign *d = s->design;
  const size_t n = d->size;
  if (d->type != FEATURES_GAUSSIAN && d->type != FEATURES_INPUT_LINEAR) {
    applyTransposed(d->pastSize, n, d->centres, past, s->pastPart);
    return;
  }
  fill(n, 0, s->pastPart);
  for (size_t a = 0; a < d->pastSize; a++) {
    addSquaredDifference(n, d->centres + a * n, past[a], s->work, s->pastPart);
  }
  if (d->type == FEATURES_INPUT_LINEAR) {
    exponentiate(n, -1 / (2 * d->parameter), s->pastPart, s->pastPart);
  }
}

static void sectionsEvaluate(void *self, const Real *plan) {
  KernelSections *s = self;
  const FeatureDesign *d = s->design;
  const size_t n = d->size;
  copy(n, s->pastPart, s->argument);
  for (size_t a = 0; a < d->planSize; a++) {
    const Real *row = planOfCentres(d) + a * n;
    if (d->type == FEATURES_GAUSSIAN) {
      addSquaredDifference(n, row, plan[a], s->differences + a * n, s->argument);
    } else {
      addScaled(n, plan[a], row, s->argument);
    }
  }
  switch (d->type) {
    case FEATURES_GAUSSIAN:
      exponentiate(n, -1 / (2 * d->parameter), s->argument, s->values);
      break;
    case FEATURES_EXPONENTIAL:
      exponentiate(n, 1 / d->parameter, s->argument, s->values);
      break;
    case FEATURES_POLYNOMIAL:
      differentiatePower(s, 0, s->values);
      break;
    default:
      copy(n, s->argument, s->values);
  }
}

static void sectionsDifferentiate(void *self) {
  KernelSections *s = self;
  if (sectionsAreAffine(s)) {
    return;
  }
  const size_t n = s->design->size;
  differentiate(s, 1);
  for (size_t a = 0; a < s->design->planSize; a++) {
    multiply(n, s->directions + a * n, s->weights, s->derivatives + a * n);
  }
}

/* The Hessian of k_j is k_j'' d_j d_j', less k_j / sigma2 on the diagonal for the Gaussian. */
static void sectionsAddCurvature(void *self, Real factor, const Real *coefficients, Real *hessian) {
  KernelSections *s = self;
  if (sectionsAreAffine(s)) {
    return;
  }
  const FeatureDesign *d = s->design;
  const size_t n = d->size, size = d->planSize;
  const Real shift =
      d->type == FEATURES_GAUSSIAN ? dot(n, coefficients, s->values) / d->parameter : 0;
  differentiate(s, 2);
  multiply(n, s->weights, coefficients, s->work);
  for (size_t a = 0; a < size; a++) {
    multiply(n, s->work, s->directions + a * n, s->weights);
    for (size_t b = 0; b < a; b++) {
      const Real entry = factor * dot(n, s->weights, s->directions + b * n);
      hessian[a * size + b] += entry;
      hessian[b * size + a] += entry;
    }
    hessian[a * size + a] += factor * (dot(n, s->weights, s->directions + a * n) - shift);
  }
}

FeatureMap sectionsLayOut(KernelSections *s, const FeatureDesign *design, Arena *scratch) {
  const size_t n = design->size;
  s->design = design;
  s->values = takeReals(scratch, n);
  s->pastPart = takeReals(scratch, n);
  s->argument = takeReals(scratch, n);
  s->weights = takeReals(scratch, n);
  s->work = takeReals(scratch, n);
  s->differences = takeReals(scratch, design->planSize * n);
  s->derivatives = takeReals(scratch, design->planSize * n);
  s->directions = design->type == FEATURES_GAUSSIAN ? s->differences : planOfCentres(design);
  return (FeatureMap){.self = s,
                      .size = n,
                      .isAffine = sectionsAreAffine(s),
                      .k = s->values,
                      .jacobian = sectionsAreAffine(s) ? planOfCentres(design) : s->derivatives,
                      .setPast = sectionsSetPast,
                      .evaluate = sectionsEvaluate,
                      .differentiate = sectionsDifferentiate,
                      .addCurvature = sectionsAddCurvature};
}
