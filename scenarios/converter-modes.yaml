# One controller holds the reactive power on the grid, and the voltage once the breaker opens.
version: 1

plant:
  fmu: ../fmus/GridFormingConverter.fmu
  isolation: none
  sampleTime: 0.002
  startValues: {iMax: 1.5, Uz: 0.95}
  inputs: [{name: Ud_ref, offset: 1.0, min: 0.85, max: 1.15}]
  outputs:
    - {name: Q_E, noiseVariance: 5.0e-6}
    - {name: dU, noiseVariance: 5.0e-6}
  disturbances: [breakerClosed]           # the experiments open and close it

controller:
  type: auto
  weights: {output: 1000, input: 0, inputRate: 1000}

run:
  stopTime: 1.2
  reference: {Q_E: [[0, 0.04], [0.1, 0.15]], dU: 0}
  weights:
    Q_E: [[0, 1000], [0.6, 0]]
    dU: [[0, 0], [0.6, 1000]]
  events:
    - {time: 0.6, set: {breakerClosed: false}}
    - {time: 0.9, set: {loadScale: 0.7}}
  requirements:
    - {name: reactive power on the grid, variable: Q_E, min: 0.14, max: 0.16, from: 0.3, to: 0.6}
    - {name: voltage on the island, variable: dU, min: -0.01, max: 0.01, from: 1.05, to: 1.2}
