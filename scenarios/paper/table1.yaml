# The paper's Table I: the error of five predictors over 50 steps of the bilinear plant.
#
#   ./rokdeepc predict scenarios/paper/table1.yaml --repeats 40 --vary plant.outputs.y.noiseVariance=0,1e-3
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

compare:
  linear: {type: deepc}
  koopman: {type: koopman-mpc, centres: 10}
  polynomial: {kernel: {type: polynomial, degree: 10, offset: 1}}
  gaussian: {kernel: {type: gaussian, sigma2: 0.2}}
  exponential: {kernel: {type: exponential, sigma2: 0.2}}
