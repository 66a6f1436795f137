"""Shows that the memory of `rokdeepc simulate` does not grow with the number of steps.

Run it on Linux, from any folder: python src/bench/simulate_memory.py [process|none]
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SAMPLE_TIME = 0.002
MOST_GROWTH = 1.25


def peak_megabytes(steps: int, isolation: str) -> float:
    """The peak resident memory of the larger of master and worker."""
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder) / "out.csv"
        command = [str(ROOT / "rokdeepc"), "simulate", str(ROOT / "fmus/BilinearPlant.fmu")]
        command += ["--start-value", "u=0.05", "--isolation", isolation]
        command += ["--stop-time", str(steps * SAMPLE_TIME), "--output-file", str(output)]
        started = time.perf_counter()
        _, status, usage = os.wait4(os.posix_spawn(command[0], command, os.environ), 0)
        seconds = time.perf_counter() - started
        if status != 0:
            sys.exit("The simulation failed.")
        with output.open("rb") as lines:
            rows = sum(1 for _ in lines) - 1
    megabytes = usage.ru_maxrss / 1024
    print(f"{rows:>12,} rows {seconds:7.1f} s {megabytes:7.0f} MB", flush=True)
    return megabytes


def main() -> None:
    isolation = sys.argv[1] if len(sys.argv) > 1 else "process"
    # A first start may build, which would count as memory.
    subprocess.run([ROOT / "rokdeepc", "--version"], check=True)
    *_, long, longest = [peak_megabytes(10**power, isolation) for power in (5, 6, 7)]
    if longest > MOST_GROWTH * long:
        sys.exit("Memory grows with the number of steps.")


if __name__ == "__main__":
    main()
