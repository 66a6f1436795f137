model BilinearPlant "Sampled bilinear plant"
  input Real u(start = 0) "Input; the value held at the end of a period counts";
  discrete output Real y(start = 0, fixed = true) "Output, updated at the end of each period";
  parameter Real Ts(unit = "s", min = 1e-9) = 0.002 "Sampling period";
  discrete Real u_prev(start = 0, fixed = true) "Input of the last completed period";

equation
  // pre(u) is the input held through the period, even if u jumps at the sample instant.
  // Sampling a little early keeps rounding from putting a sample just beyond a master's step.
  when sample(Ts*(1 - 1e-9), Ts) then
    y = 4*pre(y)*pre(u_prev) - 0.5*pre(y) + 2*pre(u_prev)*pre(u) + pre(u);
    u_prev = pre(u);
  end when;

  annotation(experiment(StopTime = 0.4, Interval = 0.002));
end BilinearPlant;
