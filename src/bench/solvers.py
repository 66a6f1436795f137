"""Our solvers beside their peers, on the same data and the same recorded solves.

Prints Markdown tables, and fails if any peer reaches another optimum than ours.
"""

import json
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

import kernel_peers
import linear_peers
from workload import Array, Solve, Workload

SAME_OPTIMUM = 1e-4

# A slow peer gets this long, on consecutive solves around the first reference step.
SECONDS_PER_PEER = 6.0
SECONDS_OF_REPLAYS = 3.0
FIRST_SOLVE = 45
UNTIMED_SOLVES = 1

# Rounding in V g - k, times 1e8, moves its optimum. So agreement is asked of the folded form.
AS_PRINTED = "Algorithm 1, NumPy"

# Each peer, and the solver of ours that it stands against.
PEERS: list[tuple[str, Callable[[Workload], Solve], str]] = [
    ("Gauss–Newton, NumPy", kernel_peers.gauss_newton, "gaussian"),
    (AS_PRINTED, kernel_peers.algorithm_1, "gaussian"),
    ("The same, folded", partial(kernel_peers.algorithm_1, folded=True), "gaussian"),
    ("CasADi with IPOPT", kernel_peers.ipopt, "gaussian"),
    ("DeePC, OSQP", linear_peers.deepc_by_osqp, "deepc"),
    ("DeePC, deepctools", linear_peers.deepc_by_deepctools, "deepc"),
    ("Koopman MPC, OSQP", linear_peers.koopman_by_osqp, "koopman"),
]


def replay(solve: Solve, work: Workload) -> tuple[slice, Array, Array]:
    """The solves that were timed, their first inputs and their times."""
    inputs: list[float] = []
    seconds: list[float] = []
    for k in range(FIRST_SOLVE - UNTIMED_SOLVES, len(work.references)):
        start = time.perf_counter()
        first_input = solve(work.pasts[k], work.references[k])
        if k >= FIRST_SOLVE:
            seconds.append(time.perf_counter() - start)
            inputs.append(first_input)
        if sum(seconds) > SECONDS_PER_PEER and len(seconds) >= 10:
            break
    return slice(FIRST_SOLVE, FIRST_SOLVE + len(inputs)), np.array(inputs), np.array(seconds)


def quickest_replay(solve: Solve, work: Workload) -> tuple[slice, Array, Array]:
    """Other work on the machine only ever slows a replay, so the quickest counts, as for ours."""
    end = time.perf_counter() + SECONDS_OF_REPLAYS
    replays = [replay(solve, work)]
    while time.perf_counter() < end:
        replays.append(replay(solve, work))
    solves, inputs, _ = replays[0]
    return solves, inputs, min((seconds for _, _, seconds in replays), key=np.median)


def milliseconds(seconds: Array) -> str:
    return f"{1e3 * np.median(seconds):.3g} ms | {1e3 * np.quantile(seconds, 0.99):.3g} ms"


def compare(scenario: str) -> bool:
    """Prints one table, and tells whether all solvers agreed."""
    java = [str(Path(__file__).with_name("java.sh")), "org.rokdeepc.control.OwnTimes", scenario]
    report = json.loads(subprocess.run(java, stdout=subprocess.PIPE, check=True).stdout)
    work = Workload(*(np.array(report[key]) for key in Workload.__dataclass_fields__))
    limit = np.array(report["productSeconds"])
    print(f"\n{scenario}, H = {work.X.shape[1]}\n")
    print("| Solver | Median | p99 | Ratio | Check |\n|---|---|---|---|---|")
    print(f"| One product with W | {milliseconds(limit)} | | |")
    for name, ours in report["ours"].items():
        ratio = f"{np.median(ours['seconds']) / np.median(limit):.2g} products"
        allocated = f"{ours['allocatedBytes']} bytes allocated"
        print(f"| Ours, {name} | {milliseconds(ours['seconds'])} | {ratio} | {allocated} |")
    agreed = True
    for name, peer, counterpart in PEERS:
        solves, inputs, seconds = quickest_replay(peer(work), work)
        ours = report["ours"][counterpart]
        ratio = f"{np.median(seconds) / np.median(ours['seconds'][solves]):.0f} × ours"
        difference = np.abs(inputs - ours["inputs"][solves]).max()
        check = f"{len(inputs)} solves within {difference:.0e}"
        print(f"| {name} | {milliseconds(seconds)} | {ratio} | {check} |", flush=True)
        agreed &= name == AS_PRINTED or bool(difference <= SAME_OPTIMUM)
    return agreed


def main() -> None:
    with threadpool_limits(1):
        agreed = [compare(scenario) for scenario in ("bilinear", "converter-grid")]
    print(flush=True)
    # A child's peak memory counts its parent's, so the runs need a small parent.
    subprocess.run([sys.executable, Path(__file__).with_name("whole_runs.py")], check=True)
    if not all(agreed):
        raise SystemExit(f"A peer's inputs differ from ours by more than {SAME_OPTIMUM}.")


if __name__ == "__main__":
    main()
