# An inverter feeds a clean sine into a distorted grid, which is weaker than the one it learned on.
version: 1

plant:
  fmu: ../fmus/LclInverter.fmu
  isolation: none
  sampleTime: 1.0e-4
  inputDelay: 1
  inputs: [{name: v, offset: 0, scale: 800, min: -400, max: 400}]
  outputs: [{name: i_grid, offset: 0, scale: 20, noiseVariance: 0.0025, safeMin: -40, safeMax: 40}]
  disturbances: [{name: v_grid, offset: 0, scale: 800, noiseVariance: 0.25}]

controller:
  type: auto
  weights: {output: 1000, input: 0, inputRate: 1000}
  periodic: {frequency: 50, harmonics: [1, 5, 7]}

run:
  stopTime: 0.4
  startValues: {Lg: 0.004}                # 0.0012 in training
  preview: true
  reference: {i_grid: {sine: {amplitude: 20, frequency: 50}}}
