"""narx-mpc with circles, prices and moving limits, against CVXPY on its own linear model."""

import json
import shutil
import subprocess
from pathlib import Path

import cvxpy as cp
import numpy as np
import pytest

HERE = Path(__file__).resolve().parent
HORIZON = 24
SEEDS = range(24)


def random_case(seed):
    random = np.random.default_rng(seed)
    A = random.uniform(-0.15, 0.15, (2, 2)) + np.diag(random.uniform(0.4, 0.8, 2))
    B = random.uniform(-0.2, 0.2, (2, 2)) + 0.4 * np.eye(2)
    u, y = random.standard_normal((200, 2)), np.zeros((201, 2))
    for t, now in enumerate(u):
        y[t + 1] = A @ y[t] + B @ now
    later = np.arange(HORIZON) >= HORIZON // 2
    rows = np.c_[
        np.where(later[:, None], *random.uniform(-2, 2, (2, 2))),
        np.repeat(random.uniform(-5, 20, 4), HORIZON // 4),
        np.where(later, 0.3, -0.5),
    ]
    return {
        "u": u,
        "y": y[1:],
        "rows": rows,
        "offsets": random.uniform(-0.2, 0.2, 4),
        "scales": random.uniform(0.5, 2, 4),
        "weights": [0 if seed % 3 == 0 else 30, seed % 2, random.uniform(1, 10)],
        "bound": random.uniform(0.7, 1.2),
        "maxRate": random.choice([0.25, 9]),
        "inputRadius": 1,
        "outputRadius": random.choice([0.8, 9]),
    }


@pytest.fixture(scope="module")
def answers(tmp_path_factory):
    folder = tmp_path_factory.mktemp("archive")
    (archive,) = (HERE.parents[1] / "target").glob("rokdeepc-*-bin.tar.gz")
    shutil.unpack_archive(archive, folder)
    command = ["java", "-cp", f"{next(folder.iterdir())}/lib/*", HERE / "NarxSolves.java"]
    cases = json.dumps([random_case(seed) for seed in SEEDS], default=np.ndarray.tolist)
    return json.loads(subprocess.check_output(command, input=cases, text=True))


def optimum(case, responses):
    """The plan, with the output limits as soft as the manual says, and how many limits bind."""
    free, *pulses = np.array(responses)
    offsets, scales, rows = case["offsets"], case["scales"], case["rows"]
    u = cp.Variable((HORIZON, 2))
    lag = np.subtract.outer(*2 * [np.arange(HORIZON)])
    y = [
        free[:, o] + sum(np.tril((pulses[c] - free)[lag, o]) @ u[:, c] for c in range(2))
        for o in range(2)
    ]
    moves = cp.vstack([u[:1], u[1:] - u[:-1]])
    on_output, on_input, on_rate = case["weights"]
    cost = rows[:, 2] @ u[:, 0]
    for c in range(2):
        cost += on_output * cp.sum_squares((y[c] - rows[:, c]) / scales[2 + c])
        cost += on_input * cp.sum_squares((u[:, c] - offsets[c]) / scales[c])
        cost += on_rate * cp.sum_squares(moves[:, c] / scales[c])
    spread_in = max(case["u"].std(axis=0) / scales[:2])
    spread_out = max(case["y"].std(axis=0) / scales[2:])
    effort = 0 if on_output else (on_input + on_rate) * spread_in**2
    heaviest = on_output + (abs(rows[:, 2]).max() * scales[0] * spread_in + effort) / spread_out**2
    radius = case["outputRadius"]
    beyond = (y[0] ** 2 + y[1] ** 2 - radius**2) / (2 * radius * max(scales[2:]))
    excesses = cp.Variable((2, HORIZON), nonneg=True)
    limits = [
        cp.abs(u) <= case["bound"],
        cp.abs(moves) <= case["maxRate"],
        cp.norm(u, axis=1) <= case["inputRadius"],
        beyond <= excesses[0] / 100,
        (rows[:, 3] - y[0]) / scales[2] <= excesses[1] / 100,
    ]
    cp.Problem(cp.Minimize(cost + heaviest * cp.sum_squares(excesses)), limits).solve(
        solver=cp.CLARABEL,
        tol_gap_abs=1e-11,
        tol_gap_rel=1e-11,
        tol_feas=1e-11,
        max_step_fraction=0.8,
    )
    return u.value, sum(np.sum(limit.dual_value > 1e-3) for limit in limits)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_plan_agrees_with_cvxpy(answers, seed):
    status, inputs, responses = answers[seed]
    expected, binding = optimum(random_case(seed), responses)

    assert binding > 0
    assert status in ("optimal", "output-limits-violated")
    np.testing.assert_allclose(inputs, expected, rtol=0, atol=1e-5)
    assert np.linalg.norm(inputs, axis=1).max() <= 1 + 1e-8
