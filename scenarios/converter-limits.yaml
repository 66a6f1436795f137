# Operation against limits. The reference asks first for more reactive power than the voltage
# limit allows, then for less than the reactive power's own limit. The controller runs along each
# limit in turn, and tracks again when the reference comes back within reach.
version: 1

plant:
  fmu: ../fmus/GridFormingConverter.fmu
  isolation: none
  sampleTime: 0.002
  inputs: [{name: Ud_ref, offset: 1.0, min: 0.9, max: 1.1, maxRate: 0.05}]   # rate per sample
  outputs:
    - {name: Q_E, noiseVariance: 5.0e-6, min: -0.05}
    - {name: dU, noiseVariance: 5.0e-6, max: 0.02}
  record: [P_E]

data: {samples: 1500}

controller:
  pastWindow: 4
  horizon: 10
  kernel: {type: gaussian, sigma2: 2}
  gamma: 0.001
  lambdaK: 1.0e11
  # dU is only kept within its limit, not tracked.
  weights: {output: [1000, 0], inputRate: 2000, firstMove: true}
  # At an output's limit the input must undo every jump of the estimate in one sample, whatever the
  # weights. Only a slow observer keeps the noise out of it there.
  offsetFree: {filterGain: 0.05, disturbanceGain: 0.05}

run:
  stopTime: 1.6
  reference: {Q_E: [[0, 0.04], [0.2, 0.25], [0.7, -0.12], [1.2, 0.05]]}
