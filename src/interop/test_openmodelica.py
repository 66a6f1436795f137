"""The FMUs that models/export-openmodelica.mos builds, against ours and in closed loop."""

import json
import math
import shutil

import numpy as np
import pytest
from fmpy.util import read_csv

from plant_cases import BILINEAR, CONVERTER, GRID, MODELS, REFERENCES, ROOT, largest_error
from product import rokdeepc, simulate

both_interfaces = pytest.mark.parametrize("interface", ["cs", "me"])
IN_PROCESS = ["--isolation", "none"]
CONVERTER_SIGNALS = ["P_E", "Q_E", "dU", "omega", "i_abs", "delta"]

# A sag on the current limit, a phase jump, a step of the grid's frequency, and islanding.
GRID_EVENTS = {
    "Ug": [(0, 1), (0.02, 0.5), (0.17, 1)],
    "gridAngle": [(0, 0.05), (0.4, 0.05 - math.radians(25))],
    "gridFrequency": [(0, 1.001), (0.6, 0.99)],
    "breakerClosed": [(0, 1), (0.8, 0)],
}
LIMITED = ["--start-value", "iMax=1.2", "--start-value", "Uz=0.95"]


@pytest.fixture(scope="module")
def exported(openmodelica, tmp_path_factory):
    folder = tmp_path_factory.mktemp("openmodelica") / "models"
    shutil.copytree(MODELS, folder, ignore=shutil.ignore_patterns("*.fmu"))
    printed = openmodelica.run("omc", "export-openmodelica.mos", cwd=folder)
    assert "Error" not in printed, printed
    return folder


def steps_file(folder, steps):
    """An input file in which each signal jumps to each of its (time, value) pairs."""
    rows = [",".join(["time", *steps])]
    for time in sorted({time for pairs in steps.values() for time, _ in pairs}):
        for until in [time - 1e-9, time] if time else [time]:
            values = [[v for t, v in pairs if t <= until][-1] for pairs in steps.values()]
            rows.append(",".join(map(str, [time, *values])))
    (folder / "in.csv").write_text("\n".join(rows))
    return folder / "in.csv"


def recording(names):
    return [word for name in names for word in ("--output-variable", name)]


def difference(ours, exported, interface, *flags):
    expected = simulate(ours, *IN_PROCESS, *flags)
    theirs = ["--interface-type", interface, "--tolerance", 1e-9]
    error = largest_error(simulate(exported / ours.name, *theirs, *flags), expected)
    print(f"largest error {error:.2g}")
    return error, expected


@both_interfaces
def test_converter_matches_ours_at_the_defaults(exported, interface):
    inputs = ["--input-file", REFERENCES / "converter_islanding_in.csv", "--stop-time", 0.8]
    assert difference(CONVERTER, exported, interface, *inputs)[0] <= 1e-5


@both_interfaces
def test_converter_matches_ours_through_grid_events(exported, interface, tmp_path):
    flags = ["--input-file", steps_file(tmp_path, GRID_EVENTS), "--stop-time", 1, *LIMITED]
    error, ours = difference(CONVERTER, exported, interface, *flags, *recording(CONVERTER_SIGNALS))
    assert ours["i_abs"].max() == pytest.approx(1.2, abs=1e-6)
    assert error <= 1e-5


@both_interfaces
def test_grid_matches_ours(exported, interface, tmp_path):
    steps = steps_file(tmp_path, {"demand": [(0, 30), (1, 35)], "infeed": [(0, 5), (4, 8)]})
    error, ours = difference(GRID, exported, interface, "--input-file", steps, "--stop-time", 10)
    assert ours["f"].min() < 49.6
    assert error <= 1e-5


@both_interfaces
def test_bilinear_plant_matches_ours(exported, interface, tmp_path):
    log = read_csv(REFERENCES / "bilinear_data.csv")
    steps = steps_file(tmp_path, {"u": log[["time", "u"]].tolist()})
    flags = ["--input-file", steps, "--stop-time", 1.2]
    assert difference(BILINEAR, exported, interface, *flags)[0] <= 1e-12


def run(scenario, out, *settings):
    overrides = [f"--set={setting}" for setting in settings]
    done = rokdeepc("run", ROOT / "scenarios" / scenario, "--out", out, *overrides)
    assert done.returncode == 0, done.stderr
    return json.loads((out / "summary.json").read_bytes())


@pytest.mark.parametrize(
    ("scenario", "ours"), [("converter-grid.yaml", CONVERTER), ("bilinear.yaml", BILINEAR)]
)
def test_the_loop_costs_what_it_costs_on_ours(exported, scenario, ours, tmp_path):
    expected = run(scenario, tmp_path)["realisedCost"]
    for interface in ("cs", "me"):
        theirs = [f"plant.fmu={exported / ours.name}", f"plant.interfaceType={interface}"]
        cost = run(scenario, tmp_path, *theirs)["realisedCost"]
        print(f"{interface}: relative difference {abs(cost / expected - 1):.2g}")
        assert cost == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("cause", "values", "effect"), [("P0", (0.5, 0.7), "P_E"), ("Ud_ref", (1, 1.02), "Q_E")]
)
def test_switched_converter_follows_the_averaged_one(exported, cause, values, effect, tmp_path):
    period = 1 / 5000
    steps = steps_file(tmp_path, {cause: [(0, values[0]), (0.05, values[1])]})
    flags = [*IN_PROCESS, "--input-file", steps, "--stop-time", 0.5, "--output-interval"]
    switched = simulate(exported / "SwitchedConverter.fmu", *flags, period)[effect][1:]
    fine = simulate(CONVERTER, *flags, period / 2)[effect]
    averaged = (fine[:-1:2] + 4 * fine[1::2] + fine[2::2]) / 6
    after_step = slice(round(0.05 / period), None)
    share = np.abs(switched - averaged)[after_step].max() / abs(averaged[-1] - averaged[0])
    print(f"largest error {share:.2%} of the step")
    assert share <= 0.02


def test_switched_converter_has_the_ripple_of_three_switched_legs(exported):
    names = ["leg[1]", "i_abc[1]", "i_abc[2]", "i_abc[3]", "i_abs"]
    flags = ["--stop-time", 0.02, "--output-interval", 1e-5, *recording(names)]
    rows = simulate(exported / "SwitchedConverter.fmu", *IN_PROCESS, *flags)
    assert set(rows["leg[1]"]) == {-1.2, 1.2}
    assert np.count_nonzero(np.diff(rows["leg[1]"])) == 2 * 5000 * 0.02
    assert np.abs(sum(rows[name] for name in names[1:4])).max() <= 1e-12
    assert np.ptp(rows["i_abs"][1000:]) > 0.02


@pytest.mark.parametrize("trained_on", ["averaged", "switched"])
def test_a_controller_tracks_on_the_switched_converter(exported, trained_on, tmp_path):
    settings = [f"plant.fmu={exported / 'SwitchedConverter.fmu'}"]
    if trained_on == "averaged":
        run("converter.yaml", tmp_path / "averaged")
        settings += ["data=null", f"data.file={tmp_path / 'averaged/data.csv'}"]
    steps = run("converter.yaml", tmp_path / "switched", *settings)["steps"]
    worst = max(step["steadyErrorPercent"] for step in steps)
    print(f"steady error {worst:.2f}%")
    assert worst <= 1


LAG = """model Lag
  parameter Real lag = 1;
  input Real load(start=0), u(start=0, min=-1, max=1);
  output Real y(start=0, fixed=true);
equation
  lag*der(y) = u + load - y;
  assert(abs(y) < 100, "out of range");
end Lag;"""


def test_init_leaves_an_euler_export_only_where_that_is_unsound(openmodelica, tmp_path):
    """One Euler step of 0.01 s has the pole 1 - 0.01/lag."""
    (tmp_path / "Lag.mo").write_text(LAG)
    script = 'loadFile("Lag.mo"); buildModelFMU(Lag, version="2.0", fmuType="me_cs");'
    openmodelica.omc(script, tmp_path)
    for lag, fault in {1e-4: "failed", 0.0052: "made 'y' swing", 0.2: ""}.items():
        flags = ["--sample-time=0.01", f"--start-value=lag={lag}"]
        init = rokdeepc("init", tmp_path / "Lag.fmu", *flags)
        assert "{name: u," in init.stdout
        assert "{name: load," not in init.stdout
        assert ("interfaceType: me" in init.stdout) == bool(fault)
        assert fault in init.stderr
