# The paper's Table II: RoKDeePC against kernel MPC on the bilinear plant, in 1,800 closed loops.
#
#   ./rokdeepc compare scenarios/paper/table2.yaml --repeats 100 --vary plant.outputs.y.noiseVariance=1e-4,1e-3,1.5e-3
version: 1

plant:
  fmu: ../../fmus/BilinearPlant.fmu
  isolation: none
  sampleTime: 0.002
  inputs: [u]
  outputs:
    - {name: y, noiseVariance: 1.0e-3}

data:
  samples: 600
  excitation: {type: gaussian, variance: 0.01}

controller:
  pastWindow: 1
  horizon: 5
  gamma: 0.01
  lambdaK: 1.0e8
  lambdaG: 1
  weights: {output: 1000, input: 1, inputRate: 100}

run:
  stopTime: 0.4
  seed: 1
  reference:
    y: [[0, 0], [0.1, 0.1], [0.3, 0.05]]

compare:
  rokdeepc-gaussian: {kernel: {type: gaussian, sigma2: 0.2}}
  kernel-mpc-gaussian: {type: kernel-mpc, kernel: {type: gaussian, sigma2: 0.2}}
  rokdeepc-exponential: {kernel: {type: exponential, sigma2: 0.2}}
  kernel-mpc-exponential: {type: kernel-mpc, kernel: {type: exponential, sigma2: 0.2}}
  rokdeepc-polynomial: {kernel: {type: polynomial, degree: 10, offset: 1}}
  kernel-mpc-polynomial: {type: kernel-mpc, kernel: {type: polynomial, degree: 10, offset: 1}}
