# The paper's converter islanded, where it controls the voltage.
#
#   ./rokdeepc compare scenarios/paper/converter-islanded.yaml --repeats 5
version: 1

plant:
  fmu: ../../fmus/GridFormingConverter.fmu
  isolation: none
  sampleTime: 0.0005
  startValues: {breakerClosed: false}
  inputs:
    - {name: Ud_ref, offset: 1.0}
  outputs:
    - {name: dU, noiseVariance: 5.0e-5}

data:
  samples: 1500
  excitation: {type: gaussian, variance: 0.01}

controller:
  pastWindow: 4
  horizon: 6
  gamma: 0.01
  lambdaK: 1.0e8
  lambdaG: 1
  weights: {output: 1000, input: 1, inputRate: 100}

run:
  stopTime: 0.5
  seed: 1
  reference:
    dU: [[0, 0], [0.1, 0.05], [0.3, 0.025]]

compare:
  rokdeepc-gaussian: {kernel: {type: gaussian, sigma2: 0.2}}
  rokdeepc-exponential: {kernel: {type: exponential, sigma2: 0.2}}
  rokdeepc-polynomial: {kernel: {type: polynomial, degree: 10, offset: 1}}
  rokdeepc-input-linear: {kernel: {type: input-linear, sigma2: 0.2}}
  kernel-mpc-gaussian: {type: kernel-mpc, kernel: {type: gaussian, sigma2: 0.2}}
  kernel-mpc-exponential: {type: kernel-mpc, kernel: {type: exponential, sigma2: 0.2}}
  kernel-mpc-polynomial: {type: kernel-mpc, kernel: {type: polynomial, degree: 10, offset: 1}}
  deepc: {type: deepc, lambdaG: 1, lambdaY: 1.0e5}
  koopman-mpc: {type: koopman-mpc, centres: 10}
  deepc-tuned: {type: deepc, lambdaG: 100, lambdaY: 1.0e5}   # the best power of ten
