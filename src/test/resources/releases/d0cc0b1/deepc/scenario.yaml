version: 1
plant:
  fmu: ../BilinearPlant.fmu
  sampleTime: 0.002
  inputs: [{name: u, offset: 0, scale: 1, min: -0.4, max: 0.4, maxRate: 0.2}]
  outputs: [{name: y, offset: 0, scale: 1, max: 0.15, noiseVariance: 0.000001}]
  settlingTime: 0
  inputDelay: 0
  isolation: none
  backend: jna
  interfaceType: auto
  solver: auto
  timeLimit: 60
data:
  samples: 60
  experiments: 1
  excitation: {type: gaussian, variance: 0.01, hold: 1, rateLimited: false}
controller:
  type: deepc
  pastWindow: 1
  horizon: 3
  controlHorizon: 1
  lambdaG: 10
  lambdaY: 100000
  weights: {output: 1000, input: 1, inputRate: 100, firstMove: false}
  offsetFree: false
  dataMatrix: hankel
  solver: {algorithm: newton, tolerance: 0.00003, maxIterations: 100, stepSize: 0}
run:
  startTime: 0
  stopTime: 0.06
  seed: 1
  reference: {y: [[0, 0], [0.01, 0.1]]}
  preview: false
  requirements: [{name: Peak, variable: y, max: 0.5, holds: always, graceTime: 0}]
  realTime: false
