# A plant of two FMUs: the converter, and a small grid whose frequency falls when its demand grows.
# The converter answers with active power, while the controller holds its reactive power.
version: 1

plant:
  fmu: ../fmus/ConverterOnGrid.ssd
  isolation: none
  sampleTime: 0.01
  couplingStep: 0.002                     # the two FMUs exchange values five times a sample
  inputs: [{name: converter.Ud_ref, offset: 1.0, min: 0.9, max: 1.1}]
  outputs: [converter.Q_E]
  record: [converter.P_E]

data:
  samples: 600
  excitation: {variance: 0.001}

controller:
  pastWindow: 3
  horizon: 6
  kernel: {sigma2: 2}
  gamma: 0.0001
  lambdaK: 1.0e10
  weights: {inputRate: 1000, firstMove: true}
  offsetFree: true

run:
  stopTime: 6
  reference: {converter.Q_E: [[0, 0], [0.5, 0.1]]}
  inputs: {grid.demand: [[2, 35]]}        # in MW, from 30
  requirements:
    - {variable: grid.f, min: 49.5}
    - {variable: converter.Q_E, min: 0.095, max: 0.105, from: 1}
