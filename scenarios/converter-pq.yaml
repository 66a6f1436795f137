# Active and reactive power together, by the power set point and the voltage reference. The load
# couples them strongly: 1% more voltage draws 0.056 pu more active power.
version: 1

plant:
  fmu: ../fmus/GridFormingConverter.fmu
  isolation: none
  sampleTime: 0.01                        # the horizon must span the slow swing of the rotor angle
  inputs:
    - {name: P0, offset: 0.5, min: 0, max: 1}
    - {name: Ud_ref, offset: 1.0, scale: 0.3, min: 0.85, max: 1.15}
  outputs:
    - {name: P_E, offset: 0.5, noiseVariance: 5.0e-6}
    - {name: Q_E, noiseVariance: 5.0e-6}
  record: [dU, omega]

data:
  samples: 1500
  excitation: {type: gaussian, variance: 0.01, hold: 2}

controller:
  pastWindow: 4
  horizon: 12
  kernel: {type: gaussian, sigma2: 35}    # far wider than the paper's, as 'rokdeepc tune' chose it
  gamma: 1.0e-5
  lambdaK: 1.0e15                         # so small a gamma needs it: see docs/guide/tuning.md
  weights: {firstMove: true}
  offsetFree: true

run:
  stopTime: 6.0
  reference:
    P_E: [[0, 0.5], [0.5, 0.6]]
    Q_E: [[0, 0.04], [3.0, 0.1]]
