# The grid's frequency goes up by 1 Hz and back, then down and back, at 4 Hz/s, resting 5 s each
# time. The power must oppose each change, and settle on its droop of 0.377 pu per Hz.
# The controller holds the terminal voltage at 1 pu. Without it: --set controller.type=none
version: 1

plant:
  fmu: ../../fmus/GridFormingConverter.fmu
  isolation: none
  sampleTime: 0.002
  startValuesFile: converter.ssv
  startValues: {P0: 0.5, loadScale: 0, Lg: 0.09864, Rg: 0.01644}   # short-circuit ratio 10, X/R 6
  inputs: [{name: Ud_ref, offset: 1.0, min: 0.85, max: 1.15}]
  outputs: [{name: U, offset: 1.0}]
  record: [P_E, Q_E]

data: {samples: 1000, excitation: {variance: 0.001}}

controller: {pastWindow: 4, horizon: 6, offsetFree: true}

run:
  stopTime: 22
  inputs:
    gridFrequency:
      ramps: [[1, 1], [1.25, 1.02], [6.25, 1.02], [6.5, 1],
              [11.5, 1], [11.75, 0.98], [16.75, 0.98], [17, 1]]
  requirements:
    - {name: Opposes the rise, variable: P_E, max: 0.45, from: 1.1, to: 6.25}
    - {name: Settles at 51 Hz, variable: P_E, min: 0.10, max: 0.15, from: 3.25, to: 6.25}
    - {name: Returns, variable: P_E, min: 0.475, max: 0.525, from: 8.5, to: 11.5}
    - {name: Opposes the fall, variable: P_E, min: 0.55, from: 11.6, to: 16.75}
    - {name: Settles at 49 Hz, variable: P_E, min: 0.85, max: 0.90, from: 13.75, to: 16.75}
    - {name: Returns again, variable: P_E, min: 0.475, max: 0.525, from: 19}
