# Table II for what the paper leaves out: the settings of its authors' released code, our observer,
# and the two linear baselines.
#
#   ./rokdeepc compare scenarios/paper/table2-variants.yaml --repeats 100 --vary plant.outputs.y.noiseVariance=1e-4,1e-3,1.5e-3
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
  kernel: {type: gaussian, sigma2: 0.2}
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
  as-printed: {}
  as-released: {gamma: 0.02, lambdaK: 1.0e6, lambdaG: 5}
  kernel-mpc-as-released: {type: kernel-mpc, gamma: 0.02}
  offset-free: {offsetFree: true}
  deepc: {type: deepc, lambdaG: 1, lambdaY: 1.0e5}
  koopman-mpc: {type: koopman-mpc, centres: 10}
  deepc-tuned: {type: deepc, lambdaG: 100, lambdaY: 1.0e5}   # the best power of ten
