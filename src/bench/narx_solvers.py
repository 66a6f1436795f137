"""narx-mpc beside the exact RoKDeePC solve, and beside CasADi's IPOPT and fatrop on the same model.

The peers get multiple shooting, exact derivatives, functions compiled by gcc, and the shifted
solution with its multipliers. Their time is the processor time that they report, without Python's.
"""

import json
import subprocess
import sys
import tempfile
from contextlib import chdir
from pathlib import Path
from typing import Any

import casadi
import numpy as np

from workload import Array

SAME_OPTIMUM = 1e-4
REPLAYS = 3

# The loosest power of ten at which both reach our inputs.
TOLERANCE = 1e-4

OPTIONS: dict[str, dict[str, Any]] = {
    "ipopt": {
        "ipopt": {
            "print_level": 0,
            "sb": "yes",
            "tol": TOLERANCE,
            "mu_init": TOLERANCE / 10,
            "warm_start_init_point": "yes",
        }
    },
    "fatrop": {
        "structure_detection": "auto",
        "fatrop": {"print_level": 0, "tol": TOLERANCE, "mu_init": TOLERANCE / 10},
    },
}
COMPILED: dict[str, Any] = {
    "jit": True,
    "compiler": "shell",
    "jit_options": {"flags": ["-O3", "-march=native"]},
}


def stage(report: dict[str, Any]) -> casadi.Function:
    """From the past outputs and inputs z, the input, the load and the reference: z⁺ and a cost."""
    model = report["model"]
    outputs, inputs = model["lags"]["outputLags"], model["lags"]["inputLags"]
    z = casadi.SX.sym("z", outputs + inputs - 1)
    u, load, reference = (casadi.SX.sym(name) for name in ("u", "load", "reference"))
    v = casadi.vertcat(z[:outputs], u, z[outputs:], 1)
    y = casadi.DM(model["linear"]) @ v + load
    if model["directions"]:
        y += casadi.DM(model["weights"]) @ casadi.exp(
            -0.5 * (casadi.DM(model["directions"]) @ v) ** 2
        )
    after = casadi.vertcat(
        y, *(z[i] for i in range(outputs - 1)), v[outputs : outputs + inputs - 1]
    )
    on_output, on_input, on_rate = report["weights"]
    own = on_output * (z[0] - reference) ** 2 + on_input * u**2 + on_rate * (u - z[outputs]) ** 2
    return casadi.Function("stage", [z, u, load, reference], [after, own])


def peer(name: str, report: dict[str, Any]) -> casadi.Function:
    """Its variables are z₀, u₀, z₁, …, z_N, and its parameters z₀, the load and the reference."""
    step = stage(report)
    size = step.size1_in(0)
    given = casadi.MX.sym("given", size + 2)
    z = casadi.MX.sym("z", size)
    variables, gaps, cost = [z], [], casadi.MX(0)
    for k in range(report["horizon"]):
        u, after = casadi.MX.sym("u"), casadi.MX.sym("z", size)
        predicted, own = step(z, u, given[size], given[size + 1])
        gaps += [after - predicted] + ([z - given[:size]] if k == 0 else [])
        variables, cost, z = [*variables, u, after], cost + own, after
    cost += report["weights"][0] * (z[0] - given[size + 1]) ** 2
    problem: dict[str, Any] = {"p": given, "f": cost}
    problem |= {"x": casadi.vertcat(*variables), "g": casadi.vertcat(*gaps)}
    options: dict[str, Any] = {
        "print_time": False,
        "record_time": True,
        "equality": [True] * problem["g"].numel(),
    }
    return casadi.nlpsol(name, name, problem, options | OPTIONS[name] | COMPILED)


def replay(solver: casadi.Function, report: dict[str, Any]) -> tuple[Array, Array]:
    """The first inputs, and the times."""
    outputs = report["model"]["lags"]["outputLags"]
    size = solver.size1_in("p") - 2
    count = solver.size1_in("x0")
    low, high = np.full(count, -np.inf), np.full(count, np.inf)
    low[size :: size + 1], high[size :: size + 1] = map(float, report["bounds"])
    guess: dict[str, Any] = {"x0": np.zeros(count)}
    inputs, seconds = [], []
    for asked in report["solves"]:
        state = asked["state"]
        past = [*state[:outputs], asked["lastInput"], *state[outputs + 1 : size]]
        guess["x0"][:size] = past
        found = solver(
            **guess, p=[*past, state[-1], asked["reference"]], lbx=low, ubx=high, lbg=0, ubg=0
        )
        seconds.append(solver.stats()["t_proc_total"])
        x = np.array(found["x"]).ravel()
        inputs.append(x[size])
        shifted = np.concatenate([x[size + 1 :], x[-size - 1 :]])
        guess = {"x0": shifted, "lam_x0": found["lam_x"], "lam_g0": found["lam_g"]}
    return np.array(inputs), np.array(seconds)


def row(name: str, seconds: Array, unit: float, check: str) -> str:
    median, slow = np.median(seconds), np.quantile(seconds, 0.99)
    return (
        f"| {name} | {1e3 * median:.3g} ms | {1e3 * slow:.3g} ms | {median / unit:.3g} | {check} |"
    )


def compare(report: dict[str, Any]) -> None:
    """Prints the table for what NarxTimes reported."""
    ours = report["ours"]
    unit = float(np.median(ours["solve"]["seconds"]))
    print(f"\nnarx-mpc on the converter: {report['label']}\n")
    print("| Solver | Median | p99 | Times ours | Check |\n|---|---|---|---|---|")
    for key, name in {
        "solve": "narx-mpc, horizon 40",
        "step": "The whole step, with the filter",
        "long": "Horizon 160",
        "exact": "Exact RoKDeePC, H = 1491, horizon 6",
        "incautious": "Horizon 40 with `caution: 0`, as the peers solve it",
    }.items():
        print(
            row(name, ours[key]["seconds"], unit, f"{ours[key]['allocatedBytes']} bytes allocated")
        )
    worst = 0.0
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
        for name in OPTIONS:
            solver = peer(name, report)
            replays = [replay(solver, report) for _ in range(REPLAYS)]
            inputs, seconds = min(replays, key=lambda it: float(np.median(it[1])))
            difference = np.abs(inputs - ours["incautious"]["inputs"]).max()
            print(row(f"CasADi with {name}", seconds, unit, f"within {difference:.0e}"), flush=True)
            worst = max(worst, difference)
            del solver  # It removes its compiled files from the working folder.
    if not worst <= SAME_OPTIMUM:
        raise SystemExit(f"A peer's inputs differ from ours by more than {SAME_OPTIMUM}.")


def main() -> None:
    """The arguments are as for --set, such as controller.kernels=30."""
    java = [
        str(Path(__file__).with_name("java.sh")),
        "org.rokdeepc.control.NarxTimes",
        *sys.argv[1:],
    ]
    compare(json.loads(subprocess.run(java, stdout=subprocess.PIPE, check=True).stdout))


if __name__ == "__main__":
    main()
