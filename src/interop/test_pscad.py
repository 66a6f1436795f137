"""The converter against the frequency that PSCAD computed after a step in the power set point.

Save test/benchmarks/pscad/Test08/Test08_omega.csv of NREL-Sienna/PowerSimulationsDynamics.jl as
pscad_vsm_ref.csv, with the header time,omega and 9 s taken off its times. Beside it,
pscad_vsm_in.csv has the rows time,P0 and 0,0.5 and 1,0.5 and 1,0.7. THIRD_PARTY_RESULTS names their
folder.
"""

import json

import pytest

from plant_cases import CONVERTER, MODELS
from product import rokdeepc

INERTIA = 0.00530516


def validate(results, out, *flags):
    # The benchmark's own limit, a 2-norm of 1e-4, passes an inertia that is 10% off. The tube is
    # a little wider than the largest error, which is 1.6% of the range.
    run = rokdeepc(
        *("validate", CONVERTER, "--reference-file", results / "pscad_vsm_ref.csv"),
        *("--start-values-file", MODELS / "pscad-vsm.ssv", "--out", out),
        *("--tube-value", 0.02, "--tube-time", 0, *flags),
    )
    print(run.stdout, run.stderr)
    (check,) = json.loads((out / "summary.json").read_bytes())["checks"]
    assert check["problems"] == []
    (omega,) = check["variables"]
    assert omega["samples"] == 801
    return run.returncode, omega


def test_frequency_matches_pscad(third_party_results, tmp_path):
    code, omega = validate(third_party_results, tmp_path)
    assert code == 0
    assert omega["errorNorm"] <= 1e-4


@pytest.mark.parametrize("factor", [0.9, 1.1])
def test_a_wrong_inertia_fails(third_party_results, tmp_path, factor):
    code, omega = validate(third_party_results, tmp_path, "--start-value", f"J={factor * INERTIA}")
    assert code == 1
    assert omega["samplesOutside"] > 0
