# The converter feeds its local load of 0.5 pu and exports 0.3 pu, when the grid goes. The voltage
# may leave the band from 0.8 to 1.1 pu for 0.1 s at most.
# The controller holds the terminal voltage at 1 pu. Without it: --set controller.type=none
version: 1

plant:
  fmu: ../../fmus/GridFormingConverter.fmu
  isolation: none
  sampleTime: 0.002
  startValuesFile: converter.ssv
  startValues: {P0: 0.8, loadScale: 1, Lg: 0.3317, Rg: 0.03317}   # short-circuit ratio 3, X/R 10
  inputs: [{name: Ud_ref, offset: 1.0, min: 0.85, max: 1.15}]
  outputs: [{name: U, offset: 1.0}]
  record: [P_E, Q_E]

data: {samples: 1000, excitation: {variance: 0.001}}

controller: {pastWindow: 4, horizon: 6, offsetFree: true}

run:
  stopTime: 4
  inputs:
    breakerClosed: [[1, false]]
  requirements:
    - {name: Voltage, variable: U, min: 0.8, max: 1.1, from: 1, graceTime: 0.1}
    - {name: Frequency, variable: omega, min: 0.97, max: 1.03, from: 1}
