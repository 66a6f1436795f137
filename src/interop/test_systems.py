"""A system of FMUs in rokdeepc and in OMSimulator."""

import csv

import numpy as np

from chain_system import STEP, pack
from product import simulate


def test_a_system_matches_omsimulator(openmodelica, tmp_path):
    system = pack(tmp_path)
    openmodelica.run("OMSimulator", system, "--stopTime=0.05", "-r=theirs.csv", cwd=tmp_path)
    with (tmp_path / "theirs.csv").open() as file:
        rows = list(csv.DictReader(file, skipinitialspace=True))
    ours = simulate(system, "--stop-time", 0.05, "--output-interval", 10 * STEP)

    # It writes a row before each exchange, and one after.
    after = np.searchsorted([float(row["time"]) for row in rows], ours["time"] + STEP / 2) - 1
    for name in ours.dtype.names[1:]:
        theirs = [float(rows[k][f"chain.root.{name}"]) for k in after]
        np.testing.assert_allclose(ours[name], theirs, rtol=0, atol=1e-9, err_msg=name)
    assert np.ptp(ours["tail.y"]) > 0.01
