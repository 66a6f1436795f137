#include "sections.h"

#include <math.h>

#include "vectors.h"

static const double *planOfCentres(const Design *d) {
  return d->centres + d->pastSize * d->centreCount;
}

void sectionsLayOut(Sections *s, const Design *design, Arena *scratch) {
  const size_t n = design->centreCount;
  s->design = design;
  s->k = arenaTake(scratch, n);
  s->pastPart = arenaTake(scratch, n);
  s->argument = arenaTake(scratch, n);
  s->weights = arenaTake(scratch, n);
  s->work = arenaTake(scratch, n);
  s->differences = arenaTake(scratch, design->planSize * n);
  s->derivatives = arenaTake(scratch, design->planSize * n);
  s->directions = design->kernel.type == KERNEL_GAUSSIAN ? s->differences : planOfCentres(design);
  s->jacobian = sectionsAreAffine(s) ? planOfCentres(design) : s->derivatives;
}

bool sectionsAreAffine(const Sections *s) {
  return s->design->kernel.type == KERNEL_INPUT_LINEAR || s->design->kernel.type == KERNEL_LINEAR;
}

static void addSquaredDifference(size_t n, const double *x, double from,
                                 double *restrict difference, double *restrict sum) {
  for (size_t j = 0; j < n; j++) {
    difference[j] = x[j] - from;
    sum[j] += difference[j] * difference[j];
  }
}

static void exponentiate(size_t n, double factor, const double *x, double *result) {
  for (size_t j = 0; j < n; j++) {
    result[j] = exp(factor * x[j]);
  }
}

/* The derivative of this order of (argument + offset)^degree, by repeated squaring. */
static void differentiatePower(Sections *s, size_t order, double *restrict result) {
  const size_t n = s->design->centreCount;
  const Kernel kernel = s->design->kernel;
  double factor = 1;
  for (size_t i = 0; i < order; i++) {
    factor *= (double)kernel.degree - (double)i;
  }
  double *restrict power = s->work;
  for (size_t j = 0; j < n; j++) {
    power[j] = s->argument[j] + kernel.parameter;
    result[j] = factor;
  }
  for (size_t rest = kernel.degree > order ? kernel.degree - order : 0; rest > 0; rest /= 2) {
    const bool odd = rest % 2;
    for (size_t j = 0; j < n; j++) {
      result[j] *= odd ? power[j] : 1;
      power[j] *= power[j];
    }
  }
}

/* Fills the weights with the derivative of each section along its direction. */
static void differentiate(Sections *s, size_t order) {
  const Design *d = s->design;
  if (d->kernel.type == KERNEL_POLYNOMIAL) {
    differentiatePower(s, order, s->weights);
    return;
  }
  const double sigma2 = d->kernel.parameter;
  fill(d->centreCount, 0, s->weights);
  addScaled(d->centreCount, 1 / (order == 1 ? sigma2 : sigma2 * sigma2), s->k, s->weights);
}

void sectionsSetPast(Sections *s, const double *past) {
  const Design *d = s->design;
  const size_t n = d->centreCount;
  if (d->kernel.type != KERNEL_GAUSSIAN && d->kernel.type != KERNEL_INPUT_LINEAR) {
    applyTransposed(d->pastSize, n, d->centres, past, s->pastPart);
    return;
  }
  fill(n, 0, s->pastPart);
  for (size_t a = 0; a < d->pastSize; a++) {
    addSquaredDifference(n, d->centres + a * n, past[a], s->work, s->pastPart);
  }
  if (d->kernel.type == KERNEL_INPUT_LINEAR) {
    exponentiate(n, -0.5 / d->kernel.parameter, s->pastPart, s->pastPart);
  }
}

void sectionsEvaluate(Sections *s, const double *plan) {
  const Design *d = s->design;
  const size_t n = d->centreCount;
  copy(n, s->pastPart, s->argument);
  for (size_t a = 0; a < d->planSize; a++) {
    const double *row = planOfCentres(d) + a * n;
    if (d->kernel.type == KERNEL_GAUSSIAN) {
      addSquaredDifference(n, row, plan[a], s->differences + a * n, s->argument);
    } else {
      addScaled(n, plan[a], row, s->argument);
    }
  }
  switch (d->kernel.type) {
    case KERNEL_GAUSSIAN:
      exponentiate(n, -0.5 / d->kernel.parameter, s->argument, s->k);
      break;
    case KERNEL_EXPONENTIAL:
      exponentiate(n, 1 / d->kernel.parameter, s->argument, s->k);
      break;
    case KERNEL_POLYNOMIAL:
      differentiatePower(s, 0, s->k);
      break;
    default:
      copy(n, s->argument, s->k);
  }
}

void sectionsDifferentiate(Sections *s) {
  if (sectionsAreAffine(s)) {
    return;
  }
  const size_t n = s->design->centreCount;
  differentiate(s, 1);
  for (size_t a = 0; a < s->design->planSize; a++) {
    multiply(n, s->directions + a * n, s->weights, s->derivatives + a * n);
  }
}

/* The Hessian of k_j is k_j'' d_j d_j', less k_j / sigma2 on the diagonal for the Gaussian. */
void sectionsAddCurvature(Sections *s, double factor, const double *coefficients, double *hessian) {
  if (sectionsAreAffine(s)) {
    return;
  }
  const Design *d = s->design;
  const size_t n = d->centreCount, size = d->planSize;
  const double shift =
      d->kernel.type == KERNEL_GAUSSIAN ? dot(n, coefficients, s->k) / d->kernel.parameter : 0;
  differentiate(s, 2);
  multiply(n, s->weights, coefficients, s->work);
  for (size_t a = 0; a < size; a++) {
    multiply(n, s->work, s->directions + a * n, s->weights);
    for (size_t b = 0; b < a; b++) {
      const double entry = factor * dot(n, s->weights, s->directions + b * n);
      hessian[a * size + b] += entry;
      hessian[b * size + a] += entry;
    }
    hessian[a * size + a] += factor * (dot(n, s->weights, s->directions + a * n) - shift);
  }
}
