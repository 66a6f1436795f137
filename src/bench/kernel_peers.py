"""RoKDeePC with the Gaussian kernel as others would solve it. All start from the shifted plan."""

from typing import Any

import casadi
import numpy as np

from workload import LAMBDA_G, LAMBDA_K, OUTPUT_WEIGHT, SIGMA2, Array, Solve, Workload, shifted

PAPER_ITERATIONS = 100
STEP_TOLERANCE = 3e-5


def algorithm_1(work: Workload, folded: bool = False) -> Solve:
    """Gradient steps on u, with g = M_r r + M_k k from dense matrices as in (34).

    Folded, it gets V g - k from one matrix, which halves the work and spares it a cancellation.
    """
    v, vectors = work.spectrum
    rotated = work.Y @ vectors
    normal = np.diag(LAMBDA_G + LAMBDA_K * v**2) + OUTPUT_WEIGHT * rotated.T @ rotated
    # Scaled to a unit diagonal, or rounding in M_k would swamp the small residual V g - k.
    scale = 1 / np.sqrt(np.diag(normal))
    inverse = scale[:, None] * np.linalg.inv(scale[:, None] * normal * scale) * scale
    V = (vectors * v) @ vectors.T
    M_k = vectors @ (inverse * (LAMBDA_K * v)) @ vectors.T
    M_r = vectors @ inverse @ rotated.T * OUTPUT_WEIGHT
    residual_k = vectors @ (v[:, None] * inverse * (LAMBDA_K * v) - np.eye(len(v))) @ vectors.T
    residual_r = vectors @ (v * (inverse @ rotated.sum(axis=0))) * OUTPUT_WEIGHT
    B, tracking, _ = work.reduced
    u = np.zeros(work.horizon)
    gain = B @ work.sections(work.past_exponent(work.pasts[0]), u)[1].T
    # Steps are stable up to 2 over the largest curvature, which varies along the run.
    step = 0.75 / np.linalg.eigvalsh(work.input_cost + gain.T @ tracking @ gain)[-1]

    def solve(past: Array, reference: float) -> float:
        nonlocal u
        u = shifted(u)
        exponent = work.past_exponent(past)
        from_reference = M_r.sum(axis=1) * reference
        for _ in range(PAPER_ITERATIONS):
            k, J = work.sections(exponent, u)
            if folded:
                residual = residual_r * reference + residual_k @ k
            else:
                residual = V @ (from_reference + M_k @ k) - k
            u = u - 2 * step * (work.input_cost @ u - LAMBDA_K * (J @ residual))
        return float(u[0])

    return solve


def gauss_newton(work: Workload) -> Solve:
    """On the reduced cost, with one product of W by k and its Jacobian per iteration."""
    B, tracking, W = work.reduced
    u = np.zeros(work.horizon)

    def model(exponent: Array, plan: Array, reference: float) -> tuple[float, Array, Array]:
        k, J = work.sections(exponent, plan)
        stacked = np.vstack([k, J])
        penalty = stacked @ W @ stacked.T
        error, gain = B @ k - reference, B @ J.T
        cost = plan @ work.input_cost @ plan + error @ tracking @ error + penalty[0, 0]
        gradient = work.input_cost @ plan + gain.T @ tracking @ error + penalty[0, 1:]
        return float(cost), gradient, work.input_cost + gain.T @ tracking @ gain + penalty[1:, 1:]

    def solve(past: Array, reference: float) -> float:
        nonlocal u
        u = shifted(u)
        exponent = work.past_exponent(past)
        cost, gradient, hessian = model(exponent, u, reference)
        step = -np.linalg.solve(hessian, gradient)
        while np.abs(step).max() > STEP_TOLERANCE:
            trial, gradient, hessian = model(exponent, u + step, reference)
            if trial < cost:
                u, cost, step = u + step, trial, -np.linalg.solve(hessian, gradient)
            else:
                step = step / 2
        u = u + step
        return float(u[0])

    return solve


def ipopt(work: Workload) -> Solve:
    """CasADi with BLAS and IPOPT, on the reduced cost, so that they are spared g."""
    B, tracking, W = work.reduced
    columns = work.X.shape[1]
    plan = casadi.MX.sym("u", work.horizon)
    parameters = casadi.MX.sym("p", columns + 1)
    inputs = work.X[-work.horizon :]
    exponent = (inputs.T @ plan - casadi.sumsqr(plan) / 2) / SIGMA2
    k = casadi.exp(parameters[:columns] + exponent)
    error = B @ k - parameters[columns]
    cost = casadi.bilin(work.input_cost, plan) + casadi.bilin(tracking, error)
    cost += casadi.dot(k, casadi.mtimes(casadi.DM(W), k, "classic"))
    # A gradient of 1e-2 is an error of about 3e-5 in the plan, as for the other solvers.
    options = {"print_level": 0, "sb": "yes", "tol": 1e-2, "nlp_scaling_method": "none"}
    problem: dict[str, Any] = {"x": plan, "p": parameters, "f": cost}
    settings: dict[str, Any] = {"print_time": False, "calc_lam_p": False, "ipopt": options}
    solver = casadi.nlpsol("rokdeepc", "ipopt", problem, settings)
    constant = -(inputs**2).sum(axis=0) / (2 * SIGMA2)
    u = np.zeros(work.horizon)

    def solve(past: Array, reference: float) -> float:
        nonlocal u
        values = np.append(work.past_exponent(past) + constant, reference)
        u = np.array(solver(x0=shifted(u), p=values)["x"]).ravel()
        return float(u[0])

    return solve
