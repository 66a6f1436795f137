"""The `run` command as users start it: solve times, large data, memory and the fallback."""

import json
import math
import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LOW_RANK = "--set=controller.lowRank.rank=750"
WITHOUT_OPENBLAS = "-Drokdeepc.linalg=ejml"

# Each figure is the median of five runs, or of as many as start within this time.
MOST_RUNS = 5
SECONDS_PER_ROW = 20

# Label, scenario, options for the command, and options for Java.
RUNS: list[tuple[str, str, list[str], str]] = [
    ("Grid", "converter-grid", [], ""),
    ("Grid, paced", "converter-grid", ["--real-time"], ""),
    ("Islanded", "converter-islanded", [], ""),
    ("Islanded, rank 750", "converter-islanded", [LOW_RANK], ""),
    ("The same, paced", "converter-islanded", [LOW_RANK, "--real-time"], ""),
    ("Grid, 15,000 samples", "converter-grid", ["--set=data.samples=15000"], ""),
    ("Grid, 150,000 samples", "converter-grid", ["--set=data.samples=150000"], ""),
    ("Grid, without OpenBLAS", "converter-grid", [], WITHOUT_OPENBLAS),
]
COLUMNS = {
    "Cost": "{:.2f}",
    "Set-up": "{:.2f} s",
    "Median": "{:.2f} ms",
    "p99": "{:.2f} ms",
    "First": "{:.2f} ms",
    "Sample time": "{:g} ms",
    "Missed": "{:.0f}",
    "Command": "{:.1f} s",
    "Peak memory": "{:.0f} MB",
}


def measure(scenario: str, options: list[str], java_options: str) -> list[float]:
    """One figure for each of the columns."""
    with tempfile.TemporaryDirectory() as folder:
        command = [str(ROOT / "rokdeepc"), "run", f"scenarios/{scenario}.yaml", "--out", folder]
        start = time.perf_counter()
        environment = os.environ | {"JAVA_OPTS": java_options}
        with subprocess.Popen(
            command + options, cwd=ROOT, env=environment, stdout=subprocess.DEVNULL
        ) as run:
            _, status, usage = os.wait4(run.pid, 0)
        seconds = time.perf_counter() - start
        if status != 0:
            raise SystemExit(f"{scenario} failed with {options}")
        summary = json.loads((Path(folder) / "summary.json").read_bytes())
    solver = summary["solver"]
    return [
        summary["realisedCost"],
        solver["setupSeconds"],
        *(1e3 * solver[key] for key in ("medianSeconds", "p99Seconds", "firstSeconds")),
        1e3 * summary["sampleTimeSeconds"],
        summary["realTime"]["missed"] if summary["realTime"] else math.nan,
        seconds,
        usage.ru_maxrss / 1024,
    ]


def table_row(label: str, scenario: str, options: list[str], java_options: str) -> str:
    runs: list[list[float]] = []
    end = time.perf_counter() + SECONDS_PER_ROW
    while len(runs) < MOST_RUNS and time.perf_counter() < end:
        runs.append(measure(scenario, options, java_options))
    medians = map(statistics.median, zip(*runs, strict=True))
    cells = (form.format(value) for form, value in zip(COLUMNS.values(), medians, strict=True))
    return f"| {label} | {' | '.join(cells)} |".replace(" nan ", " ")


def main() -> None:
    # The launcher builds on its first start, which is not what is measured.
    measure("bilinear", [], "")
    print(f"| Run | {' | '.join(COLUMNS)} |")
    print("|---" * (1 + len(COLUMNS)) + "|")
    for run in RUNS:
        print(table_row(*run), flush=True)


if __name__ == "__main__":
    main()
