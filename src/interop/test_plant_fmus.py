"""The plant FMUs in FMPy, a master that shares no code with this project."""

import ctypes
import math
import subprocess
from contextlib import ExitStack

import fmpy
import pytest
from fmpy import fmi2
from fmpy.fmi1 import FMICallException
from fmpy.validation import validate_fmu

from plant_cases import BILINEAR, CONVERTER, CONVERTER_CASES, Case, bilinear_case, largest_error

both_plants = pytest.mark.parametrize("fmu", [CONVERTER, BILINEAR], ids=lambda path: path.stem)
STEP = 0.003


class FMU2Plant(fmi2.FMU2Slave):
    """An instance whose first input is driven, and whose log is kept.

    FMPy takes the FMI version from the start of the class name.
    """

    def __init__(self, folder):
        description = fmpy.read_model_description(folder)
        super().__init__(
            guid=description.guid,
            unzipDirectory=folder,
            modelIdentifier=description.coSimulation.modelIdentifier,
        )
        variables = description.modelVariables
        self.reference = {each.name: each.valueReference for each in variables}
        self.reals = [each.valueReference for each in variables if each.type == "Real"]
        self.driven = variables[0]
        self.log = []
        self.logging = fmi2.fmi2CallbackFunctions()
        self.logging.logger = fmi2.fmi2CallbackLoggerTYPE(
            lambda *arguments: self.log.append(arguments[-1].decode())
        )

    def set(self, name, value):
        self.setReal([self.reference[name]], [value])

    def start(self):
        self.setupExperiment(stopTime=1)
        self.enterInitializationMode()
        self.exitInitializationMode()
        return self

    def run(self, steps):
        rows = []
        for k in steps:
            self.set(self.driven.name, float(self.driven.start) + 0.05 * math.sin(k))
            self.doStep(k * STEP, STEP)
            rows.append(self.getReal(self.reals))
        return rows

    def saved_bytes(self):
        state = self.getFMUstate()
        saved = self.serializeFMUstate(state)
        self.freeFMUstate(state)
        return saved


@pytest.fixture
def instantiate(tmp_path):
    with ExitStack() as stack:

        def new_instance(fmu):
            folder = tmp_path / fmu.stem
            if not folder.exists():
                fmpy.extract(fmu, folder)
            slave = FMU2Plant(str(folder))
            slave.instantiate(callbacks=slave.logging)
            stack.callback(slave.freeInstance)
            return slave

        yield new_instance


@both_plants
def test_validates_without_findings(fmu):
    assert validate_fmu(str(fmu)) == []


@pytest.mark.parametrize("name", CONVERTER_CASES)
def test_converter_matches_reference(name):
    case = Case.read(name)
    assert largest_error(case.simulate(CONVERTER), case.expected) <= 1e-5


def test_bilinear_plant_follows_its_recurrence():
    case = bilinear_case()
    assert largest_error(case.simulate(BILINEAR), case.expected) <= 1e-12


@both_plants
def test_gcc_builds_the_same_model_from_the_declared_sources(fmu, instantiate, tmp_path):
    rebuilt = tmp_path / "rebuilt"
    fmpy.extract(fmu, rebuilt)
    sources = fmpy.read_model_description(fmu).buildConfigurations[0].sourceFileSets[0].sourceFiles
    library = rebuilt / f"binaries/linux64/{fmu.stem}.so"
    library.unlink()
    flags = ["-std=c99", "-Wall", "-Wextra", "-Werror", "-O2", "-shared", "-fPIC"]
    command = ["gcc", *flags, "-fvisibility=hidden", *sources, "-lm", "-o", library]
    subprocess.run(command, cwd=rebuilt / "sources", check=True)
    expected = instantiate(fmu).start().run(range(20))[-1]
    actual = instantiate(rebuilt).start().run(range(20))[-1]
    assert actual == pytest.approx(expected, abs=1e-7)


@both_plants
def test_exports_only_fmi_functions(fmu, instantiate):
    library = instantiate(fmu).dll._name
    listing = subprocess.check_output(["nm", "-D", "--defined-only", "-j", library], text=True)
    assert {symbol[:4] for symbol in listing.split()} == {"fmi2"}


@both_plants
def test_a_restored_state_repeats_the_run(fmu, instantiate):
    slave = instantiate(fmu).start()
    slave.run(range(7))
    state = slave.getFMUstate()
    first = slave.run(range(7, 20))
    with pytest.raises(FMICallException):
        slave.doStep(0, STEP)
    slave.setFMUstate(state)
    slave.freeFMUstate(state)
    assert slave.run(range(7, 20)) == first
    assert first[0] != first[-1]


@both_plants
def test_a_serialised_state_continues_in_another_instance(fmu, instantiate):
    original, copy = instantiate(fmu).start(), instantiate(fmu)
    original.run(range(7))
    state = copy.deSerializeFMUstate(original.saved_bytes())
    copy.setFMUstate(state)
    copy.freeFMUstate(state)
    assert copy.run(range(7, 20)) == original.run(range(7, 20))


@both_plants
def test_reset_gives_a_new_instance(fmu, instantiate):
    slave = instantiate(fmu).start()
    first = slave.run(range(10))
    slave.terminate()
    slave.reset()
    assert slave.start().run(range(10)) == first


def test_a_tuned_parameter_takes_effect(instantiate):
    slave = instantiate(CONVERTER).start()
    slave.setBoolean([slave.reference["breakerClosed"]], [False])
    slave.set("kq", 0.1)
    slave.set("Q0", 0.5)
    slave.doStep(0, 1)
    q, du = slave.getReal([slave.reference["Q_E"], slave.reference["dU"]])
    assert du == pytest.approx(0.1 * (0.5 - q), abs=1e-4)


def test_outputs_follow_start_values_during_initialization(instantiate):
    slave = instantiate(CONVERTER)
    slave.enterInitializationMode()
    for power in (0.2, 0.9):
        slave.set("P0", power)
        assert slave.getReal([slave.reference["P_E"]]) == pytest.approx([power], abs=1e-12)


def load_changed(slave, change):
    slave.deSerializeFMUstate(change(slave.saved_bytes()))


ILLEGAL_CALLS = {
    "but got it before initialization": lambda s: s.doStep(0, STEP),
    "once initialization has begun": lambda s: s.getReal([0]),
    "but got it after initialization": lambda s: s.start().enterInitializationMode(),
    "but got it after termination": lambda s: (s.start().terminate(), s.set("P0", 1)),
    "from t = 0 s, but got one from 0.5 s": lambda s: s.start().doStep(0.5, STEP),
    "positive, finite step size, but got -1": lambda s: s.start().doStep(0, -1),
    "stop time 1 s at most, but got one to 2 s": lambda s: s.start().doStep(0, 2),
    "fN is fixed once started": lambda s: s.start().set("fN", 60),
    "the model computes Q_E": lambda s: s.set("Q_E", 0),
    "finite value for P0, but got nan": lambda s: s.set("P0", math.nan),
    "Lg to be at least 1e-06, but got 0": lambda s: s.set("Lg", 0),
    "type Real, but breakerClosed is Boolean": lambda s: s.set("breakerClosed", 1),
    "type String, but Ud_ref is Real": lambda s: s.setString([0], ["1"]),
    "but got 999": lambda s: s.setReal([999], [0]),
    "expected a state, but got NULL": lambda s: s.setFMUstate(ctypes.c_void_p()),
    "bytes for a state, but got 10": lambda s: load_changed(s, lambda saved: saved[:10]),
    "checksum differs": lambda s: load_changed(s, lambda saved: saved[:-1] + b"\x01"),
    "providesDirectionalDerivative": lambda s: s.getDirectionalDerivative([5], [0], [1]),
}


@pytest.mark.parametrize("message", ILLEGAL_CALLS)
def test_an_illegal_call_is_an_error_that_says_why(message, instantiate):
    slave = instantiate(CONVERTER)
    with pytest.raises(FMICallException) as raised:
        ILLEGAL_CALLS[message](slave)
    assert raised.value.status == fmi2.fmi2Error
    assert message in slave.log[-1]


def test_another_guid_is_refused(instantiate):
    slave = instantiate(BILINEAR)
    callbacks = ctypes.byref(slave.logging)
    assert not slave.fmi2Instantiate(b"x", fmi2.fmi2CoSimulation, b"{50%}", b"", callbacks, 0, 0)
    assert slave.log == [f"fmi2Instantiate: expected the GUID {slave.guid}, but got {{50%%}}"]
