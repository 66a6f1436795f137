"""The `run` command as users start it: solve times, large data, memory and the fallback."""

import json
import os
import subprocess
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LOW_RANK = "controller.lowRank.rank=900"
WITHOUT_OPENBLAS = "-Drokdeepc.linalg=ejml"

# Label, scenario, overrides and options for Java.
RUNS: list[tuple[str, str, list[str], str]] = [
    ("Grid", "converter-grid", [], ""),
    ("Grid, rank 900", "converter-grid", [LOW_RANK], ""),
    ("Islanded", "converter-islanded", [], ""),
    ("Islanded, rank 900", "converter-islanded", [LOW_RANK], ""),
    ("Grid, 15,000 samples", "converter-grid", ["data.samples=15000"], ""),
    ("Grid, 150,000 samples", "converter-grid", ["data.samples=150000"], ""),
    ("Grid, without OpenBLAS", "converter-grid", [], WITHOUT_OPENBLAS),
]


def measure(label: str, scenario: str, overrides: list[str], java_options: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        command = [str(ROOT / "rokdeepc"), "run", f"scenarios/{scenario}.yaml", "--out", folder]
        command += [word for override in overrides for word in ("--set", override)]
        start = time.perf_counter()
        environment = os.environ | {"JAVA_OPTS": java_options}
        with subprocess.Popen(command, cwd=ROOT, env=environment, stdout=subprocess.DEVNULL) as run:
            _, status, usage = os.wait4(run.pid, 0)
        seconds = time.perf_counter() - start
        if status != 0:
            raise SystemExit(f"{label}: the run failed")
        summary = json.loads((Path(folder) / "summary.json").read_bytes())
    solver = summary["solver"]
    times = [1e3 * solver[key] for key in ("medianSeconds", "p99Seconds", "firstSeconds")]
    cells = [
        label,
        f"{summary['realisedCost']:.2f}",
        f"{solver['setupSeconds']:.2f} s",
        *(f"{value:.2f} ms" for value in times),
        f"{1e3 * summary['sampleTimeSeconds']:g} ms",
        f"{seconds:.1f} s",
        f"{usage.ru_maxrss / 1024:.0f} MB",
    ]
    return f"| {' | '.join(cells)} |"


def main() -> None:
    # The launcher builds on its first start, which is not what is measured.
    measure("Build", "bilinear", [], "")
    print("| Run | Cost | Set-up | Median | p99 | First | Sample time | Command | Peak memory |")
    print("|---" * 9 + "|")
    for run in RUNS:
        print(measure(*run), flush=True)


if __name__ == "__main__":
    main()
