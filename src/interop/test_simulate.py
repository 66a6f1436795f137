"""`rokdeepc simulate` against FMPy, and on FMUs that other exporters make."""

import subprocess
import sys
from pathlib import Path

import casadi
import fmpy
import numpy as np
import pytest
from fmpy.util import write_csv
from scipy import signal

from plant_cases import BILINEAR, CONVERTER, CONVERTER_CASES, Case, bilinear_case, largest_error
from product import simulate

TOOLS = Path(sys.executable).parent
TIMES = np.linspace(0, 2, 201)
# The damped oscillator x'' = u − 4 x − 0.5 x', seen through x.
OSCILLATOR = ([[0, 1], [-4, -0.5]], [[0], [1]], [[1, 0]], [[0]])

COUNTER = """
from pythonfmu import Boolean, Fmi2Causality, Fmi2Slave, Fmi2Variability, Integer, Real


class Counter(Fmi2Slave):
    def __init__(self, **kwargs):
        super().__init__(**kwargs)
        self.u, self.gain, self.sum, self.steps, self.large = 0.0, 1.0, 0.0, 0, False
        discrete = {"causality": Fmi2Causality.output, "variability": Fmi2Variability.discrete}
        tunable = {"causality": Fmi2Causality.parameter, "variability": Fmi2Variability.tunable}
        self.register_variable(Real("u", causality=Fmi2Causality.input))
        self.register_variable(Real("gain", **tunable))
        self.register_variable(Real("sum", causality=Fmi2Causality.output))
        self.register_variable(Integer("steps", **discrete))
        self.register_variable(Boolean("large", **discrete))

    def do_step(self, current_time, step_size):
        self.sum += self.gain * self.u * step_size
        self.steps += 1
        self.large = self.sum > 1
        return True
"""


def test_fmpy_gives_the_same_results_on_our_plants(tmp_path):
    cases = [(CONVERTER, Case.read(name)) for name in CONVERTER_CASES]
    for fmu, case in [*cases, (BILINEAR, bilinear_case())]:
        write_csv(tmp_path / "in.csv", case.inputs)
        times = case.expected["time"]
        ours = simulate(
            fmu,
            *("--input-file", tmp_path / "in.csv"),
            *("--stop-time", times[-1], "--output-interval", times[1]),
        )
        theirs = case.simulate(fmu)
        assert ours.dtype.names == theirs.dtype.names
        error = largest_error(ours, theirs)
        print(f"{fmu.stem}: largest difference {error:.2g}")
        assert error <= 1e-12


@pytest.fixture
def ramp(tmp_path):
    """Flags that give an input the value of the time, up to 2 s."""

    def flags(name):
        file = tmp_path / "ramp.csv"
        file.write_text(f"time,{name}\n0,0\n2,2\n")
        return "--input-file", file, "--stop-time", 2, "--output-interval", 0.01

    return flags


def exact_response():
    return signal.lsim(OSCILLATOR, TIMES, TIMES)[1]


def euler_response():
    sampled = signal.cont2discrete(tuple(map(np.array, OSCILLATOR)), TIMES[1], method="euler")
    return signal.dlsim(sampled, TIMES)[1].ravel()


# Its co-simulation makes one Euler step for each communication step.
@pytest.mark.parametrize(
    ("interface", "response", "tolerance"),
    [("cs", euler_response, 1e-12), ("me", exact_response, 1e-6)],
)
def test_qfmu(tmp_path, ramp, interface, response, tolerance):
    fmu = tmp_path / "oscillator.fmu"
    matrices = [f"--{name}={matrix}" for name, matrix in zip("ABCD", OSCILLATOR, strict=True)]
    subprocess.run([TOOLS / "qfmu", "ss", *matrices, "-o", fmu], check=True)
    result = simulate(fmu, *ramp("u1"), "--interface-type", interface)
    np.testing.assert_allclose(result["y1"], response(), rtol=0, atol=tolerance)


def test_casadi(tmp_path, ramp, monkeypatch):
    monkeypatch.chdir(tmp_path)
    model = casadi.DaeBuilder("oscillator")
    u = model.add("u", "input", "continuous")
    x, v = model.add("x"), model.add("v")
    y = model.add("y", "output")
    model.eq(model.der(x), v)
    model.eq(model.der(v), u - 4 * x - 0.5 * v)
    model.eq(y, x)
    headers = Path(fmpy.__file__).parent / "c-code"
    files = model.export_fmu({"no_warning": True})
    fmu = model.pack_fmu(model.compile_fmu(files, {"include_dirs": [str(headers)]}))
    result = simulate(tmp_path / fmu, *ramp("u"))
    np.testing.assert_allclose(result["y"], exact_response(), rtol=0, atol=1e-6)


def test_pythonfmu(tmp_path, ramp):
    (tmp_path / "counter.py").write_text(COUNTER)
    subprocess.run([TOOLS / "pythonfmu", "build", "-f", "counter.py"], cwd=tmp_path, check=True)
    result = simulate(tmp_path / "Counter.fmu", *ramp("u"), "--start-value", "gain=3")
    expected = 3 * TIMES * (TIMES - 0.01) / 2
    np.testing.assert_allclose(result["sum"], expected, rtol=0, atol=1e-12)
    np.testing.assert_array_equal(result["steps"], np.arange(201))
    np.testing.assert_array_equal(result["large"], expected > 1)
