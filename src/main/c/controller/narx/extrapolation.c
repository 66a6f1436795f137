#include "extrapolation.h"

#include "../linalg/vectors.h"

/* The test of a new sample needs a full memory before it; so many tests must pass in a row. */
enum { CONFIRMATIONS = 2 };

void extrapolationLayOut(Extrapolation *e, const Trends *trends, size_t horizon, Arena *state,
                         Arena *scratch) {
  *e = (Extrapolation){.trends = trends, .horizon = horizon};
  e->changes = takeReals(state, trends->count * trends->longest);
  e->last = takeReals(state, trends->count);
  e->smooth = takeReals(state, trends->count);
  e->work = takeReals(scratch, trends->longest);
}

void extrapolationStart(Extrapolation *e) {
  fill(e->trends->count * e->trends->longest, 0, e->changes);
  fill(e->trends->count, NAN, e->last);
  fill(e->trends->count, 0, e->smooth);
}

static const Trend *trendOf(const Extrapolation *e, size_t c) {
  return (const Trend *)(e->trends->rows + c * (TREND_SIZE + e->trends->longest));
}

static Real nextChange(const Trend *trend, const Real *changes) {
  return shortDot((size_t)trend->order, (const Real *)(trend + 1), changes);
}

/* Adds a change to a memory, and returns for how long the trend has then been unbroken. */
static Real pushChange(const Extrapolation *e, size_t c, Real change, Real *changes) {
  const Trend *trend = trendOf(e, c);
  const bool broken = e->smooth[c] >= trend->order &&
                      magnitude(change - nextChange(trend, changes)) > trend->tolerance;
  pushFront((size_t)trend->order, changes, 1, &change);
  return broken ? 0 : lesser(e->smooth[c] + 1, trend->order + CONFIRMATIONS);
}

void extrapolationRecord(Extrapolation *e, const Real *w) {
  for (size_t c = 0; c < e->trends->count; c++) {
    if (trendOf(e, c)->order > 0 && !isnan(e->last[c])) {
      e->smooth[c] = pushChange(e, c, w[c] - e->last[c], e->changes + c * e->trends->longest);
    }
    e->last[c] = w[c];
  }
}

void extrapolationFill(Extrapolation *e, const Query *query) {
  const size_t q = e->trends->count;
  Real *forecast = query->forecast;
  for (size_t c = 0; c < q; c++) {
    const Trend *trend = trendOf(e, c);
    copy(e->trends->longest, e->changes + c * e->trends->longest, e->work);
    const bool follows =
        !query->foreseen[c] && trend->order > 0 && !isnan(e->last[c]) &&
        pushChange(e, c, forecast[c] - e->last[c], e->work) >= trend->order + CONFIRMATIONS;
    for (size_t i = c + q; follows && i < e->horizon * q; i += q) {
      const Real change = nextChange(trend, e->work);
      pushFront((size_t)trend->order, e->work, 1, &change);
      forecast[i] =
          clamp(forecast[i - q] + change, forecast[c] - trend->reach, forecast[c] + trend->reach);
    }
  }
}
