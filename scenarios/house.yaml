# Keep a house within a comfort band for the least money. Nothing is tracked: the controller sees the
# band, the tariff and the weather ahead, and stores heat in the walls while power is cheap.
version: 1

plant:
  fmu: ../fmus/HeatedHouse.fmu
  isolation: none
  sampleTime: 900
  inputs: [{name: P, offset: 1, scale: 4, min: 0, max: 4}]
  outputs: [{name: T, offset: 20, scale: 3, noiseVariance: 0.0025}]
  disturbances: [{name: outdoor, min: -2, max: 12}]

controller:
  type: auto
  weights: {output: 0, input: 0, inputRate: 0.02}

run:
  stopTime: 259200                        # three days
  inputs: {outdoor: {sine: {amplitude: 4, frequency: 1.1574e-5, phase: -135, offset: 5}}}
  forecast: {outdoor: {sine: {amplitude: 4, frequency: 1.1574e-5, phase: -135, offset: 5}}}
  limits:
    T:
      min: {file: house-days.csv, column: comfort}
      max: 24
  prices:
    P: {file: house-days.csv, column: tariff}  # for a kilowatt held through a quarter of an hour
