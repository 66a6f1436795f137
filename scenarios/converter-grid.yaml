# A grid-forming converter on the grid, with a nonlinear load. RoKDeePC moves its voltage
# reference so that the reactive power follows two steps. The settings are the paper's.
#
#   ./rokdeepc run scenarios/converter-grid.yaml
#
# docs/reference/scenarios.md lists every key. Any of them can be changed from the command line:
#   --set controller.kernel.type=polynomial --set plant.inputs.Ud_ref.max=1.05
version: 1

plant:
  fmu: ../fmus/GridFormingConverter.fmu   # relative to this file
  isolation: none                         # run it in this process; leave out for your own FMU
  sampleTime: 0.002                       # seconds
  startValues: {breakerClosed: true}
  inputs:                                 # the controller sees (value - offset) / scale
    - {name: Ud_ref, offset: 1.0}         # also: scale, min, max, maxRate
  outputs:
    - {name: Q_E, noiseVariance: 5.0e-5}  # also: offset, scale, min, max
  record: [dU, P_E]                       # logged and plotted, but hidden from the controller

data:                                     # all that the controller knows; or {file: logged.csv}
  samples: 1500
  excitation: {type: gaussian, variance: 0.01}   # around the input's offset

controller:
  type: rokdeepc                          # or kernel-mpc, deepc, koopman-mpc
  pastWindow: 4                           # past samples that stand in for the plant's state
  horizon: 6                              # samples planned
  controlHorizon: 1                       # samples applied before the next solve
  kernel: {type: gaussian, sigma2: 0.2}
  gamma: 0.01                             # ridge of the kernel predictor
  lambdaK: 1.0e8                          # how closely a plan keeps to that predictor
  lambdaG: 1                              # caution against noise in the data
  weights: {output: 1000, input: 1, inputRate: 100}
  offsetFree: false                       # true removes the steady error

run:
  stopTime: 0.5
  seed: 1                                 # of the excitation and the noise
  reference:                              # [time, value] steps, each held
    Q_E: [[0, 0], [0.1, 0.1], [0.3, 0.05]]

compare:                                  # named overrides of `controller`
  rokdeepc: {}
  kernel-mpc: {type: kernel-mpc}
  deepc: {type: deepc, lambdaG: 1, lambdaY: 1.0e5}
  koopman-mpc: {type: koopman-mpc}
