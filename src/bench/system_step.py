"""The CPU time of one step of a system, in rokdeepc and in OMSimulator, with no result rows.

    python src/bench/system_step.py [SYSTEM.ssp STEP]

Each runs the system twice, for different lengths, so that starting up cancels. The time includes
all threads and the worker. By default the system is that of the checks, of four FMUs.
"""

import os
import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SHORT, LONG = 200_000, 1_200_000
OMSIMULATOR = """
model = oms_importFile("{system}")
oms_setResultFile(model, "")
oms_setStopTime(model, {stop})
oms_instantiate(model)
oms_initialize(model)
assert(oms_simulate(model) == 0)
"""


def cpu_seconds(command: list[str], folder: str) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def report(name: str, command: Callable[[float], list[str]], step: float, folder: str) -> None:
    short, long = (cpu_seconds(command(steps * step), folder) for steps in (SHORT, LONG))
    print(f"{name:24}{(long - short) / (LONG - SHORT) * 1e6:6.1f} µs")


def main() -> None:
    sys.path.insert(0, str(ROOT / "src/interop"))
    from chain_system import STEP, pack

    with tempfile.TemporaryDirectory() as folder:
        given = len(sys.argv) > 2
        system = str(Path(sys.argv[1]).resolve() if given else pack(Path(folder)))
        step = float(sys.argv[2]) if given else STEP
        launcher = os.environ.get("ROKDEEPC", str(ROOT / "rokdeepc"))

        def ours(stop: float) -> list[str]:
            span = f"--stop-time={stop} --output-interval={stop} --coupling-step={step}"
            return [launcher, "simulate", system, *span.split()]

        def theirs(stop: float) -> list[str]:
            script = Path(folder, "run.lua")
            script.write_text(OMSIMULATOR.format(system=system, stop=stop), encoding="utf-8")
            return ["OMSimulator", str(script), f"--stepSize={step}"]

        report("rokdeepc, in a worker", ours, step, folder)
        report("OMSimulator", theirs, step, folder)


if __name__ == "__main__":
    main()
