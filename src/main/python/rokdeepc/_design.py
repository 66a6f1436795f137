"""A trained controller as a value."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from rokdeepc import _jvm
from rokdeepc._controller import Controller
from rokdeepc._jvm import Array, File, warn


@dataclass(frozen=True)
class StateSpace:
    """A sampled model of the deviations from `inputs` and `outputs`: `control.ss(*model)`."""

    A: Array
    B: Array
    C: Array
    D: Array
    dt: float
    inputs: Array
    outputs: Array

    def __iter__(self) -> Iterator[Array | float]:
        return iter((self.A, self.B, self.C, self.D, self.dt))


class Design:
    """From `design` or `load`. It never changes."""

    def __init__(self, java: Any) -> None:
        self._java = java
        settings = java.settings()
        self.inputs = [str(signal.name()) for signal in settings.inputs()]
        self.outputs = [str(signal.name()) for signal in settings.outputs()]
        self.disturbances = [str(signal.name()) for signal in settings.disturbances()]
        self.sample_time = float(java.connection().sampleTimeSeconds())
        self.warnings = [str(warning) for warning in java.warnings()]

    def __repr__(self) -> str:
        return f"<Design: {self._java.label()}, from {self.inputs} to {self.outputs}>"

    def controller(self) -> Controller:
        """A new one, which has not been stepped yet."""
        with _jvm.errors():
            return Controller(self._java.controller())

    def save(self, path: File) -> None:
        with _jvm.errors():
            self._java.save(_jvm.path(path))

    def export(
        self,
        path: File,
        *,
        fmi_version: Literal[2, 3] = 2,
        precision: Literal["double", "single"] = "double",
    ) -> None:
        """Writes the controller as an FMU with C sources."""
        if fmi_version not in (2, 3):
            raise ValueError(f"fmi_version is {fmi_version!r}. Give 2 or 3.")
        if precision not in ("double", "single"):
            raise ValueError(f"precision is {precision!r}. Give double or single.")
        with _jvm.errors():
            own = self._java.settings()
            solver = own.solver().withSinglePrecision(precision == "single")
            block = _jvm.find_class("export.ControllerBlock").of(
                self._java.with_(own.toBuilder().solver(solver).build()),
                _jvm.find_class("fmi.FmiVersion").valueOf(f"FMI_{fmi_version}"),
            )
            block.write(_jvm.path(path))
        warn(block.warnings())

    def predict(
        self, past_inputs: ArrayLike, past_outputs: ArrayLike, future_inputs: ArrayLike
    ) -> Array:
        """The outputs at the end of each future sample.

        Each array has a row for each sample, the oldest first. A row of past outputs is from the
        end of its sample, and a row of inputs goes on with any measured disturbances.
        """
        causes = len(self.inputs) + len(self.disturbances)
        past = _jvm.rows(past_inputs, causes), _jvm.rows(past_outputs, len(self.outputs))
        with _jvm.errors():
            return np.array(self._java.predictor().predict(*past, _jvm.rows(future_inputs, causes)))

    def linearise(self, *, inputs: ArrayLike = (), outputs: ArrayLike = ()) -> StateSpace:
        """The learned model about a working point.

        What is not given follows from the steady state that is nearest to the data's mean.
        """
        with _jvm.errors():
            linear = _jvm.find_class("design.LinearModel")
            model = linear.of(self._java, _jvm.vector(inputs), _jvm.vector(outputs))
        A, B, C = np.array(model.A()), np.array(model.B()), np.array(model.C())
        D = np.zeros((len(self.outputs), len(self.inputs)))
        point = np.array(model.inputs()), np.array(model.outputs())
        return StateSpace(A, B, C, D, self.sample_time, *point)


def load(path: File) -> Design:
    """Reads a design that `Design.save` or a run wrote."""
    with _jvm.errors():
        return Design(_jvm.find_class("design.Design").load(_jvm.path(path)))
