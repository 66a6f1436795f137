model ControlledConverter "The converter on the grid, under an exported controller block"
  // Load GridFormingConverter.mo, and import the file that this command writes:
  //   rokdeepc export scenarios/converter-grid.yaml --output-file Controller.fmu
  // The importing tool chooses the name of the class and the spelling of 'Q_E.reference', so
  // adjust both to what it made. docs/export.md explains the timing.
  // This model has been parsed, but never simulated.

  GridFormingConverter converter;
  Controller_fmu controller "With a communication step that divides its sample time of 2 ms";

equation
  controller.Q_E = converter.Q_E;
  controller.'Q_E.reference' = if time < 0.1 then 0 elseif time < 0.3 then 0.1 else 0.05;
  controller.enable = true;

  converter.Ud_ref = controller.Ud_ref;
  converter.breakerClosed = true;
  converter.P0 = 0.5;
  converter.loadScale = 1;
  converter.Ug = 1;
  converter.gridFrequency = 1;
  converter.gridAngle = 0;

  annotation (experiment(StopTime = 0.5, Interval = 0.0001));
end ControlledConverter;
