"""Plants that are Python objects."""

from collections.abc import Callable
from numbers import Real
from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike

from rokdeepc import _jvm
from rokdeepc._jvm import Array


class Plant(Protocol):
    """Both calls return the outputs, followed by any measured disturbances."""

    def reset(self) -> ArrayLike:
        """Goes back to the start, which should be the same each time."""

    def step(self, u: Array, /) -> ArrayLike:
        """Holds the inputs for one sample. An output that is NaN ends the experiment."""


class GymnasiumPlant:
    """An environment with continuous actions as a plant. Its rewards and time limit play no part.

    `outputs` makes the plant's outputs from an observation, and takes all of it by default.
    """

    def __init__(
        self, env: Any, outputs: Callable[[Any], ArrayLike] = np.ravel, seed: int = 0
    ) -> None:
        if not np.issubdtype(env.action_space.dtype, np.floating):
            raise ValueError(f"the actions are {env.action_space}. Give a Box of real numbers.")
        self._env, self._outputs, self._seed = env, outputs, seed

    def reset(self) -> ArrayLike:
        return self._outputs(self._env.reset(seed=self._seed)[0])

    def step(self, u: Array, /) -> ArrayLike:
        space = self._env.action_space
        observation, _, terminated, *_ = self._env.step(u.astype(space.dtype).reshape(space.shape))
        outputs = self._outputs(observation)
        return np.full(np.shape(outputs), np.nan) if terminated else outputs


class PlantCalls:
    """Java's PlantObject. It keeps the plant's own exception, and from then on leaves it alone."""

    def __init__(self, plant: Plant) -> None:
        if not all(callable(getattr(plant, call, None)) for call in ("reset", "step")):
            raise ValueError(f"the plant is {plant!r}. Give an object with reset() and step(u).")
        self._plant = plant
        self.error: BaseException | None = None

    def name(self) -> str:
        return type(self._plant).__name__

    def reset(self) -> Any:
        return self._outputs("reset")

    def step(self, inputs: Any) -> Any:
        return self._outputs("step", np.array(inputs))

    def has(self, attribute: Any) -> bool:
        return isinstance(getattr(self._plant, str(attribute), None), Real | np.bool_)

    def get(self, attribute: Any) -> float:
        return float(getattr(self._plant, str(attribute)))

    def set(self, attribute: Any, value: float) -> None:
        old = getattr(self._plant, str(attribute))
        whole = isinstance(old, int) and value == int(value)
        setattr(self._plant, str(attribute), type(old)(value) if whole else float(value))

    def _outputs(self, call: str, *arguments: Array) -> Any:
        if self.error is None:
            try:
                outputs = getattr(self._plant, call)(*arguments)
                return _jvm.vector(_numbers(call, outputs))
            except BaseException as error:
                self.error = error
        raise _jvm.find_class("bridge.Study").cancellation()


def _numbers(call: str, outputs: Any) -> Array:
    try:
        return np.asarray(() if outputs is None else outputs, np.float64)
    except (TypeError, ValueError):
        raise ValueError(
            f"the plant's {call} returned {outputs!r}. Return the outputs alone, as numbers."
            " For an environment, use rokdeepc.GymnasiumPlant."
        ) from None
