# The grid's phase jumps ahead by 10° and back, then by 25° and back. Each jump must draw 0.2 pu of
# opposing power, and 90% of that within 15 ms.
# The controller holds the terminal voltage at 1 pu. Without it: --set controller.type=none
version: 1

plant:
  fmu: ../../fmus/GridFormingConverter.fmu
  isolation: none
  sampleTime: 0.002
  startValuesFile: converter.ssv
  startValues: {P0: 0.5, loadScale: 0, Lg: 0.3317, Rg: 0.03317}   # short-circuit ratio 3, X/R 10
  inputs: [{name: Ud_ref, offset: 1.0, min: 0.85, max: 1.15}]
  outputs: [{name: U, offset: 1.0}]
  record: [P_E, Q_E, i_abs]

data: {samples: 1000, excitation: {variance: 0.001}}

controller: {pastWindow: 4, horizon: 6, offsetFree: true}

run:
  stopTime: 9
  inputs:
    gridAngle: [[1, 0.17453], [3, 0], [5, 0.43633], [7, 0]]
  requirements:
    - {name: +10° fast, variable: P_E, max: 0.32, from: 1, to: 1.015, holds: once}
    - {name: +10° enough, variable: P_E, max: 0.3, from: 1, to: 1.1, holds: once}
    - {name: +10° settles, variable: P_E, min: 0.475, max: 0.525, from: 2.5, to: 3}
    - {name: -10° fast, variable: P_E, min: 0.68, from: 3, to: 3.015, holds: once}
    - {name: -10° enough, variable: P_E, min: 0.7, from: 3, to: 3.1, holds: once}
    - {name: -10° settles, variable: P_E, min: 0.475, max: 0.525, from: 4.5, to: 5}
    - {name: +25° fast, variable: P_E, max: 0.32, from: 5, to: 5.015, holds: once}
    - {name: +25° enough, variable: P_E, max: 0.3, from: 5, to: 5.1, holds: once}
    - {name: +25° settles, variable: P_E, min: 0.475, max: 0.525, from: 6.5, to: 7}
    - {name: -25° fast, variable: P_E, min: 0.68, from: 7, to: 7.015, holds: once}
    - {name: -25° enough, variable: P_E, min: 0.7, from: 7, to: 7.1, holds: once}
    - {name: -25° settles, variable: P_E, min: 0.475, max: 0.525, from: 8.5, to: 9}
