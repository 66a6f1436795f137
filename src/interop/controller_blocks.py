"""Exports controller blocks, and runs FMUs by name in FMPy."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import fmpy
import numpy as np

from plant_cases import ROOT, Table
from product import rokdeepc


def on_scenario(command: str, scenario: str, *options: str | Path) -> None:
    run = rokdeepc(command, ROOT / f"scenarios/{scenario}.yaml", *options)
    assert run.returncode == 0, run.stderr


def export(file: Path, scenario: str, *settings: str, version: int = 2) -> Path:
    options = [f"--set={setting}" for setting in settings]
    on_scenario("export", scenario, f"--fmi-version={version}", "--output-file", file, *options)
    return file


def realised_cost(inputs: Table, outputs: Table, run: Table) -> float:
    """Of a loop on converter-grid.yaml, with the references of a run's trajectory."""
    u, error = inputs - 1, outputs[1:] - run["Q_E.reference"][:-1]
    return float(1000 * np.sum(error**2) + np.sum(u**2) + 100 * np.sum(np.diff(u) ** 2))


class Slave:
    """An initialised instance of either FMI version, with its real variables as items."""

    def __init__(self, folder: str) -> None:
        description = fmpy.read_model_description(folder)
        self.references = {each.name: each.valueReference for each in description.modelVariables}
        self.fmu: Any = fmpy.instantiate_fmu(folder, description, "CoSimulation")
        self.type = "Real" if description.fmiVersion == "2.0" else "Float64"

    def __getitem__(self, name: str) -> float:
        return float(getattr(self.fmu, f"get{self.type}")([self.references[name]])[0])

    def __setitem__(self, name: str, value: float) -> None:
        getattr(self.fmu, f"set{self.type}")([self.references[name]], [value])


@contextmanager
def running(file: Path) -> Iterator[Slave]:
    """The folder's name needs escaping in a URI."""
    with TemporaryDirectory(suffix=" 100% Prüfung") as folder:
        slave = Slave(fmpy.extract(str(file), folder))
        try:
            slave.fmu.enterInitializationMode()
            slave.fmu.exitInitializationMode()
            yield slave
        finally:
            slave.fmu.freeInstance()
