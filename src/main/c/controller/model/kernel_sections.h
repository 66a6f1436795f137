/* k_j = K(x_j, x) for all centres x_j at once, as a function of the plan u within the window x.
 *
 * Every kernel has the gradient slope_j d_j, where the direction d_j is the centre's plan, less u
 * for the Gaussian. */
#ifndef KERNEL_SECTIONS_H
#define KERNEL_SECTIONS_H

#include "feature_map.h"

typedef struct {
  const FeatureDesign *design;
  const Real *directions;
  Real *values, *differences, *derivatives;
  Real *pastPart, *argument, *weights, *work;
} KernelSections;

static FeatureMap sectionsLayOut(KernelSections *sections, const FeatureDesign *design,
                                 Arena *scratch);

#endif
