"""DeePC and Koopman MPC as others would solve them."""

import contextlib
import io

import deepctools
import numpy as np
import osqp
from scipy import sparse

from workload import LAMBDA_G, LAMBDA_Y, OUTPUT_WEIGHT, Array, Solve, Workload

# Factored once and warm-started; tight enough for the same accuracy as the other solvers.
OSQP_SETTINGS = {"verbose": False, "eps_abs": 1e-5, "eps_rel": 1e-5, "check_termination": 5}


def deepc_by_osqp(work: Workload) -> Solve:
    """The paper's sparse formulation: in g, the slack of the past outputs, u and y."""
    window, horizon, columns = work.window, work.horizon, work.X.shape[1]
    weights = [
        LAMBDA_G * sparse.eye(columns),
        LAMBDA_Y * sparse.eye(window),
        sparse.csc_matrix(work.input_cost),
        OUTPUT_WEIGHT * sparse.eye(horizon),
    ]
    data = np.vstack([work.X, work.Y])
    equalities = sparse.csc_matrix(np.hstack([data, -np.eye(len(data))[:, window:]]))
    linear = np.zeros(equalities.shape[1])
    sides = np.zeros(len(data))
    solver = osqp.OSQP()
    hessian = sparse.block_diag(weights, format="csc")
    solver.setup(hessian, linear, equalities, sides, sides, **OSQP_SETTINGS)

    def solve(past: Array, reference: float) -> float:
        sides[: len(past)] = past
        linear[-horizon:] = -OUTPUT_WEIGHT * reference
        solver.update(q=linear, l=sides, u=sides)
        return float(solver.solve(raise_error=True).x[columns + window])

    return solve


def deepc_by_deepctools(work: Workload) -> Solve:
    """With its reduction of g by a singular value decomposition."""
    window, horizon, columns = work.window, work.horizon, work.X.shape[1]
    input_rows = np.vstack([work.X[:window], work.X[-horizon:]])
    output_rows = np.vstack([work.X[window : 2 * window], work.Y])
    u, y = (np.append(rows[0], rows[1:, -1])[:, None] for rows in (input_rows, output_rows))
    with contextlib.redirect_stdout(io.StringIO()):
        tool = deepctools.deepctools(
            *(1, 1, len(u), window, horizon, u, y),
            Q=OUTPUT_WEIGHT * np.eye(horizon),
            R=work.input_cost,
            lambda_g=LAMBDA_G * np.eye(columns),
            lambda_y=LAMBDA_Y * np.eye(window),
            sp_change=True,
            svd=True,
        )
        tool.init_RDeePCsolver(opts={"ipopt.print_level": 0, "ipopt.sb": "yes", "print_time": 0})

    def solve(past: Array, reference: float) -> float:
        targets = np.zeros((horizon, 1)), np.full((horizon, 1), reference)
        return float(tool.solver_step(past[:window, None], past[window:, None], *targets)[0][0])

    return solve


def koopman_by_osqp(work: Workload) -> Solve:
    """EDMD, with the lifted states condensed out as Korda and Mezić do."""
    window, horizon = work.window, work.horizon
    pairs = np.triu_indices(2 * window)

    def lift(x: Array) -> Array:
        squares = ((work.centres - x) ** 2).sum(axis=1)
        return np.concatenate([x, x[pairs[0]] * x[pairs[1]], 0.5 * squares * np.log(squares)])

    u = np.concatenate([work.X[0], work.X[1:window, -1], work.X[-horizon:, -1]])
    y = np.concatenate([work.X[window], work.X[window + 1 : 2 * window, -1], work.Y[:, -1]])
    starts = range(len(u) - window + 1)
    lifted = np.array([lift(np.append(u[t : t + window], y[t : t + window])) for t in starts])
    fit = np.linalg.lstsq(np.column_stack([lifted[:-1], u[window:]]), lifted[1:], rcond=None)[0].T
    size = len(fit)
    response = np.eye(size, size + horizon)
    rows = []
    for t in range(horizon):
        response = fit[:, :size] @ response
        response[:, size + t] += fit[:, size]
        rows.append(response[2 * window - 1])
    free, gain = np.array(rows)[:, :size], np.array(rows)[:, size:]
    from_state = OUTPUT_WEIGHT * gain.T @ free
    from_reference = OUTPUT_WEIGHT * gain.sum(axis=0)
    solver = osqp.OSQP()
    hessian = sparse.csc_matrix(work.input_cost + OUTPUT_WEIGHT * gain.T @ gain)
    solver.setup(hessian, np.zeros(horizon), None, None, None, **OSQP_SETTINGS)

    def solve(past: Array, reference: float) -> float:
        solver.update(q=from_state @ lift(past) - from_reference * reference)
        return float(solver.solve(raise_error=True).x[0])

    return solve
