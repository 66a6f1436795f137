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


def simulate(fmu: Path, *flags: str | float | Path) -> Table:
    """The rows of `rokdeepc simulate`, with named columns."""
    run = rokdeepc("simulate", fmu, *flags)
    assert run.returncode == 0, run.stderr
    names, *rows = csv.reader(io.StringIO(run.stdout))
    return np.array([tuple(map(float, row)) for row in rows], [(name, float) for name in names])
