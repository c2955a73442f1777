"""The rates of many epidemics at once, for the steppers. The spreaders are carried as log(I/I0)."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from types import SimpleNamespace
from typing import cast

import numpy as np

from hsdash.model.equations import TERMS, Equations, published_matrix, rates_of
from hsdash.model.parameters import Parameters, Reading
from hsdash.model.state import GROUPS, LOGGED, Array, Indices

# A trial step can overshoot log I wildly. The cap keeps exp finite, and the step is then rejected.
LOG_CAP = 200.0


class Rates(ABC):
    """`state` has a row for each group and a column for each member. A stepper can write straight into it."""

    def __init__(self, state: Array, log_start: Array) -> None:
        self.state, self._log_growth, self._log_start = state, state[LOGGED], log_start
        self._most_growth = LOG_CAP - log_start

    @abstractmethod
    def write(self, out: Array) -> None:
        """Put the rates at `state` in `out`. They are not finite if log I has overshot."""

    def __call__(self, _day: float, y: Array) -> Array:
        """The form that SciPy takes, flat and always finite."""
        self.state.ravel()[:] = y
        np.minimum(self._log_growth, self._most_growth, out=self._log_growth)
        self.write(out := np.empty_like(self.state))
        return out.ravel()


class ManyRates(Rates):
    """Either reading. Each member is one of the `epidemics`, by its `owner`, at a β of its own."""

    def __init__(
        self, reading: Reading, epidemics: Sequence[Parameters], owner: Indices, beta: Array, log_start: Array
    ) -> None:
        super().__init__(np.empty((len(GROUPS), len(beta))), log_start)
        values = [p.values() for p in epidemics]
        columns = {name: np.array([each[name] for each in values])[owner] for name in values[0]}
        self._p = cast(Parameters, SimpleNamespace(**columns))  # the equations take arrays as they do floats
        self._equations: Equations[Array] = rates_of(reading)
        self._beta = beta

    def write(self, out: Array) -> None:
        levels = list(self.state)
        levels[LOGGED] = np.exp(self._log_growth + self._log_start)
        np.concatenate(self._equations(self._p, self._beta, levels), out=out.ravel())


class LoneSweepRates(Rates):
    """The `published` rates of one epidemic at each β.

    This is what a slider waits for. Its arrays are so short that the number of NumPy calls sets the pace.
    """

    def __init__(self, p: Parameters, beta: Array, log_start: Array) -> None:
        terms = np.ones((len(TERMS), len(beta)))
        super().__init__(terms[: len(GROUPS)], log_start)
        row = dict(zip(TERMS, terms, strict=True))
        self._products = [
            (beta, row["S"], row["βS"]),
            (beta, row["V"], row["βV"]),
            (row["I"], row["V"], row["VI"]),
            (row["I"], row["βS"], row["βSI"]),
            (row["I"], row["βV"], row["βVI"]),
        ]
        self._terms, self._I, self._matrix = terms, row["I"], published_matrix(p)

    def write(self, out: Array) -> None:
        np.exp(np.add(self._log_growth, self._log_start, self._I), self._I)
        for one, other, product in self._products:
            np.multiply(one, other, product)
        self._matrix.dot(self._terms, out)
