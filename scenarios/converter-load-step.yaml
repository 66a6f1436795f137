# A load step on the grid. The local load grows by half, which the controller has never seen, and
# the reactive power returns to its reference.
version: 1

plant:
  fmu: ../fmus/GridFormingConverter.fmu
  isolation: none
  sampleTime: 0.002
  inputs: [{name: Ud_ref, offset: 1.0, min: 0.7, max: 1.3}]
  outputs: [{name: Q_E, noiseVariance: 5.0e-5}]
  record: [dU, P_E, P_L]

data: {samples: 1500}

controller:                               # the paper's settings, with the observer
  pastWindow: 4
  horizon: 6
  offsetFree: true

run:
  stopTime: 2.0
  reference: {Q_E: [[0, 0], [0.1, 0.1]]}
  events:
    - {time: 1.0, set: {loadScale: 1.5}}
