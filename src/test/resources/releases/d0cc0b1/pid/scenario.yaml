version: 1
plant:
  fmu: ../BilinearPlant.fmu
  sampleTime: 0.002
  inputs: [{name: u, offset: 0, scale: 1, min: -0.4, max: 0.4, maxRate: 0.2}]
  outputs: [{name: y, offset: 0, scale: 1, noiseVariance: 0.000001}]
  settlingTime: 0
  inputDelay: 0
  isolation: none
  backend: jna
  interfaceType: auto
  solver: auto
  timeLimit: 60
controller:
  type: pid
  loops:
    - output: y
      input: u
      kp: 0.2
      ki: 200
      kd: 0.00005
      filterTime: 0.000025
      setPointWeight: 0.7
      trackingTime: 0.0005
  weights: {output: 1000, input: 1, inputRate: 100, firstMove: true}
run:
  startTime: 0
  stopTime: 0.06
  seed: 1
  reference: {y: [[0, 0], [0.01, 0.1]]}
  preview: false
  requirements: [{name: Peak, variable: y, max: 0.5, holds: always, graceTime: 0}]
  realTime: false
