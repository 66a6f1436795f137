"""The exported block under FMPy, where no Java takes part in the loop."""

import json
import math

import fmpy
import numpy as np
import pytest
from fmpy.fmi1 import FMICallException
from fmpy.validation import validate_fmu

from controller_blocks import export, on_scenario, realised_cost, running
from plant_cases import CONVERTER, MODELS

SAMPLE_TIME = 0.002
AWKWARD = {"u": 'a."b"[1] <&>', "y": "Blindleistung 'Ü' 電圧"}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("blocks")


@pytest.fixture(scope="module")
def block(folder):
    return export(folder / "Controller.fmu", "converter-grid")


@pytest.fixture(scope="module")
def delayed_block(folder):
    return export(folder / "Delayed.fmu", "converter-grid", "plant.inputDelay=1", version=3)


@pytest.fixture(scope="module")
def java(folder):
    on_scenario("run", "converter-grid", "--out", folder / "java")
    table = np.genfromtxt(folder / "java/trajectory.csv", delimiter=",", names=True, deletechars="")
    return table, json.loads((folder / "java/summary.json").read_bytes())["realisedCost"]


def close_loop(file, table, *, parallel=False, parts=1):
    """Returns the plant's input and output at each sample, under the noise of the Java run.

    A parallel master exchanges all values and then steps both, which delays the loop by a step.
    """
    noise, step = table["Q_E.measured"] - table["Q_E"], SAMPLE_TIME / parts
    inputs, outputs = [], []
    with running(CONVERTER) as plant, running(file) as controller:
        for k in range(len(table) * parts):
            sample = k // parts
            output, earlier = plant["Q_E"], controller["Ud_ref"]
            controller["Q_E"] = output + noise[sample]
            controller["Q_E.reference"] = table["Q_E.reference"][sample]
            controller.fmu.doStep(k * step, step)
            plant["Ud_ref"] = earlier if parallel else controller["Ud_ref"]
            plant.fmu.doStep(k * step, step)
            if k % parts == 0:
                inputs.append(controller["Ud_ref"])
                outputs.append(output)
    return np.array(inputs[:-1]), np.array(outputs)


def test_fmpy_finds_nothing_in_either_version(block, delayed_block):
    assert validate_fmu(str(block)) + validate_fmu(str(delayed_block)) == []


@pytest.mark.parametrize("version", [2, 3])
def test_awkward_names_give_a_valid_description(version, folder):
    file = export(
        folder / f"Names{version}.fmu",
        "bilinear",
        "plant.fmu=null",
        "run=null",
        f"plant.inputs={json.dumps([AWKWARD['u']])}",
        f"plant.outputs={json.dumps([AWKWARD['y']])}",
        f"data.file={MODELS.parent / 'src/test/resources/reference/bilinear_data.csv'}",
        f"data.columns={json.dumps({name: column for column, name in AWKWARD.items()})}",
        version=version,
    )
    assert validate_fmu(str(file)) == []
    result = fmpy.simulate_fmu(
        str(file), stop_time=0.01, start_values={AWKWARD["y"] + ".reference": 0.1}
    )
    assert result[AWKWARD["u"]][-1] > 0


def test_the_loop_costs_what_it_costs_in_java(block, java):
    table, cost = java
    inputs, outputs = close_loop(block, table)
    np.testing.assert_allclose(inputs, table["Ud_ref"][:-1], rtol=0, atol=2e-4)
    assert realised_cost(inputs, outputs, table) == pytest.approx(cost, rel=0.01)


@pytest.mark.parametrize("remedy", ["trained for the delay", "finer step"])
def test_it_tracks_under_a_master_that_delays_the_loop(remedy, block, delayed_block, java):
    table, _ = java
    file, parts = (block, 20) if remedy == "finer step" else (delayed_block, 1)
    _, outputs = close_loop(file, table, parallel=True, parts=parts)
    for start, reference in ((0.2, 0.1), (0.4, 0.05)):
        settled = outputs[(table["time"] >= start) & (table["time"] < start + 0.1)]
        assert np.mean(settled) == pytest.approx(reference, rel=0.1)
        assert np.std(settled) < 0.01


def test_a_restored_state_repeats_the_inputs(block):
    def answers(controller, samples):
        for k in samples:
            controller["Q_E"], controller["Q_E.reference"] = 0.01 * k, 0.1
            controller.fmu.doStep(k * SAMPLE_TIME, SAMPLE_TIME)
            yield controller["Ud_ref"]

    with running(block) as first, running(block) as second:
        list(answers(first, range(5)))
        saved = first.fmu.serializeFMUstate(first.fmu.getFMUstate())
        second.fmu.setFMUstate(second.fmu.deSerializeFMUstate(saved))
        assert list(answers(second, range(5, 10))) == list(answers(first, range(5, 10)))


def test_nan_is_an_error_and_leaves_the_output_finite(block, delayed_block, capsys):
    for file in (block, delayed_block):
        with running(file) as controller:
            with pytest.raises(FMICallException):
                controller["Q_E"] = math.nan
            assert "expected a finite value for Q_E" in capsys.readouterr().out
            assert controller["Ud_ref"] == 1


def test_nan_is_ridden_through_when_asked(block):
    with running(block) as controller:
        controller.fmu.setBoolean([controller.references["rideThrough"]], [True])
        controller["Q_E"], controller["Q_E.reference"] = math.nan, 0.1
        controller.fmu.doStep(0, SAMPLE_TIME)
        assert controller["Ud_ref"] == 1
        controller["Q_E"] = 0
        controller.fmu.doStep(SAMPLE_TIME, SAMPLE_TIME)
        assert controller["Ud_ref"] > 1


def test_model_exchange_gives_each_input_at_its_sample_instant(block, delayed_block):
    """Co-simulation shows it one step later."""
    for file in (block, delayed_block):
        results = [
            fmpy.simulate_fmu(
                str(file),
                fmi_type=kind,
                stop_time=10 * SAMPLE_TIME,
                output_interval=SAMPLE_TIME,
                start_values={"Q_E": 0.02, "Q_E.reference": 0.1, "Ud_ref.maxRate": 0.004},
            )
            for kind in ("ModelExchange", "CoSimulation")
        ]
        exchanged, stepped = results
        after_events = np.searchsorted(exchanged["time"], stepped["time"][:-1] + 1e-9) - 1
        np.testing.assert_array_equal(exchanged["Ud_ref"][after_events], stepped["Ud_ref"][1:])
        assert stepped["Ud_ref"][1] == pytest.approx(1.004)


@pytest.mark.parametrize(
    ("early", "reads"), [({}, True), ({"Ud_ref.max": 5}, True), ({"Q_E.reference": 0.1}, False)]
)
def test_signals_may_come_in_the_second_event_iteration(early, reads, block, tmp_path):
    description = fmpy.read_model_description(str(block))
    where = {each.name: each.valueReference for each in description.modelVariables}
    model = fmpy.instantiate_fmu(fmpy.extract(block, tmp_path), description, "ModelExchange")

    def iterate(values, *, reads):
        model.setReal([where[name] for name in values], list(values.values()))
        model.newDiscreteStates()
        return model.getReal([where["Ud_ref"]])[0] if reads else None

    model.setupExperiment()
    model.enterInitializationMode()
    model.exitInitializationMode()
    iterate(early, reads=reads)
    first = iterate({"Q_E": 0.03, "Q_E.reference": 0.1}, reads=True)
    # A plant with a feedthrough answers at once, and that is no new sample.
    assert iterate({"Q_E": 0.09}, reads=True) == first
    with running(block) as stepped:
        stepped["Q_E"], stepped["Q_E.reference"] = 0.03, 0.1
        stepped.fmu.doStep(0, SAMPLE_TIME)
        assert first == pytest.approx(stepped["Ud_ref"], abs=1e-9)


def test_the_description_is_honest_about_steps(delayed_block, capsys):
    declared = fmpy.read_model_description(str(delayed_block)).coSimulation
    assert declared.canHandleVariableCommunicationStepSize
    assert float(declared.fixedInternalStepSize) == SAMPLE_TIME
    with running(delayed_block) as controller:
        for k in range(3):
            controller.fmu.doStep(k * 1.3 * SAMPLE_TIME, 1.3 * SAMPLE_TIME)
    assert capsys.readouterr().out.count("passed over a sample instant") == 1


def test_variables_of_release_0_1_0_keep_their_names_and_kinds(folder):
    def kinds(file):
        variables = fmpy.read_model_description(str(file)).modelVariables
        return {(each.name, each.valueReference, each.causality, each.type) for each in variables}

    old = MODELS.parent / "src/test/resources/releases/0.1.0/Controller.fmu"
    assert kinds(old) < kinds(export(folder / "New.fmu", "bilinear", "data.samples=100"))
