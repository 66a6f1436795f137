#include "shooting.h"

void shootingLayOut(Shooting *s, AdaptedStep *step, const Real *leverage, PlanLimits *limits,
                    size_t stride, Arena *scratch) {
  const Lags *lags = &step->lags;
  *s = (Shooting){
      .step = step, .limits = limits, .horizon = limits->problem->task->horizon, .stride = stride};
  leverageLayOut(&s->leverage, leverage, &step->inner, scratch);
  s->deviation = takeReals(scratch, lags->firstDisturbance);
  s->change = takeReals(scratch, lags->inputs + lags->outputs);
}

Real shootingPredict(Shooting *s, const Query *query, const Real *input) {
  const Lags *lags = &s->step->lags;
  adaptedSet(s->step, query->past + lags->size + lags->outputs);
  copy(lags->size, query->past, s->step->v);
  pushInputs(lags, s->step->v, input);
  pushDisturbances(lags, s->step->v, query->forecast);
  adaptedPredict(s->step);
  return leverageDistance(&s->leverage);
}

void shootingPose(Shooting *s, const Query *query, Real leeway) {
  s->edge = greater(1, leeway * shootingPredict(s, query, query->lastInput));
}

void shootingStandStill(Shooting *s, const Query *query, PlanRollout *rollout) {
  const Lags *lags = &s->step->lags;
  const size_t p = lags->outputs, size = lags->firstDisturbance;
  shootingPredict(s, query, query->lastInput);
  adaptedJacobian(s->step, rollout->jacobians);
  for (size_t k = 0; k < s->horizon; k++) {
    copy(p, s->step->v, rollout->values + s->horizon * lags->inputs + k * p);
    copy(p * size, rollout->jacobians, rollout->jacobians + k * p * size);
    rollout->beyond[k] = 0;
  }
}

static void recordSample(Shooting *s, size_t k, PlanRollout *rollout) {
  const Lags *lags = &s->step->lags;
  const size_t size = lags->firstDisturbance;

  adaptedJacobian(s->step, rollout->jacobians + k * lags->outputs * size);
  const Real distance = k % s->stride == 0 ? leverageDistance(&s->leverage) : 0;
  rollout->distance = distance > rollout->distance ? distance : rollout->distance;
  rollout->beyond[k] = distance <= s->edge ? 0 : distance - s->edge;
  if (distance > s->edge) {
    leverageGradient(&s->leverage, distance, s->step->slopes);
    adaptedPullBack(s->step, rollout->beyondGradients + k * size);
  }
}

void shootingRoll(Shooting *s, const Query *query, const Real *gains, size_t age,
                  const Real *expected, bool keepsDerivatives, PlanRollout *rollout) {
  const Lags *lags = &s->step->lags;
  const size_t m = lags->inputs, p = lags->outputs, size = lags->firstDisturbance;
  Real *v = s->step->v, *deviation = s->deviation;
  copy(lags->size, query->past, v);

  for (size_t i = 0; i < size; i++) {
    deviation[i] = i < lags->firstInput ? v[i] - expected[i] : 0;
  }
  rollout->distance = 0;
  for (size_t k = 0; k < s->horizon; k++) {
    const Real *K = gains + (k + age < s->horizon ? k + age : s->horizon - 1) * m * size;
    Real *u = rollout->values + k * m, *y = rollout->values + s->horizon * m + k * p;
    copy(m, u, s->change);
    /* The gains are 0 at the place of u itself, so any value may stand there. */
    pushInputs(lags, deviation, s->change);
    for (size_t c = 0; c < m; c++) {
      u[c] += shortDot(size, K + c * size, deviation);
    }
    planLimitsAdmit(s->limits, rollout->values, k);
    for (size_t c = 0; c < m; c++) {
      deviation[lags->firstInput + c] = u[c] - s->change[c];
    }
    pushInputs(lags, v, u);
    pushDisturbances(lags, v, query->forecast + k * lags->disturbances);
    adaptedPredict(s->step);
    if (!keepsDerivatives) {
      recordSample(s, k, rollout);
    }
    for (size_t o = 0; o < p; o++) {
      const Real next =
          s->step->inner.next[o] + query->past[lags->size + o] + query->loads[k * p + o];
      s->change[o] = next - y[o];
      y[o] = next;
    }
    pushOutputs(lags, deviation, s->change);
    pushOutputs(lags, v, y);
  }
}

Real shootingBeyond(Shooting *s, const PlanRollout *rollout, const Real *move) {
  const Lags *lags = &s->step->lags;
  const size_t size = lags->firstDisturbance;
  Real sum = 0;
  fill(size, 0, s->deviation);
  for (size_t k = 0; k < s->horizon; k++) {
    pushInputs(lags, s->deviation, move + k * lags->inputs);
    if (rollout->beyond[k] > 0) {
      const Real moved =
          rollout->beyond[k] + shortDot(size, rollout->beyondGradients + k * size, s->deviation);
      sum += moved * moved;
    }
    pushOutputs(lags, s->deviation, move + s->horizon * lags->inputs + k * lags->outputs);
  }
  return sum;
}
