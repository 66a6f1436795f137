model GridFormingConverter
  "Averaged virtual synchronous machine with an LC filter, a nonlinear load and a line to a grid"
  // Quantities without a unit are per unit, in the converter's own dq frame.
  // The start values of the states are guesses for the steady state in which the model begins.

  input Real Ud_ref(start = 1) "Voltage reference on the d axis";
  input Boolean breakerClosed(start = true) "True on the grid, false when islanded";
  input Real P0(start = 0.5) "Active power set point";
  input Real loadScale(start = 1) "Factor on the local load";
  input Real Ug(start = 1) "Grid voltage magnitude";
  input Real gridFrequency(start = 1) "Grid frequency";
  input Real gridAngle(unit = "rad", start = 0) "Phase shift of the grid, positive when it leads";

  output Real Q_E = Q "Reactive power into the load and the line";
  output Real dU = U - 1 "Capacitor voltage magnitude less 1";
  output Real P_E = P "Active power into the load and the line";
  output Real omega(start = 1) "Converter frequency";

  parameter Real fN(unit = "Hz", min = 0.001) = 50 "Nominal frequency";
  parameter Real Lf(min = 1e-6) = 0.2 "Filter inductance";
  parameter Real Cf(min = 1e-6) = 0.07 "Filter capacitance";
  parameter Real Rf(min = 0) = 0.01 "Filter resistance";
  parameter Real Lg(min = 1e-6) = 0.4 "Line inductance";
  parameter Real Rg(min = 0) = 0.04 "Line resistance";
  parameter Real Topen(unit = "s", min = 1e-6) = 0.001
    "Time constant of the line current once the breaker is open";
  parameter Real J(unit = "s2/rad", min = 1e-9) = 0.02 "Virtual inertia";
  parameter Real D(unit = "s/rad") = 0.08 "Damping against the nominal frequency";
  parameter Real Kd(unit = "s/rad") = 0 "Damping against the PLL frequency";
  parameter Real kq = 0 "Reactive power droop";
  parameter Real Q0 = 0 "Reactive power set point of the droop";
  parameter Real wq(unit = "rad/s", min = 0) = 1000 "Bandwidth of the reactive power filter";
  parameter Real Lv = 0 "Virtual inductance";
  parameter Real kpv = 0.59 "Proportional gain of the voltage loop";
  parameter Real kiv(unit = "1/s") = 736 "Integral gain of the voltage loop";
  parameter Real kffi = 0 "Feed-forward of the output current";
  parameter Real kpc = 1.27 "Proportional gain of the current loop";
  parameter Real kic(unit = "1/s") = 14.3 "Integral gain of the current loop";
  parameter Real kffv = 0 "Feed-forward of the capacitor voltage";
  parameter Real kad = 0.2 "Gain of the active damping";
  parameter Real wad(unit = "rad/s", min = 0) = 50 "Bandwidth of the active damping filter";
  parameter Real wpll(unit = "rad/s", min = 0) = 500 "Bandwidth of the PLL filter";
  parameter Real kppll(unit = "1/rad") = 0.084 "Proportional gain of the PLL";
  parameter Real kipll(unit = "1/(rad.s)", min = 1e-9) = 4.69 "Integral gain of the PLL";
  parameter Real iMax(min = 0.001) = 1e6 "Limit of the filter inductor current";
  parameter Real kaw(min = 0) = 1 "Gain of the anti-windup of the voltage loop";
  parameter Real Uz(min = 0) = 0 "Voltage below which the load is an impedance";

  Real dw(unit = "rad/s") "Deviation from the nominal frequency";
  Real delta(unit = "rad") "Angle of the converter's frame ahead of the unshifted grid";
  Real q_m "Filtered reactive power";
  Real x_v_d(start = 0.5) "Integrator of the voltage loop, d axis";
  Real x_v_q "Integrator of the voltage loop, q axis";
  Real x_c_d(start = 1) "Integrator of the current loop, d axis";
  Real x_c_q "Integrator of the current loop, q axis";
  Real phi_d(start = 1) "Filtered voltage of the active damping, d axis";
  Real phi_q "Filtered voltage of the active damping, q axis";
  Real i_d(start = 0.5) "Filter inductor current, d axis";
  Real i_q "Filter inductor current, q axis";
  Real v_d(start = 1) "Capacitor voltage, d axis";
  Real v_q "Capacitor voltage, q axis";
  Real i_g_d "Line current towards the grid, d axis";
  Real i_g_q "Line current towards the grid, q axis";
  Real v_p_d(start = 1) "Filtered voltage in the PLL's frame, d axis";
  Real v_p_q "Filtered voltage in the PLL's frame, q axis";
  Real epsilon(unit = "rad.s") "Integrator of the PLL";
  Real theta(unit = "rad") "Angle of the PLL's frame ahead of the converter's";

  Real U(start = 1) "Capacitor voltage magnitude";
  Real i_abs "Filter inductor current magnitude";
  Real P "Active power into the load and the line at this instant";
  Real Q "Reactive power into the load and the line at this instant";
  Real v_b_d = v_c_d "Bridge voltage, d axis";
  Real v_b_q = v_c_q "Bridge voltage, q axis";
  Real P_L "Active power of the load";
  Real Q_L "Reactive power of the load";
  Real i_o_d(start = 0.5) "Output current into the load and the line, d axis";
  Real i_o_q "Output current into the load and the line, q axis";
  Real omega_pll "Frequency measured by the PLL";

protected
  constant Real pi = 3.141592653589793;
  parameter Real wb(unit = "rad/s") = 2*pi*fN "Base frequency";
  Real e_v_d "Voltage error, d axis";
  Real e_v_q "Voltage error, q axis";
  Real e_i_d "Current error, d axis";
  Real e_i_q "Current error, q axis";
  Real U_L(start = 1) "Voltage at which the load's polynomials are taken";
  Real v_ref_d "Bridge voltage that the current loop asks for, d axis";
  Real v_ref_q "Bridge voltage that the current loop asks for, q axis";
  Real target_d "Current to which v_ref leads, d axis";
  Real target_q "Current to which v_ref leads, q axis";
  Real excess "Share of the target that lies beyond iMax";
  Real v_c_d "Bridge voltage within the current limit, d axis";
  Real v_c_q "Bridge voltage within the current limit, q axis";
  Real phaseError(unit = "rad") "Angle of the filtered voltage in the PLL's frame";
  Real dw_pll(unit = "rad/s") "Deviation from the nominal frequency, measured by the PLL";

initial equation
  // On the grid the converter turns with it. Islanded, its angle is free and starts at zero.
  0 = if breakerClosed then der(delta) else delta;
  der(dw) = 0;
  der(q_m) = 0;
  der(x_v_d) = 0;
  der(x_v_q) = 0;
  der(x_c_d) = 0;
  der(x_c_q) = 0;
  der(phi_d) = 0;
  der(phi_q) = 0;
  der(i_d) = 0;
  der(i_q) = 0;
  der(v_d) = 0;
  der(v_q) = 0;
  der(i_g_d) = 0;
  der(i_g_q) = 0;
  der(v_p_d) = 0;
  der(v_p_q) = 0;
  der(epsilon) = 0;
  der(theta) = 0;

equation
  // Load and power at the capacitor
  U = sqrt(v_d^2 + v_q^2);
  U_L = max(U, Uz);
  P_L = loadScale*(0.3 + 0.2*U_L^3 + 10*(U_L - 1)^2 + 5*(U_L - 1))*(U/U_L)^2;
  Q_L = loadScale*(0.04 + 8*(U_L - 1)^2 + 2*(U_L - 1))*(U/U_L)^2;
  i_o_d = (P_L*v_d + Q_L*v_q)/U^2 + i_g_d;
  i_o_q = (P_L*v_q - Q_L*v_d)/U^2 + i_g_q;
  P = v_d*i_o_d + v_q*i_o_q;
  Q = v_q*i_o_d - v_d*i_o_q;

  // Swing equation and reactive power droop
  J*der(dw) = P0 - P - D*dw - Kd*(dw - dw_pll);
  der(delta) = dw - wb*(gridFrequency - 1);
  omega = 1 + dw/wb;
  der(q_m) = wq*(Q - q_m);

  // Voltage loop
  e_v_d = Ud_ref + kq*(Q0 - q_m) + omega*Lv*i_o_q - v_d;
  e_v_q = -omega*Lv*i_o_d - v_q;
  der(x_v_d) = kiv*(e_v_d - kaw*excess*target_d);
  der(x_v_q) = kiv*(e_v_q - kaw*excess*target_q);

  // Current loop, with active damping
  e_i_d = kpv*e_v_d + x_v_d - omega*Cf*v_q + kffi*i_o_d - i_d;
  e_i_q = kpv*e_v_q + x_v_q + omega*Cf*v_d + kffi*i_o_q - i_q;
  der(x_c_d) = kic*(e_i_d - excess*target_d);
  der(x_c_q) = kic*(e_i_q - excess*target_q);
  v_ref_d = kpc*e_i_d + x_c_d - omega*Lf*i_q + kffv*v_d - kad*(v_d - phi_d);
  v_ref_q = kpc*e_i_q + x_c_q + omega*Lf*i_d + kffv*v_q - kad*(v_q - phi_q);
  der(phi_d) = wad*(v_d - phi_d);
  der(phi_q) = wad*(v_q - phi_q);

  // Current limit. Lf/wb*der(i) = kpc*(target - i), so i cannot leave a circle that holds the target.
  target_d = i_d + (v_ref_d - v_d - Rf*i_d + omega*Lf*i_q)/kpc;
  target_q = i_q + (v_ref_q - v_q - Rf*i_q - omega*Lf*i_d)/kpc;
  excess = 1 - iMax/sqrt(max(target_d^2 + target_q^2, iMax^2));
  v_c_d = v_ref_d - kpc*excess*target_d;
  v_c_q = v_ref_q - kpc*excess*target_q;
  i_abs = sqrt(i_d^2 + i_q^2);

  // LC filter
  Lf/wb*der(i_d) = v_b_d - v_d - Rf*i_d + omega*Lf*i_q;
  Lf/wb*der(i_q) = v_b_q - v_q - Rf*i_q - omega*Lf*i_d;
  Cf/wb*der(v_d) = i_d - i_o_d + omega*Cf*v_q;
  Cf/wb*der(v_q) = i_q - i_o_q - omega*Cf*v_d;

  // Breaker and line
  der(i_g_d) = if breakerClosed
    then wb/Lg*(v_d - Ug*cos(delta - gridAngle) - Rg*i_g_d + omega*Lg*i_g_q)
    else -i_g_d/Topen;
  der(i_g_q) = if breakerClosed
    then wb/Lg*(v_q + Ug*sin(delta - gridAngle) - Rg*i_g_q - omega*Lg*i_g_d)
    else -i_g_q/Topen;

  // Phase-locked loop
  der(v_p_d) = wpll*(v_d*cos(theta) + v_q*sin(theta) - v_p_d);
  der(v_p_q) = wpll*(v_q*cos(theta) - v_d*sin(theta) - v_p_q);
  phaseError = atan2(v_p_q, v_p_d);
  der(epsilon) = phaseError;
  dw_pll = wb*(kppll*phaseError + kipll*epsilon);
  der(theta) = dw_pll - dw;
  omega_pll = 1 + dw_pll/wb;

  annotation(experiment(StopTime = 0.5, Interval = 0.002, Tolerance = 1e-8));
end GridFormingConverter;
