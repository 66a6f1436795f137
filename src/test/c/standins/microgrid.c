/* Stands in for a DC microgrid: a bus whose voltage lags behind the droop of two converters. */
#include "variables.h"

enum { GRID_REFERENCE, BATTERY_REFERENCE, CHARGE, LOAD, IRRADIANCE, TEMPERATURE, BUS, GRID_POWER };

static const double WATTS_PER_VOLT = 180, PV_AREA = 0.4, LAG_SECONDS = 0.7;

bool modelInitialize(const Model *model, double *values, Failure *failure) {
  (void)model, (void)failure;
  values[BUS] = values[BATTERY_REFERENCE];
  return true;
}

void modelObserve(const Model *model, double *values) {
  (void)model;
  values[GRID_POWER] = WATTS_PER_VOLT * (values[GRID_REFERENCE] - values[BUS]);
}

bool modelStep(const Model *model, double *values, double from, double to, Failure *failure) {
  (void)model, (void)failure;
  const double droop = (values[LOAD] - PV_AREA * values[IRRADIANCE]) / WATTS_PER_VOLT;
  const double settled = (values[GRID_REFERENCE] + values[BATTERY_REFERENCE] - droop) / 2;
  values[BUS] = settled + (values[BUS] - settled) * exp((from - to) / LAG_SECONDS);
  return true;
}
