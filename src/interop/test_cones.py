"""Both forms of RoKDeePC with tightened output limits, against CVXPY on seeded random problems."""

import json
import shutil
import subprocess
from pathlib import Path

import cvxpy as cp
import numpy as np
import pytest

HERE = Path(__file__).resolve().parent
HORIZON = 3
SEEDS = range(48)


def random_case(seed):
    random = np.random.default_rng(seed)
    u = 0.1 * random.standard_normal((50, 2))
    y = np.zeros((51, 2))
    for t, (a, b) in enumerate(u):
        y[t + 1] = 0.4 * y[t, 0] + a + y[t, 1] * a + 0.3 * b, 0.3 * y[t, 1] + 0.8 * b + a * a
    robust = seed % 3 > 0
    return {
        "u": u,
        "y": y[1:] + 0.005 * random.standard_normal((50, 2)),
        "uIni": random.uniform(-0.05, 0.05, (1, 2)),
        "yIni": random.uniform(-0.05, 0.05, (1, 2)),
        "reference": random.uniform(-0.08, 0.08, (HORIZON, 2)),
        "inputLinear": seed % 2 == 0,
        "gamma": 10 ** random.uniform(-2, -1),
        "lambdaK": 10 ** (random.uniform(0.5, 3) if robust else random.uniform(4, 7)),
        "lambdaG": 0 if robust else 10 ** random.uniform(-1, 1),
        "rho1": 10 ** random.uniform(-4, -1.5),
        "rho2": 10 ** random.uniform(-2, -0.3),
        "outputWeights": random.uniform(200, 2000, 2),
        "inputBound": random.uniform(0.06, 0.15),
        "outputMax": random.choice([0.03, 1.0]),
    }


@pytest.fixture(scope="module")
def answers(tmp_path_factory):
    folder = tmp_path_factory.mktemp("archive")
    (archive,) = (HERE.parents[1] / "target").glob("rokdeepc-*-bin.tar.gz")
    shutil.unpack_archive(archive, folder)
    command = ["java", "-cp", f"{next(folder.iterdir())}/lib/*", HERE / "RandomSolves.java"]
    cases = json.dumps([random_case(seed) for seed in SEEDS], default=np.ndarray.tolist)
    return json.loads(subprocess.check_output(command, input=cases, text=True))


def sections(case, X, window):
    """The kernel vector, and its Jacobian in the plan."""
    offsets = X - window
    if case["inputLinear"]:
        return np.exp(-(offsets[:, :4] ** 2).sum(axis=1) / 0.4) + X[:, 4:] @ window[4:], X[:, 4:]
    k = np.exp(-(offsets**2).sum(axis=1) / 0.4)
    return k, k[:, None] * offsets[:, 4:] / 0.2


def cone_program(case, around, pinned):
    """The problem with k linearised around a plan, which is exact for a pinned plan."""
    u, y = case["u"], case["y"]
    starts = range(len(u) - HORIZON)
    X = np.array([np.r_[u[t], y[t], u[t + 1 : t + 1 + HORIZON].ravel()] for t in starts])
    Y = np.array([y[t + 1 : t + 1 + HORIZON].ravel() for t in starts]).T
    V = np.array([sections(case, X, x)[0] for x in X]) + case["gamma"] * np.eye(len(X))
    k, J = sections(case, X, np.r_[case["uIni"][0], case["yIni"][0], around])
    root_q = np.sqrt(np.tile(case["outputWeights"], HORIZON))
    plan, g = cp.Variable(len(around)), cp.Variable(len(X))
    residual = V @ g - k - J @ (plan - around)
    error = cp.multiply(root_q, Y @ g - case["reference"].ravel())
    cost = cp.sum_squares(plan) + 100 * cp.sum_squares(plan[2:] - plan[:-2])
    if case["lambdaG"] > 0:
        cost += cp.sum_squares(error) + case["lambdaG"] * cp.sum_squares(g)
        cost += cp.sum_squares(np.sqrt(case["lambdaK"]) * residual)
    else:
        cost += cp.norm(error) + case["rho2"] * cp.norm(g)
        cost += case["lambdaK"] * (cp.norm(residual) + case["rho1"] * cp.norm(cp.hstack([g, 1])))
    limits = [
        plan == around if pinned else cp.abs(plan) <= case["inputBound"],
        Y @ g + case["rho2"] / root_q * cp.norm(g) <= case["outputMax"],
    ]
    problem = cp.Problem(cp.Minimize(cost), limits)
    problem.solve(solver=cp.CLARABEL)
    return problem.value, plan.value, Y @ g.value


@pytest.mark.parametrize("seed", SEEDS)
def test_inner_problem_and_plan_agree_with_cvxpy(answers, seed):
    status, inputs, outputs, cost = answers[seed]
    assert status == "optimal"
    plan = np.ravel(inputs)

    inner_cost, _, inner_outputs = cone_program(random_case(seed), plan, pinned=True)
    best_cost, best_plan, _ = cone_program(random_case(seed), plan, pinned=False)

    assert cost == pytest.approx(inner_cost, rel=1e-5)
    assert cost == pytest.approx(best_cost, rel=1e-5)
    np.testing.assert_allclose(np.ravel(outputs), inner_outputs, atol=2e-5)
    np.testing.assert_allclose(plan, best_plan, atol=2e-5)
