# One controller for grids from a short-circuit ratio of 1.5 to 10, which it does not measure.
#
#   ./rokdeepc verify scenarios/converter-any-grid.yaml
version: 1

plant:
  fmu: ../fmus/GridFormingConverter.fmu
  isolation: none
  sampleTime: 0.002
  startValuesFile: grid-tests/converter.ssv
  inputs: [{name: Ud_ref, offset: 1.0, min: 0.8, max: 1.2}]
  outputs: [{name: Q_E, noiseVariance: 5.0e-6}]
  uncertain:                              # the short-circuit ratio is about 1 / Lg
    Lg: {min: 0.1, max: 0.67}
    Rg: {min: 0.01, max: 0.07}

controller:
  type: auto
  weights: {output: 1000, input: 0, inputRate: 1000}

run:
  stopTime: 1
  reference: {Q_E: [[0, 0.04], [0.2, 0.15], [0.6, 0.05]]}
  requirements:
    - {name: follows the step, variable: Q_E, min: 0.14, max: 0.16, from: 0.4, to: 0.6}
