"""The Dormand–Prince 8(5,3) Runge–Kutta method, as in SciPy's `DOP853`, with fewer NumPy calls a step."""

import math

import numpy as np
from scipy.integrate import DOP853

from hsdash.model.rates import Rates
from hsdash.model.state import Array

# SciPy's own limits on how a step's size may change.
SAFETY, LEAST_FACTOR, MOST_FACTOR = 0.9, 0.2, 10.0
# Its weight for the third-order error beside the fifth-order one, and its least step, in floats past the day.
THIRD_ORDER_WEIGHT, LEAST_STEP_ULPS = 0.01, 10


class LeanDOP853(DOP853):
    """The same steps, for rates that do not depend on the day, in a forward direction.

    On a sweep's short arrays SciPy spends as long combining stages as computing them. Here the state and the
    stages share one array, so that each stage's input is a single product.
    """

    t: float
    y: Array
    f: Array
    h_abs: float

    def __init__(self, rates: Rates, first: float, y: Array, last: float, rtol: float, atol: float) -> None:
        super().__init__(rates, first, y, last, rtol=rtol, atol=atol)
        self._rates = rates
        self._stack = np.empty((1 + len(self.K_extended), len(y)))
        self.K_extended: Array = self._stack[1:]
        self.K = self.K_extended[: self.n_stages + 1]
        self._tableau = np.vstack([self.A[1:], self.B])
        self._weights = np.ones((self.n_stages, 1 + self.n_stages))
        self._stages = [
            (weights[: stage + 1], self._stack[: stage + 1], self.K[stage].reshape(rates.state.shape))
            for stage, weights in enumerate(self._weights, 1)
        ]
        self._error_weights = np.array([self.E5, self.E3])

    def _attempt(self, size: float) -> tuple[Array, float]:
        """The state after a step of this size, and its error as a share of what is allowed."""
        np.multiply(self._tableau, size, out=self._weights[:, 1:])
        state, write = self._rates.state.ravel(), self._rates.write
        for weights, known, stage in self._stages:
            weights.dot(known, state)
            write(stage)
        y = state.copy()
        scale = self.atol + np.maximum(np.abs(self.y), np.abs(y)) * self.rtol
        errors = self._error_weights.dot(self.K) / scale
        fifth, third = np.vecdot(errors, errors).tolist()
        return y, size * fifth / math.sqrt((fifth + THIRD_ORDER_WEIGHT * third) * len(y)) if fifth else 0.0

    def _step_impl(self) -> tuple[bool, str | None]:
        self._stack[0], self.K[0] = self.y, self.f
        least = LEAST_STEP_ULPS * math.ulp(self.t)
        size, most_factor = max(self.h_abs, least), MOST_FACTOR
        while size >= least:
            end = min(self.t + size, self.t_bound)
            size = end - self.t
            y, error = self._attempt(size)
            factor = SAFETY * error**self.error_exponent if error else MOST_FACTOR
            if error < 1:
                self.y_old, self.h_previous = self.y, size
                self.t, self.y, self.f = end, y, self.K[-1].copy()
                self.h_abs = size * min(most_factor, factor)
                return True, None
            # An error that is not finite also gives the least factor.
            size, most_factor = size * max(LEAST_FACTOR, factor), 1.0
        return False, self.TOO_SMALL_STEP
