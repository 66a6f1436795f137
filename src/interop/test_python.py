"""The installed Python package. Install it first, with: pip install ."""

import json
import os
import signal
import subprocess
import sys
import traceback
from pathlib import Path

import control
import gymnasium
import numpy as np
import pandas as pd
import pytest

import rokdeepc
from plant_cases import ROOT
from product import rokdeepc as command

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

BILINEAR = ROOT / "scenarios/bilinear.yaml"
A, B = np.array([[0.7, 0.1], [0, 0.5]]), np.array([[0.3, 0], [0.1, 0.5]])
MODEL = {"type": "narx-mpc", "outputLags": 1, "inputLags": 2, "kernels": 0, "horizon": 10}


class Bilinear:
    """The equation of fmus/BilinearPlant.fmu."""

    def reset(self):
        self.y = self.last = 0.0
        return self.y

    def step(self, u):
        self.y, self.last = (
            4 * self.y * self.last - 0.5 * self.y + 2 * self.last * u[0] + u[0],
            u[0],
        )
        return self.y


class Linear:
    load = 0
    gain = 1.0

    def reset(self):
        self.x = np.zeros(2)
        return self.x

    def step(self, u):
        self.x = A @ self.x + self.gain * B @ u + self.load
        return self.x


def linear_scenario(**run):
    return {
        "plant": {
            "sampleTime": 0.5,
            "inputs": [{"name": name, "min": -1, "max": 1} for name in ("a", "b")],
            "outputs": [{"name": name, "noiseVariance": 1e-8} for name in ("p", "q")],
        },
        "data": {"samples": 300},
        "controller": {**MODEL, "weights": {"input": 0}},
        "run": {"stopTime": 30, "reference": {"p": np.array([[0, 0], [5, 0.2]])}, **run},
    }


@pytest.fixture(scope="module")
def linear():
    return rokdeepc.design(linear_scenario(), plant=Linear())


@pytest.fixture(scope="module")
def log():
    u, plant = np.random.default_rng(1).normal(0, 0.1, (300, 2)), Linear()
    return u, np.array([plant.reset(), *map(plant.step, u[:-1])])


def without_java(*words, cwd):
    environment = {"PATH": str(Path(sys.executable).parent), "HOME": str(cwd)}
    return subprocess.check_output(words, cwd=cwd, env=environment, text=True)


def test_the_example_runs_with_no_java_on_the_path(tmp_path):
    printed = without_java(sys.executable, ROOT / "examples/reactor.py", cwd=tmp_path)

    assert "Verdict: tracks" in printed
    assert float(printed.split("samples: ")[1].split()[0]) == pytest.approx(328, abs=0.05)
    assert (tmp_path / "reactor.png").read_bytes().startswith(b"\x89PNG")
    assert command("info", tmp_path / "ReactorController.fmu").returncode == 0
    assert rokdeepc.load(tmp_path / "reactor.design").inputs == ["coolant"]


def test_the_command_runs_the_converter_in_a_worker_with_no_java_on_the_path(tmp_path):
    scenario, isolated = rokdeepc.SCENARIOS / "converter.yaml", "--set=plant.isolation=null"
    assert "Tracks" in without_java("rokdeepc", "run", scenario, isolated, cwd=tmp_path)


def test_a_plant_in_python_gives_the_run_of_its_fmu(tmp_path):
    assert command("run", BILINEAR, "--seed", 3, "--out", tmp_path).returncode == 0
    expected = pd.read_csv(tmp_path / "trajectory.csv")

    for plant in (None, Bilinear()):
        result = rokdeepc.run(BILINEAR, plant=plant, seed=3)
        pd.testing.assert_frame_equal(result.trajectory, expected, atol=1e-6)
        assert result.design.outputs == ["y"]
        assert "srcdoc" in result._repr_html_()


def test_a_controller_repeats_the_run_and_shows_its_plan():
    result = rokdeepc.run(linear_scenario(), plant=Linear())
    rows, controller = result.trajectory[:-1], result.design.controller()
    assert (controller.plan, controller.status) == (None, None)

    for _, row in rows.iterrows():
        u = controller.step(row[["p.measured", "q.measured"]], [row["p.reference"], 0])
        assert u == pytest.approx(row[["a", "b"]].to_numpy(float), abs=1e-9)

    assert controller.status == "optimal"
    assert controller.plan.inputs[0] == pytest.approx(u)
    assert controller.plan.outputs[-1] == pytest.approx([0.2, 0], abs=1e-3)


def test_rows_of_references_are_a_preview(linear):
    controller = linear.controller()
    controller.step([0, 0], [[0, 0]] * 5 + [[0.2, 0]])
    assert controller.plan.outputs[[0, -1], 0] == pytest.approx([0, 0.2], abs=0.02)


@pytest.mark.parametrize("controller", [MODEL, {"type": "deepc", "lambdaG": 1e-6}])
def test_the_linear_model_has_the_plants_frequency_response(controller):
    design = rokdeepc.design(linear_scenario() | {"controller": controller}, plant=Linear())
    model = design.linearise(outputs=[0.05, 0.02])

    truth = control.ss(A, B, np.eye(2), 0, 0.5)
    for z in np.exp([0, 0.5j, 2j]):
        assert control.ss(*model)(z) == pytest.approx(truth(z), abs=0.01)
    assert truth(1).real @ model.inputs == pytest.approx([0.05, 0.02], abs=1e-3)


def test_a_nonlinear_model_is_linearised_where_it_is_asked():
    scenario = {
        "plant": {"sampleTime": 1, "inputs": ["u"], "outputs": ["y"]},
        "data": {"samples": 1500, "excitation": {"variance": 0.003}},
        "controller": {"type": "narx-mpc"},
    }
    design = rokdeepc.design(scenario, plant=Bilinear())
    for u in (-0.04, 0.04):
        y = (2 * u * u + u) / (1.5 - 4 * u)
        model = design.linearise(inputs=u)
        assert model.outputs == pytest.approx([y], abs=1e-3)
        gain = (4 * y + 4 * u + 1) / (1.5 - 4 * u)
        assert control.dcgain(control.ss(*model)) == pytest.approx(gain, rel=0.03)


@pytest.mark.parametrize("form", ["arrays", "frame", "dated frame", "columns", "experiments"])
def test_data_in_each_form_predicts_the_plant(form, log):
    u, y = log
    frame = pd.DataFrame(np.hstack(log), columns=list("abpq"))
    data = {
        "arrays": log,
        "frame": frame,
        "dated frame": frame.set_index(pd.date_range("2026-01-05", periods=300, freq="500ms")),
        "columns": {name: list(frame[name]) for name in frame},
        "experiments": [(u[:150], y[:150]), frame[150:]],
    }[form]
    design = rokdeepc.design({"plant": linear_scenario()["plant"], "controller": MODEL}, data=data)

    assert design.predict(u[:20], y[1:21], u[20:40]) == pytest.approx(y[21:41], abs=1e-4)


def test_events_set_attributes_and_leave_the_plant_as_it_was():
    plant, scenario = Linear(), linear_scenario(events=[{"time": 15, "set": {"load": 0.05}}])
    scenario["plant"]["record"] = ["load"]

    rows = rokdeepc.run(scenario, plant=plant).trajectory

    assert list(rows["load"][29:32]) == [0, 0.05, 0.05]
    assert rows["q"][31] == pytest.approx(0.05, abs=0.002)
    assert plant.load == 0


def test_verify_runs_the_family_on_the_one_plant():
    scenario = linear_scenario()
    scenario["plant"]["uncertain"] = {"gain": {"min": 0.9, "max": 1.1}}

    result = rokdeepc.verify(scenario, plant=Linear(), draws=2)

    assert {0.9, 1.1} < set(result.table["uncertain.gain"].dropna())
    assert result.summary["margins"]["a"]["gainDecibels"] > 0


def test_compare_gives_a_table_and_trajectories_that_agree(tmp_path):
    vary = {"data.samples": [300, 400]}
    result = rokdeepc.compare(BILINEAR, plant=Bilinear(), vary=vary, out=tmp_path)
    runs = result.trajectory.groupby(["entry", "data.samples"])

    assert len(result.table) == len(runs) == 8
    for row in result.table.to_dict("records"):
        run = runs.get_group((row["entry"], row["data.samples"]))
        u, errors = run["u"].to_numpy()[:-1], run["y"].to_numpy()[1:] - run["y.reference"][:-1]
        assert np.sqrt(np.mean(errors**2)) == pytest.approx(row["y.rmsError"])
        assert np.isfinite(u).all()
    assert len(result.plot().axes[0].lines) == 9
    assert json.loads((tmp_path / "summary.json").read_text()) == result.summary


def test_a_gymnasium_environment_is_a_plant():
    def angle_from_below(observation):
        return np.arctan2(-observation[1], -observation[0])

    class Hanging(gymnasium.Wrapper):
        def reset(self, **options):
            self.env.reset(**options)
            self.unwrapped.state = np.array([np.pi, 0])
            return np.array([-1.0, 0, 0]), {}

    plant = rokdeepc.GymnasiumPlant(Hanging(gymnasium.make("Pendulum-v1")), angle_from_below)
    scenario = {
        "plant": {
            "sampleTime": 0.05,
            "inputs": [{"name": "torque", "min": -2, "max": 2}],
            "outputs": [{"name": "angle", "safeMin": -1.5, "safeMax": 1.5}],
        },
        "data": {"samples": 2000},
        "run": {"stopTime": 5, "reference": {"angle": [[0, 0], [0.5, 0.25]]}},
    }
    rows = rokdeepc.run(scenario, plant=plant).trajectory

    # At rest, the torque balances m g l sin(angle) / 2.
    assert rows["angle"].iloc[-1] == pytest.approx(0.25, abs=0.002)
    assert rows["torque"].iloc[-1] == pytest.approx(5 * np.sin(0.25), abs=0.02)


def test_bad_input_has_the_command_lines_message(tmp_path):
    file = tmp_path / "bad.yaml"
    file.write_text(BILINEAR.read_text().replace("horizon:", "horizont:"))
    with pytest.raises(ValueError, match="horizont") as raised:
        rokdeepc.design(file)
    assert command("run", file).stderr == f"error: {raised.value}\n"


def test_other_bad_input_is_a_value_error_that_names_the_cause(linear, log, tmp_path):
    scenario = linear_scenario()
    unknown = linear_scenario(events=[{"time": 1, "set": {"lode": 1}}])
    for message, call in {
        "no attribute 'lode'": lambda: rokdeepc.run(unknown, plant=Linear()),
        "gives 1 outputs": lambda: rokdeepc.design(scenario, plant=Bilinear()),
        "reset": lambda: rokdeepc.design(scenario, plant="plant.fmu"),
        "GymnasiumPlant": lambda: rokdeepc.design(scenario, plant=gymnasium.make("Pendulum-v1")),
        "shapes": lambda: rokdeepc.design(scenario, data=(log[0], log[1][:, :1])),
        "one for each of": lambda: linear.controller().step([0], [0, 0]),
        "absent.design": lambda: rokdeepc.load(tmp_path / "absent.design"),
        "precision": lambda: linear.export(tmp_path / "Block.fmu", precision="half"),
    }.items():
        with pytest.raises(ValueError, match=message):
            call()


@pytest.mark.parametrize("work", [rokdeepc.design, rokdeepc.compare])
def test_the_plants_exception_comes_through_with_its_traceback(work):
    class Breaking(Linear):
        def step(self, u):
            return 1 / 0 if u[0] > 0.1 else super().step(u)

    with pytest.raises(ZeroDivisionError) as raised:
        work(linear_scenario(), plant=Breaking())
    assert traceback.extract_tb(raised.tb)[-1].line.startswith("return 1 / 0")


def test_ctrl_c_stops_a_training_and_python_goes_on():
    script = """
import threading, rokdeepc
scenario = {
    "plant": {"fmu": rokdeepc.SCENARIOS / "../fmus/GridFormingConverter.fmu", "sampleTime": 0.002,
        "inputs": [{"name": "Ud_ref", "min": 0.9, "max": 1.1}], "outputs": ["Q_E"]},
    "data": {"samples": 150000},
}
try:
    rokdeepc.design(scenario)
except KeyboardInterrupt:
    for thread in threading.enumerate():
        if thread.name == "rokdeepc":
            thread.join()
    print(rokdeepc.design(rokdeepc.SCENARIOS / "bilinear.yaml").inputs)
"""
    with subprocess.Popen(
        [sys.executable, "-c", script],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as python:
        assert "(after" in python.stderr.readline()
        os.kill(python.pid, signal.SIGINT)
        assert python.communicate(timeout=120)[0] == "['u']\n"
    assert python.returncode == 0
