# The controller of the firmware example. docs/guide/firmware.md goes through it.
version: 1

plant:
  fmu: ../../fmus/BilinearPlant.fmu
  isolation: none
  sampleTime: 0.002
  inputs: [{name: u, min: -0.2, max: 0.2}]
  outputs: [{name: y, noiseVariance: 1.0e-6}]

controller:
  type: auto
  solver: {realTime: true}                # the same work in every sample, within a budget

run:
  stopTime: 0.6
  reference: {y: [[0, 0], [0.1, 0.1], [0.3, -0.03]]}
