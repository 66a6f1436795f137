"""narx-mpc's slowest sample while a current limit cannot be met, beside IPOPT and fatrop.

The peers solve the same problems as in narx_solvers.py: without learning or caution, and with the
same soft limit and back-off.
"""

import json
import subprocess
import sys
import tempfile
from contextlib import chdir
from pathlib import Path
from statistics import NormalDist
from typing import Any

import casadi
import numpy as np

from narx_solvers import COMPILED, OPTIONS
from workload import Array

VIOLATION_PRIORITY = 1e4
SAG = slice(400, 600)
CALM = slice(250, 400)


def sample(report: dict[str, Any]) -> casadi.Function:
    """From z, the input and excess, and the loads, reference and limit: z⁺, a cost and a row."""
    model = report["model"]
    window, inputs = 2 * model["lags"]["outputLags"], model["lags"]["inputLags"]
    size = window + inputs - 1
    z, move, told = (casadi.SX.sym(it, n) for it, n in (("z", size), ("move", 2), ("told", 4)))
    v = casadi.vertcat(z[:window], move[0], z[window:], 1)
    y = casadi.DM(model["linear"]) @ v + told[:2]
    if model["directions"]:
        kernels = casadi.exp(-0.5 * (casadi.DM(model["directions"]) @ v) ** 2)
        y += casadi.DM(model["weights"]) @ kernels
    after = casadi.vertcat(y, *(z[i] for i in range(window - 2)), v[window : window + inputs - 1])
    on_output, on_rate = report["weights"]
    own = on_output * ((y[0] - told[2]) ** 2 + VIOLATION_PRIORITY * move[1] ** 2)
    own += on_rate * (move[0] - z[window]) ** 2
    return casadi.Function("stage", [z, move, told], [after, own, y[1] - move[1] - told[3]])


def peer(name: str, report: dict[str, Any]) -> casadi.Function:
    """Its variables are z₀, then u, an excess and the next z for each sample."""
    stage = sample(report)
    size = stage.size1_in(0)
    given = casadi.MX.sym("given", size + 3 + report["horizon"])
    z = casadi.MX.sym("z", size)
    variables, rows, equal, cost = [z], [], [], casadi.MX(0)
    for k in range(report["horizon"]):
        move, later = casadi.MX.sym("move", 2), casadi.MX.sym("z", size)
        after, own, beyond = stage(z, move, given[[size, size + 1, size + 2, size + 3 + k]])
        rows += [later - after, *([z - given[:size]] if k == 0 else []), beyond]
        equal += [True] * size * (2 if k == 0 else 1) + [False]
        variables, cost, z = [*variables, move, later], cost + own, later
    problem: dict[str, Any] = {
        "p": given,
        "f": cost,
        "x": casadi.vertcat(*variables),
        "g": casadi.vertcat(*rows),
    }
    options: dict[str, Any] = {"print_time": False, "record_time": True, "equality": equal}
    return casadi.nlpsol(name, name, problem, options | OPTIONS[name] | COMPILED)


def replay(solver: casadi.Function, report: dict[str, Any]) -> tuple[Array, Array]:
    """The first inputs and the times, through the sag."""
    horizon, window = report["horizon"], 2 * report["model"]["lags"]["outputLags"]
    size = solver.size1_in("p") - 3 - horizon
    least, most, limit = report["bounds"]
    low, high = (np.full(solver.size1_in("x0"), sign * np.inf) for sign in (-1, 1))
    low[size :: size + 2], high[size :: size + 2] = least, most
    lowest = np.zeros(solver.size1_in("lbg"))
    lowest[2 * size :: size + 1] = -np.inf
    guess: dict[str, Any] = {"x0": np.zeros(len(low))}
    inputs, seconds = [], []
    for asked in report["plain"]["samples"][CALM.start : SAG.stop]:
        state = asked["state"]
        past = [*state[:window], asked["lastInput"], *state[window + 1 : size]]
        limits = limit + NormalDist().inv_cdf(report["risk"]) * np.array(asked["deviations"][1::2])
        guess["x0"][:size] = past
        given = [*past, *state[-2:], asked["reference"], *limits]
        found = solver(**guess, p=given, lbx=low, ubx=high, lbg=lowest, ubg=0)
        seconds.append(solver.stats()["t_proc_total"])
        x = np.array(found["x"]).ravel()
        inputs.append(x[size])
        shifted = np.concatenate([x[size + 2 :], x[-size - 2 :]])
        guess = {"x0": shifted, "lam_x0": found["lam_x"], "lam_g0": found["lam_g"]}
    return np.array(inputs[SAG.start - CALM.start :]), np.array(seconds[SAG.start - CALM.start :])


def main() -> None:
    """The arguments are as for --set, such as controller.horizon=160."""
    java = [str(Path(__file__).with_name("java.sh")), "org.rokdeepc.control.SagTimes"]
    report = json.loads(subprocess.check_output([*java, *sys.argv[1:]]))
    compare(report)


def compare(report: dict[str, Any]) -> None:
    print(f"{report['label']}, horizon {report['horizon']}")
    for key, name in {"chosen": "As auto chose it", "plain": "Without learning or caution"}.items():
        seconds = np.array(report[key]["seconds"])
        unmet = sum(it["status"] == "output-limits-violated" for it in report[key]["samples"])
        usual, worst = np.median(seconds[CALM]), seconds.max()
        print(
            f"{name}: {1e3 * usual:.3g} ms before the sag, and at worst {1e3 * worst:.3g} ms,"
            f" {worst / usual:.1f} times that. The limit cannot be met in {unmet} samples"
        )
    ours = np.array([it["input"] for it in report["plain"]["samples"][SAG]])
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
        for name in OPTIONS:
            solver = peer(name, report)
            replays = [replay(solver, report) for _ in range(2)]
            slowest = np.min([seconds for _, seconds in replays], axis=0).max()
            print(
                f"{name}: at worst {1e3 * slowest:.3g} ms, {slowest / worst:.1f} times ours."
                f" Its inputs differ by {np.median(abs(replays[0][0] - ours)):.0e} at the median"
            )
            del solver  # It removes its compiled files from the working folder.


if __name__ == "__main__":
    main()
