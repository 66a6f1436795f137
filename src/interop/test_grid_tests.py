"""The grid tests' outcomes in docs/evidence/control.md, too long for the Java tests."""

import json

import pytest

from plant_cases import ROOT
from product import rokdeepc


@pytest.mark.parametrize("controller", ["none", "rokdeepc"])
@pytest.mark.parametrize(
    "name", ["frequency-ramps", "phase-jumps", "weakening-grid", "loss-of-last-machine"]
)
def test_outcome(name, controller, tmp_path):
    scenario = ROOT / f"scenarios/grid-tests/{name}.yaml"
    run = rokdeepc("run", scenario, "--out", tmp_path, f"--set=controller.type={controller}")
    summary = json.loads((tmp_path / "summary.json").read_bytes())
    failed = {each["name"] for each in summary["requirements"] if not each["passed"]}
    assert summary["complete"]
    assert summary["requirements"]
    assert run.returncode == (1 if failed else 0)
    slips = (name, controller) == ("weakening-grid", "none")
    assert failed == ({"No pole slip"} if slips else set())


def test_one_controller_holds_every_grid(tmp_path):
    run = rokdeepc("verify", ROOT / "scenarios/converter-any-grid.yaml", "--out", tmp_path)
    summary = json.loads((tmp_path / "summary.json").read_bytes())
    assert run.returncode == 0
    assert len(summary["runs"]) == 21
    assert all(each["passes"] for each in summary["runs"])
