"""The recorded solves of a scenario, with the paper's settings, as every peer gets them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

# Takes the past window and the reference, and returns the first input.
Solve = Callable[[Array, float], float]

OUTPUT_WEIGHT = 1000.0
RATE_WEIGHT = 100.0
SIGMA2 = 0.2
GAMMA = 0.01
LAMBDA_K = 1e8
LAMBDA_G = 1.0
LAMBDA_Y = 1e5


@dataclass(frozen=True)
class Workload:
    """One input and one output. X is col(U_P, Y_P, U_F), and Y is Y_F."""

    X: Array
    Y: Array
    pasts: Array
    references: Array
    centres: Array

    @property
    def horizon(self) -> int:
        return len(self.Y)

    @property
    def window(self) -> int:
        return (len(self.X) - self.horizon) // 2

    @cached_property
    def input_cost(self) -> Array:
        """R in l(u) = u'Ru."""
        difference = np.diff(np.eye(self.horizon), axis=0)
        return np.eye(self.horizon) + RATE_WEIGHT * difference.T @ difference

    @cached_property
    def spectrum(self) -> tuple[Array, Array]:
        """The eigenvalues and eigenvectors of K + gamma I, for the Gaussian kernel."""
        squares = (self.X**2).sum(axis=0)
        distances = squares[:, None] + squares[None, :] - 2 * self.X.T @ self.X
        values, vectors = np.linalg.eigh(np.exp(-distances / (2 * SIGMA2)))
        return np.maximum(values, 0) + GAMMA, vectors

    @cached_property
    def reduced(self) -> tuple[Array, Array, Array]:
        """B, Q and W of the cost with g eliminated: l(u) + |Bk - r|^2_Q + k'Wk."""
        v, vectors = self.spectrum
        p = 1 / (LAMBDA_G + LAMBDA_K * v**2)
        rotated = self.Y @ vectors
        tracking = np.linalg.inv(np.eye(self.horizon) / OUTPUT_WEIGHT + (rotated * p) @ rotated.T)
        B = (rotated * (LAMBDA_K * p * v)) @ vectors.T
        return B, tracking.astype(np.float64), (vectors * (LAMBDA_G * LAMBDA_K * p)) @ vectors.T

    def past_exponent(self, past: Array) -> Array:
        offsets = self.X[: len(past)] - past[:, None]
        return np.asarray(-(offsets**2).sum(axis=0) / (2 * SIGMA2))

    def sections(self, past_exponent: Array, u: Array) -> tuple[Array, Array]:
        """The kernel vector k, and its Jacobian with one row per input."""
        offsets = self.X[-self.horizon :] - u[:, None]
        k = np.exp(past_exponent - (offsets**2).sum(axis=0) / (2 * SIGMA2))
        return k, offsets * (k / SIGMA2)


def shifted(plan: Array) -> Array:
    """The warm start for the next sample."""
    return np.append(plan[1:], plan[-1])
