"""The Python package beside Java and do-mpc, on the reactor of examples/reactor.py.

do-mpc has the true equations, both states and the feed's temperature, all without noise. Ours has
experiments, and a noisy temperature. Both have the same horizon, weights and input limits.
"""

import runpy
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import casadi
import jpype
import numpy as np

import rokdeepc
from workload import Array

EXAMPLE = runpy.run_path(str(Path(__file__).resolve().parents[2] / "examples/reactor.py"))
HORIZON, RATE_WEIGHT, NOISE, SEEDS = 40, 0.01, 0.05, (1, 2, 3)
REFERENCES = np.repeat([324.5, 330, 320], [20, 80, 200])
LOAD_ROW, LOAD, REST = 200, 355, 300.0

Law = Callable[[Any, float, float], float]


def closed_loop(law: Law, seed: int) -> tuple[float, float]:
    """The mean cost, and the median time of a sample. A law gets the plant and the measurement."""
    plant, noise = EXAMPLE["Reactor"](), np.random.default_rng(seed)
    [y], last, cost, seconds = plant.reset(), REST, 0.0, []
    for k, reference in enumerate(REFERENCES):
        plant.feed_temperature = LOAD if k >= LOAD_ROW else 350
        measured = y + noise.normal(0, NOISE)
        start = time.perf_counter()
        u = law(plant, measured, reference)
        seconds.append(time.perf_counter() - start)
        [y] = plant.step([u])
        cost, last = cost + (y - reference) ** 2 + RATE_WEIGHT * (u - last) ** 2, u
    return cost / len(REFERENCES), float(np.median(seconds))


def our_design(seed: int) -> rokdeepc.Design:
    scenario = EXAMPLE["SCENARIO"]
    plant = scenario["plant"] | {"inputs": [scenario["plant"]["inputs"][0] | {"offset": REST}]}
    weights = {"output": 1, "input": 0, "inputRate": RATE_WEIGHT, "firstMove": True}
    tuned = {"plant": plant, "controller": {"horizon": HORIZON, "weights": weights}}
    return rokdeepc.design(scenario | tuned, plant=EXAMPLE["Reactor"](), seed=seed)


def our_law(design: rokdeepc.Design) -> Law:
    controller = design.controller()
    return lambda _, measured, reference: float(controller.step([measured], [reference])[0])


def do_mpc_law() -> Law:
    """With its usual orthogonal collocation, and IPOPT from the last solution."""
    import do_mpc

    model = do_mpc.model.Model("continuous")
    c, t = model.set_variable("_x", "c"), model.set_variable("_x", "t")
    u = model.set_variable("_u", "u")
    feed, wanted = model.set_variable("_tvp", "feed"), model.set_variable("_tvp", "wanted")
    rate = 7.2e10 * casadi.exp(-8750 / t) * c
    model.set_rhs("c", 1 - c - rate)
    model.set_rhs("t", feed - t + 209 * rate - 2.09 * (t - u))
    model.setup()
    mpc = do_mpc.controller.MPC(model)
    mpc.settings.n_horizon, mpc.settings.t_step = HORIZON, 0.1
    mpc.settings.supress_ipopt_output()
    mpc.set_objective(mterm=(t - wanted) ** 2, lterm=(t - wanted) ** 2)
    mpc.set_rterm(u=RATE_WEIGHT)
    mpc.bounds["lower", "_u", "u"], mpc.bounds["upper", "_u", "u"] = 285, 315
    told = mpc.get_tvp_template()
    mpc.set_tvp_fun(lambda _: told)
    mpc.setup()
    mpc.x0, mpc.u0 = np.array([0.877, 324.5]), np.array([REST])
    mpc.set_initial_guess()

    def law(plant: Any, _: float, reference: float) -> float:
        told["_tvp", :] = np.array([plant.feed_temperature, reference])
        return float(mpc.make_step(np.array([plant.concentration, plant.temperature]))[0, 0])

    return law


def step_seconds(design: rokdeepc.Design, readings: Array) -> tuple[float, float]:
    """The mean time of a step from Python, and of the same steps in a loop within Java."""
    controller, reference = design.controller(), np.array([326.0])
    start = time.perf_counter()
    for reading in readings:
        controller.step(reading, reference)
    from_python = time.perf_counter() - start

    # Method handles make the loop, since this runtime has no compiler.
    invoke, lang = jpype.java.lang.invoke, jpype.java.lang
    doubles, java = jpype.JDouble[:], design.controller()._java
    signature = invoke.MethodType.methodType(doubles, doubles, doubles)
    step = invoke.MethodHandles.publicLookup().bind(java, "step", signature)
    step = invoke.MethodHandles.insertArguments(step, 1, lang.Object[:]([doubles(reference)]))
    consumer = invoke.MethodHandleProxies.asInterfaceInstance(
        jpype.java.util.function.Consumer, step
    )
    rows = jpype.java.util.ArrayList([doubles(reading) for reading in readings])
    start = time.perf_counter()
    rows.forEach(consumer)
    return from_python / len(readings), (time.perf_counter() - start) / len(readings)


def main() -> None:
    warnings.simplefilter("ignore")
    designs = [our_design(seed) for seed in SEEDS]
    readings = np.random.default_rng(1).normal(326, NOISE, (20_000, 1))
    python, java = np.min([step_seconds(designs[0], readings) for _ in range(5)], axis=0)
    print(f"A step takes {1e6 * python:.1f} µs from Python, and {1e6 * java:.1f} µs within Java")
    loops = [closed_loop(our_law(it), seed) for it, seed in zip(designs, SEEDS, strict=True)]
    cost, seconds = np.mean(loops, axis=0)
    peer_cost, peer_seconds = closed_loop(do_mpc_law(), 1)
    print(f"rokdeepc: cost {cost:.4g}, {1e3 * seconds:.3g} ms a sample")
    print(f"do-mpc: cost {peer_cost:.4g}, {1e3 * peer_seconds:.3g} ms a sample")
    print(f"Cost ratio {cost / peer_cost:.2f}, speed ratio {peer_seconds / seconds:.0f}")


if __name__ == "__main__":
    main()
