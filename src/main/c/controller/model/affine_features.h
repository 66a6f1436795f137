/* k = col(lifted state, forecast, u). DeePC takes the state as it is. Koopman MPC adds its
 * products, and a thin-plate function of its distance to each centre. */
#ifndef AFFINE_FEATURES_H
#define AFFINE_FEATURES_H

#include "feature_map.h"

typedef struct {
  const FeatureDesign *design;
  Real *values, *jacobian;
} AffineFeatures;

/* Where the plan begins in k. */
static size_t affineFirstPlanned(const FeatureDesign *design);

static FeatureMap affineLayOut(AffineFeatures *features, const FeatureDesign *design,
                               Arena *scratch);

#endif
