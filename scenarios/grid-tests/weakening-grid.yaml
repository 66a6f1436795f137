# At full power the short-circuit ratio falls every 4 s: 20, 10, 3, 2, 1.5 and 1.25. On each grid
# the voltage sags to 0.5 pu for six cycles. The converter must stay in step, and return to its power.
# The controller holds the terminal voltage at 1 pu. Without it: --set controller.type=none
version: 1

plant:
  fmu: ../../fmus/GridFormingConverter.fmu
  isolation: none
  sampleTime: 0.002
  startValuesFile: converter.ssv
  startValues: {P0: 1, loadScale: 0, Lg: 0.04975, Rg: 0.004975}   # X/R 10
  inputs: [{name: Ud_ref, offset: 1.0, min: 0.85, max: 1.15}]
  outputs: [{name: U, offset: 1.0}]
  record: [P_E, Q_E]

data: {samples: 1000, excitation: {variance: 0.001}}

controller: {pastWindow: 4, horizon: 6, offsetFree: true}

run:
  stopTime: 24
  inputs:
    Lg: [[4, 0.0995], [8, 0.3317], [12, 0.4975], [16, 0.6634], [20, 0.796]]
    Rg: [[4, 0.00995], [8, 0.03317], [12, 0.04975], [16, 0.06634], [20, 0.0796]]
    Ug: [[2, 0.5], [2.12, 1], [6, 0.5], [6.12, 1], [10, 0.5], [10.12, 1],
         [14, 0.5], [14.12, 1], [18, 0.5], [18.12, 1], [22, 0.5], [22.12, 1]]
  requirements:
    - {name: Ratio 20, variable: P_E, min: 0.95, max: 1.05, from: 3.5, to: 4}
    - {name: Ratio 10, variable: P_E, min: 0.95, max: 1.05, from: 7.5, to: 8}
    - {name: Ratio 3, variable: P_E, min: 0.95, max: 1.05, from: 11.5, to: 12}
    - {name: Ratio 2, variable: P_E, min: 0.95, max: 1.05, from: 15.5, to: 16}
    - {name: Ratio 1.5, variable: P_E, min: 0.95, max: 1.05, from: 19.5, to: 20}
    - {name: Ratio 1.25, variable: P_E, min: 0.95, max: 1.05, from: 23.5, to: 24}
    - {name: No pole slip, variable: delta, min: -3.1416, max: 3.1416}
    - {name: Current, variable: i_abs, max: 1.575}
