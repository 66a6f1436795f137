# The paper's first example, the smallest plant on which a linear predictor fails:
#   y(t) = 4 y(t-1) u(t-1) - 0.5 y(t-1) + 2 u(t-1) u(t) + u(t)
# A scenario has four parts: the plant, the data to learn from, the controller, and the run.
version: 1

plant:
  fmu: ../fmus/BilinearPlant.fmu          # relative to this file
  isolation: none                         # run it in this process; leave out for your own FMU
  sampleTime: 0.002                       # seconds
  inputs:
    - {name: u}
  outputs:
    - {name: y, noiseVariance: 1.0e-4}    # added to every measurement, in the data and in the run

data:
  samples: 600
  excitation: {type: gaussian, variance: 0.01}

controller:
  type: rokdeepc
  pastWindow: 1                           # one past sample fixes this plant's state
  horizon: 5
  controlHorizon: 1
  kernel: {type: gaussian, sigma2: 0.2}
  gamma: 0.01
  lambdaK: 1.0e8
  lambdaG: 1
  weights: {output: 1000, input: 1, inputRate: 100}
  offsetFree: false

run:
  stopTime: 0.4
  seed: 1
  reference:                              # [time, value] steps, each held
    y: [[0, 0], [0.1, 0.1], [0.3, 0.05]]

compare:                                  # named overrides of `controller`
  rokdeepc: {}
  kernel-mpc: {type: kernel-mpc}
  deepc: {type: deepc, lambdaG: 1, lambdaY: 1.0e5}
  koopman-mpc: {type: koopman-mpc}
