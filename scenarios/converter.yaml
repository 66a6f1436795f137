# A grid-forming converter on the grid. RoKDeePC moves its voltage reference so that the reactive
# power follows two steps, and then rides through a sag of the grid voltage that it has never seen.
#
#   ./rokdeepc run scenarios/converter.yaml
#
# docs/reference/scenarios.md lists every key. Any of them can be changed from the command line:
#   --set controller.weights.inputRate=4000 --set plant.inputs.Ud_ref.max=1.05
version: 1

plant:
  fmu: ../fmus/GridFormingConverter.fmu   # relative to this file
  isolation: none                         # run it in this process; leave out for your own FMU
  sampleTime: 0.002                       # seconds
  inputs: [{name: Ud_ref, offset: 1.0, min: 0.8, max: 1.2}]
  outputs: [{name: Q_E, noiseVariance: 5.0e-6}]
  record: [Ug]                            # plotted, but hidden from the controller

data: {samples: 1500}                     # of white noise: all that the controller knows

controller:
  type: rokdeepc
  horizon: 10                             # samples planned
  weights: {output: 1000, input: 1, inputRate: 1000, firstMove: true}
  offsetFree: true                        # an observer removes the steady error
  pastWindow: 12                          # this and the rest as 'rokdeepc tune' chose them
  kernel: {type: polynomial, degree: 2, offset: 30}
  gamma: 0.0093
  lambdaK: 1.2e8
  lambdaG: 1

run:
  stopTime: 1.2
  reference: {Q_E: [[0, 0.04], [0.1, 0.15], [0.4, 0.05]]}   # [time, value] steps, each held
  events:
    - {time: 0.7, set: {Ug: 0.95}}
    - {time: 0.95, set: {Ug: 1.0}}
