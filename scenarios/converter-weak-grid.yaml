# A controller that learnt on a strong grid (short-circuit ratio 5) meets a weak one (1.25).
# Its predictions are wrong from the start, and the observer makes up for them.
version: 1

plant:
  fmu: ../fmus/GridFormingConverter.fmu
  isolation: none
  sampleTime: 0.002
  inputs: [{name: Ud_ref, offset: 1.0, min: 0.7, max: 1.3}]
  outputs: [{name: Q_E, noiseVariance: 5.0e-5}]
  record: [dU, P_E]

data:
  samples: 1500
  startValues: {Lg: 0.2, Rg: 0.02}        # only while the data is collected

controller:                               # the paper's settings, with the observer
  pastWindow: 4
  horizon: 6
  offsetFree: true

run:
  stopTime: 1.5
  startValues: {Lg: 0.8, Rg: 0.08}        # only in the closed loop
  reference: {Q_E: [[0, 0], [0.1, 0.1], [0.8, 0.05]]}
