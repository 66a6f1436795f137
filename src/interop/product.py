"""Runs the rokdeepc command as a user would."""

import csv
import io
import subprocess
from pathlib import Path

import numpy as np

from plant_cases import ROOT, Table


def rokdeepc(*arguments: str | float | Path) -> subprocess.CompletedProcess[str]:
    words = [str(word) for word in (ROOT / "rokdeepc", *arguments)]
    return subprocess.run(words, capture_output=True, encoding="utf-8", check=False)


def packaged(suffix: str) -> Path:
    """What `mvn package` has left in target."""
    found = list(ROOT.glob(f"target/rokdeepc-*-{suffix}"))
    assert len(found) == 1, f"run `mvn clean package` to get one rokdeepc-*-{suffix}"
    return found[0]


def simulate(fmu: Path, *flags: str | float | Path) -> Table:
    """The rows of `rokdeepc simulate`, with named columns."""
    run = rokdeepc("simulate", fmu, *flags)
    assert run.returncode == 0, run.stderr
    names, *rows = csv.reader(io.StringIO(run.stdout))
    return np.array([tuple(map(float, row)) for row in rows], [(name, float) for name in names])
