"""Independent Modelica compilers read models/*.mo, and their results must match the FMUs.

pymoca takes the converter with its initial equations. rumoca takes the sampled bilinear plant, and
exports the converter as an FMU of its own.
"""

import json
import shutil
import subprocess
from pathlib import Path

import casadi
import fmpy
import numpy as np
import pytest
import rumoca
from pymoca import parser
from pymoca.backends.casadi import generator

from plant_cases import (
    BILINEAR,
    CONVERTER,
    CONVERTER_CASES,
    MODELS,
    Case,
    bilinear_case,
    largest_error,
)
from product import rokdeepc

# Switches on every term that the defaults leave at zero.
ALL_TERMS = {"Kd": 0.05, "kq": 0.05, "Q0": 0.1, "Lv": 0.02, "kffi": 0.1, "kffv": 0.1, "fN": 60}


@pytest.fixture(scope="module")
def converter():
    tree = parser.parse((MODELS / "GridFormingConverter.mo").read_text(), bypass_cache=True)
    # pymoca has no atan2, and calls division by a name that CasADi has dropped.
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(generator.OP_MAP, "/", "__truediv__")
        patch.setitem(generator.OP_MAP, "atan2", "atan2")
        patch.setattr(casadi.MX, "atan2", lambda y, x: casadi.atan2(y, x), raising=False)
        model = generator.generate(tree, "GridFormingConverter")
    model.simplify({"replace_parameter_expressions": True, "replace_constant_values": True})
    return model


def names(variables):
    return [variable.symbol.name() for variable in variables]


def simulate(model, case, overrides):
    """Solves the initial equations by Newton's method, then integrates the DAE with IDAS."""
    x, rate, z, u = (
        casadi.SX.sym("", len(group))
        for group in (model.states, model.der_states, model.alg_states, model.inputs)
    )
    parameters = [overrides.get(each.symbol.name(), each.value) for each in model.parameters]
    arguments = (0, x, rate, z, u, [], parameters)
    residual = model.dae_residual_function(*arguments)
    at_start = casadi.vertcat(residual, model.initial_residual_function(*arguments))
    w = casadi.vertcat(rate, z)
    initialize = casadi.rootfinder(
        "initialize", "newton", {"x": casadi.vertcat(x, w), "p": u, "g": at_start}
    )
    after_jump = casadi.rootfinder(
        "after_jump", "newton", {"x": w, "p": casadi.vertcat(x, u), "g": residual}
    )
    times = case.expected["time"]
    dae = {"x": x, "z": w, "p": u, "ode": rate, "alg": residual}
    options = {"abstol": 1e-9, "reltol": 1e-9, "calc_ic": False, "suppress_algebraic": True}
    step = casadi.integrator("step", "idas", dae, 0, times[1], options)

    rows = np.searchsorted(case.inputs["time"], times[:-1] + times[1] / 2) - 1
    given = {name: case.inputs[name] for name in case.inputs.dtype.names}
    columns = [
        given.get(each.symbol.name(), np.full(len(case.inputs), float(each.start)))
        for each in model.inputs
    ]
    held = [[float(column[row]) for column in columns] for row in rows]
    unknowns = model.states + model.der_states + model.alg_states
    values = [initialize(x0=[float(each.start) for each in unknowns], p=held[0])["x"]]
    for inputs in held:
        state, others = values[-1][: x.numel()], values[-1][x.numel() :]
        others = after_jump(x0=others, p=casadi.vertcat(state, inputs))["x"]
        end = step(x0=state, z0=others, p=inputs)
        values.append(casadi.vertcat(end["xf"], end["zf"]))
    return {
        "time": times,
        **dict(zip(names(unknowns), casadi.horzcat(*values).full(), strict=True)),
    }


@pytest.mark.parametrize("overrides", [{}, ALL_TERMS], ids=["defaults", "all terms"])
@pytest.mark.parametrize("name", CONVERTER_CASES)
def test_converter_matches_its_fmu(converter, name, overrides):
    case = Case.read(name)
    variables = names(converter.states) + converter.outputs
    from_fmu = case.simulate(CONVERTER, start_values=overrides, output=variables)
    error = largest_error(simulate(converter, case, overrides), from_fmu)
    print(f"largest error {error:.2g}")
    assert error <= 1e-4


def test_converter_has_the_parameters_and_inputs_of_its_fmu(converter):
    declared = {each.symbol.name(): float(each.value) for each in converter.parameters}
    declared |= {each.symbol.name(): float(each.start) for each in converter.inputs}
    assert declared == {
        each.name: float(each.start.replace("true", "1"))
        for each in fmpy.read_model_description(CONVERTER).modelVariables
        if each.start is not None
    }


def test_bilinear_plant_matches_its_fmu():
    case = bilinear_case()
    times = case.expected["time"]
    # Changing the input in mid-period keeps rounding from reordering it with the plant's sample.
    steps = zip(times[1:] + times[1] / 2, case.inputs["u"][::2], strict=False)
    signal = " else".join(f"if time < {end} then {u}" for end, u in steps) + " else 0"
    source = (MODELS / "BilinearPlant.mo").read_text()
    source += f"model Driven BilinearPlant plant(u = {signal}); end Driven;"
    result = rumoca.Session().loads(source, model="Driven").simulate(times[-1] + times[1], dt=1e-3)
    after_samples = np.searchsorted(result.time, times + times[1] / 4) - 1
    actual = {"time": times, "y": result["plant.y"][after_samples]}
    assert largest_error(actual, case.simulate(BILINEAR)) <= 1e-12


@pytest.fixture(scope="module")
def exported_converter(tmp_path_factory):
    folder = tmp_path_factory.mktemp("rumoca") / CONVERTER.stem
    # Its code computes outputs before the variables that they depend on, so they become locals.
    source = (MODELS / "GridFormingConverter.mo").read_text().replace("output Real", "Real")
    model = rumoca.Session().loads(source, model=CONVERTER.stem)
    model.codegen("fmi2").save_all(str(folder))
    library = folder / f"binaries/linux64/{CONVERTER.stem}.so"
    library.parent.mkdir(parents=True)
    sources = folder.glob("sources/*.c")
    subprocess.run(["gcc", "-shared", "-fPIC", "-O1", *sources, "-lm", "-o", library], check=True)
    return Path(shutil.make_archive(folder, "zip", folder)).rename(folder.with_suffix(".fmu"))


@pytest.mark.parametrize("name", CONVERTER_CASES)
def test_the_fmu_that_rumoca_exports_matches_ours(converter, exported_converter, name):
    """It drops the initial equations and steps by Euler, so it gets our start and FMPy's solver."""
    case = Case.read(name)
    states = names(converter.states)
    ours = case.simulate(CONVERTER, output=states + converter.outputs)
    theirs = case.simulate(
        exported_converter,
        fmi_type="ModelExchange",
        relative_tolerance=1e-8,
        record_events=False,
        validate=False,
        output=converter.outputs,
        start_values={state: ours[state][0] for state in states},
    )
    # Where an input jumps, FMPy records after the jump in model exchange, but before it otherwise.
    between_jumps = ~np.isin(case.expected["time"], case.inputs["time"])
    error = largest_error(theirs[between_jumps], ours[converter.outputs][between_jumps])
    print(f"largest error {error:.2g}")
    assert error <= 1e-4


def test_the_loop_on_rumocas_fmu_costs_what_it_costs_on_ours(
    converter, exported_converter, tmp_path
):
    states = names(converter.states)
    start = Case.read("converter_grid").simulate(CONVERTER, output=states)
    theirs = [f"--set=plant.startValues.{state}={start[state][0]}" for state in states]
    theirs += [f"--set=plant.fmu={exported_converter}", "--set=plant.interfaceType=me"]
    costs = []
    for options in ([], theirs):
        run = rokdeepc(
            "run", MODELS.parent / "scenarios/converter-grid.yaml", "--out", tmp_path, *options
        )
        assert run.returncode == 0, run.stderr
        costs.append(json.loads((tmp_path / "summary.json").read_bytes())["realisedCost"])
    print(f"costs {costs}")
    assert costs[1] == pytest.approx(costs[0], rel=1e-3)
