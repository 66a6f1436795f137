# A 48 V DC microgrid with a grid converter, a battery and a PV array, exported by Simulink.
# RoKDeePC moves the grid converter's voltage reference so that the load voltage holds two steps.
#
# The FMU is not part of rokdeepc. It is examples/03-MicrogridFMU.fmu in
# github.com/rAnnuth/stablerls (commit 9e8fb0a, GPL-3.0). Give its path:
#
#   ./rokdeepc run scenarios/third-party-microgrid.yaml --set plant.fmu=PATH
version: 1

plant:
  fmu: 03-MicrogridFMU.fmu
  sampleTime: 0.5                         # the FMU takes multiples of 0.01 s
  settlingTime: 5
  startValues:                            # the FMU starts all its inputs at 0
    Control.InptBattery.VoltageReference: 48
    Control.InptBattery.SOC_Init: 0.5
    Control.InptLoad.LoadPower: 500
    Control.InptPV.Irradiance.Irradiance: 500
    Control.InptPV.ModuleTemperature.ModuleTemperature: 25
  inputs:
    - {name: Control.InptGrid.VoltageReference, offset: 49.5, scale: 10, min: 46, max: 52}
  outputs:
    - {name: Measurement.Load.V, offset: 48, scale: 5, noiseVariance: 1.0e-4}
  record: [Measurement.Grid.P]

data:
  samples: 300
  excitation: {type: uniform, amplitude: 0.2, hold: 2}

controller:
  pastWindow: 3
  horizon: 6
  offsetFree: true

run:
  stopTime: 75
  reference:
    Measurement.Load.V: [[0, 48], [15, 48.5], [45, 47.5]]
