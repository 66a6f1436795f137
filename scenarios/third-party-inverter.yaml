# A three-phase inverter with an LC filter and a load, exported by OpenModelica for model exchange.
# RoKDeePC drives the three modulation indices so that the capacitor voltages follow 325 V at 50 Hz.
#
# The FMU is not part of rokdeepc. It is omg_grid/omg_grid.Grids.NetworkSingleInverter.fmu in
# github.com/upb-lea/openmodelica-microgrid-gym (commit a81e522, GPL-3.0). Give its path:
#
#   ./rokdeepc run scenarios/third-party-inverter.yaml --set plant.fmu=PATH
version: 1

plant:
  fmu: omg_grid.Grids.NetworkSingleInverter.fmu
  sampleTime: 1.0e-4
  inputs:                                 # 1 stands for 1000 V
    - {name: i1p1, min: -0.5, max: 0.5}
    - {name: i1p2, min: -0.5, max: 0.5}
    - {name: i1p3, min: -0.5, max: 0.5}
  outputs:                                # the FMU declares no outputs, but any variable will do
    - {name: lc1.capacitor1.v, scale: 1000, noiseVariance: 1}
    - {name: lc1.capacitor2.v, scale: 1000, noiseVariance: 1}
    - {name: lc1.capacitor3.v, scale: 1000, noiseVariance: 1}

data:
  samples: 500
  excitation: {type: uniform, amplitude: 0.4}

controller:
  pastWindow: 3
  horizon: 6
  kernel: {type: gaussian, sigma2: 50}    # wide, since the plant is nearly linear
  gamma: 1.0e-5
  weights: {output: 1000, input: 0.1, inputRate: 10}

run:
  stopTime: 0.5
  preview: true                           # without it, the voltages would lag
  reference:
    lc1.capacitor1.v: {sine: {amplitude: 325, frequency: 50, offset: 0}}
    lc1.capacitor2.v: {sine: {amplitude: 325, frequency: 50, phase: -120, offset: 0}}
    lc1.capacitor3.v: {sine: {amplitude: 325, frequency: 50, phase: 120, offset: 0}}
