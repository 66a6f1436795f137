"""A controller, called once per sample."""

from dataclasses import dataclass
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike

from rokdeepc import _jvm
from rokdeepc._jvm import Array, translated


@dataclass(frozen=True)
class Plan:
    """What the latest solve plans, with a row for each sample of the horizon."""

    inputs: Array
    outputs: Array


class Controller:
    """From `Design.controller`. Values are in the plant's units. It is for one thread."""

    def __init__(self, java: Any) -> None:
        self._java, self._step, self._doubles = java, java.step, jpype.JDouble[:]

    def step(self, measured: ArrayLike, reference: ArrayLike) -> Array:
        """The inputs to hold through the coming sample.

        `measured` has the outputs, and then any measured disturbances. `reference` has a value for
        each output, or a row of them for each sample ahead, of which the last is held.
        """
        seen, wanted = np.asarray(measured, np.float64), np.asarray(reference, np.float64)
        # This is the hot path, where even a context manager would count.
        try:
            readings = self._doubles(seen.ravel())
            if wanted.ndim < 2:
                return np.array(memoryview(self._step(readings, self._doubles(wanted.ravel()))))
            inputs = _jvm.vector(np.zeros(self._java.inputCount()))
            self._step(readings, _jvm.rows(wanted), inputs)
            return np.array(inputs)
        except jpype.JException as error:
            raise translated(error) from None

    @property
    def plan(self) -> Plan | None:
        """None before the first step, for a PID, and after a step that needed no solve."""
        solution = self._java.lastPlan().orElse(None)
        return solution and Plan(np.array(solution.inputs()), np.array(solution.outputs()))

    @property
    def status(self) -> str | None:
        """How the latest solve ended, such as "optimal"; None where there was none."""
        solution = self._java.lastPlan().orElse(None)
        return None if solution is None else str(solution.status().label())

    @property
    def estimates(self) -> dict[str, float]:
        """What it has learned of the plant while running."""
        return {str(name): float(value) for name, value in self._java.estimates().items()}

    def applied(self, inputs: ArrayLike) -> None:
        """Says what the plant really receives, where that is not what `step` returned."""
        with _jvm.errors():
            self._java.applied(_jvm.vector(inputs))

    def manual(self, on: bool) -> None:
        """In manual mode a step follows the applied inputs, so that control resumes smoothly."""
        self._java.manual(bool(on))

    def adapt(self, on: bool) -> None:
        """Freezes learning, or lets it go on."""
        self._java.adapt(bool(on))
