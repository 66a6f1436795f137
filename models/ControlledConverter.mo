model ControlledConverter "The converter on the grid, under an exported controller block"
  // simulate-controlled.mos imports the block and runs this model: see docs/guide/export.md.
  // The class and its variables are spelt as OpenModelica's import spells them.

  GridFormingConverter converter;
  // That import leaves tunable parameters undetermined, so each must be fixed here.
  Controller_me_FMU controller(
    useApplied(fixed = true),
    rideThrough(fixed = true),
    Ud_ref_min(fixed = true),
    Ud_ref_max(fixed = true),
    Ud_ref_maxRate(fixed = true),
    Ud_ref_weight(fixed = true),
    Ud_ref_rateWeight(fixed = true),
    Q_E_weight(fixed = true));

equation
  controller.Q_E = converter.Q_E;
  controller.Q_E_reference = if time < 0.1 then 0 elseif time < 0.3 then 0.1 else 0.05;
  controller.enable = true;
  controller.Ud_ref_applied = 1 "Not read, as useApplied is false";

  converter.Ud_ref = controller.Ud_ref;
  converter.breakerClosed = true;
  converter.P0 = 0.5;
  converter.loadScale = 1;
  converter.Ug = 1;
  converter.gridFrequency = 1;
  converter.gridAngle = 0;

  annotation (experiment(StopTime = 0.5, Interval = 0.0001, Tolerance = 1e-8));
end ControlledConverter;
