# Unplanned islanding. The controller learns on the grid and holds the voltage; then the breaker
# opens without warning. The converter takes on the whole load, and the voltage stays on target.
version: 1

plant:
  fmu: ../fmus/GridFormingConverter.fmu
  isolation: none
  sampleTime: 0.001
  inputs: [{name: Ud_ref, offset: 1.0, min: 0.7, max: 1.3}]
  outputs: [{name: dU, noiseVariance: 5.0e-5}]
  record: [P_E, Q_E, omega, breakerClosed]

data: {samples: 1500}

controller:                               # the paper's settings, with the observer
  pastWindow: 4
  horizon: 6
  offsetFree: true

run:
  stopTime: 1.5
  reference: {dU: [[0, 0], [0.1, 0.05]]}
  events:
    - {time: 0.5, set: {breakerClosed: false}}
