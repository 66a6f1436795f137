# The grid voltage sags by 5% for 0.6 s. The converter would push reactive power into the sag;
# the controller lowers its voltage instead, and brings the reactive power back to its reference.
version: 1

plant:
  fmu: ../fmus/GridFormingConverter.fmu
  isolation: none
  sampleTime: 0.002
  inputs: [{name: Ud_ref, offset: 1.0, min: 0.7, max: 1.3}]
  outputs: [{name: Q_E, noiseVariance: 5.0e-5}]
  record: [dU, P_E, Ug]

data: {samples: 1500}

controller:                               # the paper's settings, with the observer
  pastWindow: 4
  horizon: 6
  offsetFree: true

run:
  stopTime: 1.8
  reference: {Q_E: [[0, 0], [0.1, 0.1]]}
  events:
    - {time: 0.6, set: {Ug: 0.95}}
    - {time: 1.2, set: {Ug: 1.0}}
