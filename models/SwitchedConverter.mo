model SwitchedConverter "GridFormingConverter with a three-phase, two-level bridge under PWM"
  // Load GridFormingConverter.mo first: the controls, the filter, the load and the line are its.
  // That circuit has three wires and equal phases, so its dq equations hold for any waveform.
  extends GridFormingConverter(
    v_b_d = if initial() then v_c_d else 2/3*(leg*cos(phase)),
    v_b_q = if initial() then v_c_q else -2/3*(leg*sin(phase)),
    P_E = mean[1],
    Q_E = mean[2],
    dU = mean[3] - 1);

  parameter Real fSwitch(unit = "Hz", min = 1) = 5000 "Frequency of the carrier";
  parameter Real Udc(min = 0.001) = 2.4 "DC voltage, per unit of the peak phase voltage";

  Real leg[3] "Voltages of the bridge's legs against the DC midpoint";
  Real i_abc[3] "Phase currents in the filter inductors";
  Real v_abc[3] "Phase voltages at the capacitors";
  Real carrier "Triangle from -1 to 1";
  discrete Real modulation[3] "References of the legs, taken at each turn of the carrier";

protected
  parameter Real period(unit = "s") = 1/fSwitch "Period of the carrier";
  constant Real shift[3](each unit = "rad") = {0, -2*pi/3, 2*pi/3} "Angles of the phases";
  Real slip(unit = "rad", start = 0, fixed = true) "Angle of the frame ahead of wb*time";
  Real phase[3](each unit = "rad") "Angle of the frame in each phase";
  Real wanted[3] "Phase voltages for the middle of the coming half period";
  discrete Real turnTime(unit = "s") "Last turn of the carrier";
  discrete Real direction "1 while the carrier rises, else -1";
  Real integral[3](each start = 0, each fixed = true) "Of P, Q and U";
  discrete Real lastIntegral[3](each start = 0, each fixed = true) "At the end of the last period";
  discrete Real mean[3] "P, Q and U over the last period";
  parameter Real startTime(unit = "s", fixed = false) "Where the carrier begins";

initial equation
  startTime = time;
  turnTime = time;
  direction = 1;
  modulation = (wanted .- (max(wanted) + min(wanted))/2)/(Udc/2);
  mean = {P, Q, U};

equation
  der(slip) = dw;
  phase = wb*time + slip .+ shift;
  i_abc = i_d*cos(phase) - i_q*sin(phase);
  v_abc = v_d*cos(phase) - v_q*sin(phase);

  // Regular sampling, twice a period. Centring the references is space-vector modulation.
  wanted = v_c_d*cos(phase .+ omega*wb*period/4) - v_c_q*sin(phase .+ omega*wb*period/4);
  when sample(startTime + period/2, period/2) then
    turnTime = time;
    direction = -pre(direction);
    modulation = (wanted .- (max(wanted) + min(wanted))/2)/(Udc/2);
  end when;
  carrier = direction*(4*(time - turnTime)/period - 1);
  leg = {if modulation[k] > carrier then Udc/2 else -Udc/2 for k in 1:3};

  // The outputs are means, as a sample taken in step with the carrier would be biased by the ripple.
  der(integral) = {P, Q, U};
  when sample(startTime + period*(1 - 1e-6), period) then
    mean = (integral - pre(lastIntegral))/period;
    lastIntegral = integral;
  end when;

  annotation(experiment(StopTime = 0.1, Interval = 0.0002, Tolerance = 1e-6));
end SwitchedConverter;
