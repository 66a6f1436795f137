"""The converter against the frequency that PSCAD computed after a step in the power set point."""

import numpy as np
import pytest
from fmpy.ssp.ssd import read_ssv

from plant_cases import CONVERTER, MODELS, Case

# The benchmark's own limit is 1e-4, but an inertia that is 10% off still meets that one.
LIMIT = 8e-5


def frequency_error(folder, inertia_factor):
    case = Case.read("pscad_vsm", folder)
    assert len(case.expected) == 801
    parameters = read_ssv(str(MODELS / "pscad-vsm.ssv")).parameters
    start_values = {parameter.name: float(parameter.value) for parameter in parameters}
    start_values["J"] *= inertia_factor
    result = case.simulate(CONVERTER, start_values=start_values)
    error = np.linalg.norm(result["omega"] - case.expected["omega"])
    print(f"2-norm error {error:.3g}")
    return error


def test_frequency_matches_pscad(third_party_results):
    assert frequency_error(third_party_results, 1.0) <= LIMIT


@pytest.mark.parametrize("inertia_factor", [0.9, 1.1])
def test_a_wrong_inertia_is_noticed(third_party_results, inertia_factor):
    assert frequency_error(third_party_results, inertia_factor) > LIMIT
