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
    if name != "weakening-grid":
        assert not failed
    elif controller == "none":
        assert failed == {"No pole slip"}
    else:
        # What follows a pole slip turns on rounding, so only the first failure is pinned.
        assert {"No pole slip", "Ratio 2"} <= failed
        assert not failed & {"Ratio 20", "Ratio 10", "Ratio 3", "Current"}
