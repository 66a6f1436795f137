# The controller keeps the converter's current within a limit, through a sag that it does not measure.
# The converter's own limiter is off.
version: 1

plant:
  fmu: ../fmus/GridFormingConverter.fmu
  isolation: none
  sampleTime: 0.001
  startValuesFile: grid-tests/converter.ssv
  startValues: {iMax: 100, loadScale: 0, P0: 0.5}
  inputs: [{name: Ud_ref, offset: 1.0, min: 0.4, max: 1.2}]
  outputs:
    - {name: dU, noiseVariance: 5.0e-6}
    - {name: i_abs, offset: 0.5, noiseVariance: 5.0e-6, max: 0.8}
  uncertain: {Ug: {min: 0.65, max: 1.05}}   # so the experiments meet sags too

controller:
  type: auto
  weights: {output: [1000, 0], input: 0, inputRate: 1000}

run:
  stopTime: 1
  reference: {dU: [[0, 0], [0.1, 0.03], [0.2, 0]]}
  events:
    - {time: 0.4, set: {Ug: 0.7}}
    - {time: 0.55, set: {Ug: 1}}
