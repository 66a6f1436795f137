"""A comparison as a real process: interrupted by signals, and driven by the Slurm script."""

import csv
import os
import re
import signal
import subprocess
import time
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
LAUNCHER = ROOT / "rokdeepc"
STUDY = [ROOT / "scenarios/bilinear.yaml", "--repeats=15", "--set=data.samples=150"]
RUNS = 60


def figures(folder):
    with (folder / "runs.csv").open(encoding="utf-8") as file:
        return [row | {"medianSolveSeconds": ""} for row in csv.DictReader(file)]


def journal_lines(folder):
    return sum(file.read_bytes().count(b"\n") for file in folder.glob("journal/*"))


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("undisturbed")
    subprocess.run([LAUNCHER, "compare", *STUDY, "--out", folder], check=True)
    return figures(folder)


@pytest.mark.parametrize("blow", [signal.SIGINT, signal.SIGKILL])
def test_resumes_after_a_signal(blow, undisturbed, tmp_path):
    command = [LAUNCHER, "compare", *STUDY, "--out", tmp_path]
    with subprocess.Popen(
        command,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while process.poll() is None and journal_lines(tmp_path) < 10:
            time.sleep(0.01)
        os.killpg(process.pid, blow)
    assert not (tmp_path / "summary.json").exists()

    again = subprocess.run(command, check=True, capture_output=True, text=True)

    resumed = re.search(rf"Resuming: (\d+) of {RUNS}", again.stderr)
    assert resumed
    assert 9 <= int(resumed[1]) < RUNS
    assert figures(tmp_path) == undisturbed


def test_the_batch_script_runs_shards_and_merges_them(undisturbed, tmp_path):
    command = [ROOT / "slurm/compare.sbatch", *STUDY, "--out", tmp_path]
    for task in (1, 2):
        array = {"ID": task, "MIN": 1, "MAX": 2, "COUNT": 2}
        slurm = {f"SLURM_ARRAY_TASK_{name}": str(value) for name, value in array.items()}
        subprocess.run(command, check=True, cwd=ROOT, env=os.environ | slurm)
    subprocess.run(command, check=True, cwd=ROOT)

    assert figures(tmp_path) == undisturbed
