"""The exported block in a Modelica model and under OMSimulator, as docs/guide/export.md has it."""

import json
import shutil

import numpy as np
import pytest

from controller_blocks import export, on_scenario, realised_cost
from plant_cases import CONVERTER, MODELS

SAMPLE_TIME = 0.002
QUIET = "plant.outputs.Q_E.noiseVariance=0"

# conda-forge's OpenModelica has no Modelica Standard Library, and an import needs only these.
CONNECTORS = """\
package Modelica
  package Blocks
    package Interfaces
      connector RealInput = input Real;
      connector RealOutput = output Real;
      connector IntegerOutput = output Integer;
      connector BooleanInput = input Boolean;
    end Interfaces;
  end Blocks;
  annotation (version = "4.0.0");
end Modelica;
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("openmodelica")
    export(folder / "Controller.fmu", "converter-grid", QUIET)
    return folder


@pytest.fixture(scope="module")
def java(folder):
    on_scenario("run", "converter-grid", f"--set={QUIET}", "--out", folder / "java")
    table = np.genfromtxt(folder / "java/trajectory.csv", delimiter=",", names=True, deletechars="")
    return table, json.loads((folder / "java/summary.json").read_bytes())["realisedCost"]


def sampled(file, times, input_name, output_name):
    """The input in the middle of each sample, and the output at each sample instant."""
    header, *rows = file.read_text().splitlines()
    names = [name.strip(' "') for name in header.split(",")]
    columns = [names.index(name) for name in ("time", input_name, output_name)]
    time, inputs, outputs = np.loadtxt(rows, delimiter=",", usecols=columns, unpack=True)
    return np.interp(times[:-1] + SAMPLE_TIME / 2, time, inputs), np.interp(times, time, outputs)


def test_in_a_modelica_model_the_input_acts_without_delay(openmodelica, folder, java, monkeypatch):
    table, cost = java
    (folder / "library/Modelica").mkdir(parents=True)
    (folder / "library/Modelica/package.mo").write_text(CONNECTORS)
    monkeypatch.setenv("OPENMODELICALIBRARY", str(folder / "library"))
    for name in ("GridFormingConverter.mo", "ControlledConverter.mo", "simulate-controlled.mos"):
        shutil.copy(MODELS / name, folder)

    printed = openmodelica.run("omc", "simulate-controlled.mos", cwd=folder)

    assert "The simulation finished successfully" in printed, printed
    result = folder / "ControlledConverter_res.csv"
    inputs, outputs = sampled(result, table["time"], "controller.Ud_ref", "converter.Q_E")
    np.testing.assert_allclose(inputs, table["Ud_ref"][:-1], rtol=0, atol=1e-4)
    assert realised_cost(inputs, outputs, table) == pytest.approx(cost, rel=0.002)


def test_omsimulator_closes_the_loop(openmodelica, folder, java):
    table, cost = java
    shutil.copy(CONVERTER, folder)
    shutil.copy(MODELS / "cosimulate-controlled.lua", folder)

    openmodelica.run("OMSimulator", "cosimulate-controlled.lua", cwd=folder)

    names = ("loop.root.controller.Ud_ref", "loop.root.converter.Q_E")
    inputs, outputs = sampled(folder / "loop.csv", table["time"], *names)
    assert realised_cost(inputs, outputs, table) == pytest.approx(cost, rel=0.02)
