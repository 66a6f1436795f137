/* k_j = K(x_j, x) for all centres x_j at once, as a function of the plan u within the window x.
 *
 * Every kernel has the gradient slope_j d_j, where the direction d_j is the centre's plan, less u
 * for the Gaussian. */
#ifndef SECTIONS_H
#define SECTIONS_H

#include "arena.h"
#include "design.h"

typedef struct {
  const Design *design;
  double *k;
  const double *jacobian; /* row a is dk/du_a */
  const double *directions;
  double *differences, *derivatives;
  double *pastPart, *argument, *weights, *work;
} Sections;

void sectionsLayOut(Sections *sections, const Design *design, Arena *scratch);

/* Whether k is affine in the plan, which makes the control problem a QP. */
bool sectionsAreAffine(const Sections *sections);

/* Does the work that does not depend on the plan. */
void sectionsSetPast(Sections *sections, const double *past);
void sectionsEvaluate(Sections *sections, const double *plan);

/* Fills the Jacobian at the plan last evaluated. */
void sectionsDifferentiate(Sections *sections);

/* Adds factor times the Hessian of coefficients'k at the plan last evaluated. */
void sectionsAddCurvature(Sections *sections, double factor, const double *coefficients,
                          double *hessian);

#endif
