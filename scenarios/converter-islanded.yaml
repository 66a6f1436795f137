# The converter alone feeds the nonlinear load. RoKDeePC moves its voltage reference so that the
# voltage follows two steps. The settings are the paper's; converter-grid.yaml explains the keys.
version: 1

plant:
  fmu: ../fmus/GridFormingConverter.fmu
  isolation: none
  sampleTime: 0.0005                      # without the line, the voltage answers faster
  startValues: {breakerClosed: false}     # islanded from the start
  inputs:
    - {name: Ud_ref, offset: 1.0}
  outputs:
    - {name: dU, noiseVariance: 5.0e-5}   # the voltage magnitude less 1 pu
  record: [Q_E, P_E]

data:
  samples: 1500
  excitation: {type: gaussian, variance: 0.01}

controller:
  type: rokdeepc
  pastWindow: 4
  horizon: 6
  controlHorizon: 1
  kernel: {type: gaussian, sigma2: 0.2}
  gamma: 0.01
  lambdaK: 1.0e8
  lambdaG: 1
  weights: {output: 1000, input: 1, inputRate: 100}
  offsetFree: false

run:
  stopTime: 0.5
  seed: 1
  reference:
    dU: [[0, 0], [0.1, 0.05], [0.3, 0.025]]

compare:
  rokdeepc: {}
  kernel-mpc: {type: kernel-mpc}
  deepc: {type: deepc, lambdaG: 1, lambdaY: 1.0e5}
  koopman-mpc: {type: koopman-mpc}
