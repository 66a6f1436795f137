"""The shipped plants, and the cases with known results that they are checked on."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from fmpy import simulate_fmu
from fmpy.util import read_csv
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parents[2]
MODELS = ROOT / "models"
CONVERTER = ROOT / "fmus/GridFormingConverter.fmu"
BILINEAR = ROOT / "fmus/BilinearPlant.fmu"
GRID = ROOT / "fmus/InertialGrid.fmu"
REFERENCES = ROOT / "src/test/resources/reference"
CONVERTER_CASES = ["converter_grid", "converter_islanded", "converter_islanding"]

Table = NDArray[Any]


@dataclass(frozen=True)
class Case:
    """Inputs and expected outputs, each with named columns of which the first is `time`."""

    inputs: Table
    expected: Table

    @staticmethod
    def read(name: str, folder: Path = REFERENCES) -> "Case":
        return Case(read_csv(folder / f"{name}_in.csv"), read_csv(folder / f"{name}_ref.csv"))

    def simulate(self, fmu: Path, **options: Any) -> Table:
        """Runs the FMU in FMPy, with a row for each expected time."""
        times = self.expected["time"]
        result = simulate_fmu(
            str(fmu), input=self.inputs, stop_time=times[-1], output_interval=times[1], **options
        )
        np.testing.assert_allclose(result["time"], times, rtol=0, atol=1e-12)
        return np.asarray(result)


def largest_error(actual: Table, expected: Table) -> float:
    """The largest difference over the columns of `expected`; NaN if any value is NaN."""
    names = expected.dtype.names or ()
    return float(np.max([np.abs(actual[name] - expected[name]) for name in names]))


def bilinear_case() -> Case:
    """Logged inputs, each held for a period, and the outputs that the recurrence gives."""
    log = read_csv(REFERENCES / "bilinear_data.csv")[:51]
    y, u_prev = 0.0, 0.0
    for k, u in enumerate(log["u"]):
        log["y"][k] = y
        y, u_prev = 4 * y * u_prev - 0.5 * y + 2 * u_prev * u + u, u
    held = np.repeat(log[["time", "u"]], 2)[:-1]
    held["time"] = np.repeat(log["time"], 2)[1:]
    return Case(held, log[["time", "y"]])
