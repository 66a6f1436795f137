model InertialGrid "A small grid as one machine with a governor, and the demand on it"
  // It starts at the nominal frequency: the governor's set point balances the start values.

  input Real infeed(unit = "MW", start = 0) "Power that others feed in";
  input Real demand(unit = "MW", start = 30) "Power that the loads draw";

  output Real f(unit = "Hz") "Frequency";

  parameter Real fN(unit = "Hz", min = 0.001) = 50 "Nominal frequency";
  parameter Real rating(unit = "MW", min = 1e-9) = 50 "Rated power of the machine";
  parameter Real H(unit = "s", min = 1e-6) = 4 "Inertia constant";
  parameter Real R(unit = "1", min = 1e-6) = 0.05 "Droop of the governor";
  parameter Real Tg(unit = "s", min = 1e-6) = 2 "Time constant of the governor and the turbine";

  Real slip(start = 0, fixed = true) "Frequency less the nominal one, per unit";
  Real P_m(unit = "MW") "Power of the turbine";
  parameter Real P_set(unit = "MW", fixed = false) "Set point of the governor";

initial equation
  P_set = demand - infeed;
  P_m = P_set;

equation
  2*H*der(slip) = (P_m + infeed - demand)/rating;
  Tg*der(P_m) = P_set - rating*slip/R - P_m;
  f = fN*(1 + slip);

  annotation(experiment(StopTime = 10, Interval = 0.01, Tolerance = 1e-8));
end InertialGrid;
