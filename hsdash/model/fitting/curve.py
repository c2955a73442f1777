"""The path of `conserving` at a constant amplification, held against a series.

A residual is half of a Poisson deviance residual. That is close to a gap between square roots, which evens
out the noise of counts, and unlike that gap it is not biased where counts are low.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from scipy.special import kl_div

from hsdash.model import beyond
from hsdash.model.beyond_path import extended_path
from hsdash.model.lsoda import Tolerance
from hsdash.model.parameters import INPUTS, REAL_RATES, Parameters, Span
from hsdash.model.state import TINY, Array, State

Rate = Literal["R0", "gamma_r"]
RATES: tuple[Rate, ...] = ("R0", "gamma_r")
# An index has five unknowns, and the fewest points leave it three degrees of freedom.
LEAST_POINTS = 8
# The box that is searched. It holds the rates of hate and of infections alike.
R0_SPAN, SEEDS = Span(0.01, 30), Span(1e-10, 1.0)
# Someone must be left to win over.
MOST_AT_START = 0.99
# Tight enough for finite differences of the path.
TOLERANCE = Tolerance(1e-8, State(S=1e-9, V=1e-9, I=1e-7, R=1e-9, H=1e-9))
# Days are rounded, since LSODA refuses a step that is lost in rounding.
DAY_DECIMALS = 6
# Starting shares are rounded, so that scenarios which differ only in I0 hold the same rates.
SHARE_DECIMALS = 12
# A level below this share of the peak is as good as 0, and its powers could overflow.
LEAST_LEVEL = 1e-9
# For each point of a path that cannot be followed, which must fit worse than none at all.
FAILED_RESIDUAL = 100.0


class Guess(NamedTuple):
    """The four unknowns, in the form that is searched.

    `seed` is all the hate that there is without contagion. The share `outside` of it is kept up from outside,
    and the rest is there on the first day. Either part can then reach 0, which a logarithm of its own cannot.
    """

    log_R0: float
    log_gamma_r: float
    log_seed: float
    outside: float

    @classmethod
    def of(cls, R0: float, gamma_r: float, seed: float, outside: float) -> "Guess":
        """From plain values, each held to its range."""
        unbounded = [math.log(R0), math.log(gamma_r), math.log(max(seed, SEEDS.low)), outside]
        return cls(*np.clip(unbounded, LOWEST, HIGHEST).tolist())

    def log_of(self, rate: Rate) -> float:
        return self.log_R0 if rate == "R0" else self.log_gamma_r

    def rate(self, rate: Rate) -> float:
        return math.exp(self.log_of(rate))

    @property
    def start(self) -> float:
        """I on the first day."""
        return min((1 - self.outside) * math.exp(self.log_seed), MOST_AT_START)

    @property
    def background(self) -> float:
        return min(self.outside * math.exp(self.log_seed + self.log_gamma_r), INPUTS["background"].high)


LOWEST = Guess(math.log(R0_SPAN.low), math.log(REAL_RATES.low), math.log(SEEDS.low), 0.0)
HIGHEST = Guess(math.log(R0_SPAN.high), math.log(REAL_RATES.high), math.log(SEEDS.high), 1.0)


def held_rates(p: Parameters) -> Parameters:
    """The inputs that a fit takes as given, with the rest at their defaults.

    Both platforms amplify alike, so that a rival has its stated share whatever the economics.
    """
    others = p.S0 + p.V0 + p.R0_share + p.H0
    shares = {
        name: round(p.value(name) / others, SHARE_DECIMALS) if others else 0.0
        for name in ("V0", "R0_share", "H0")
    }
    unused = {
        name: INPUTS[name].usual for name in ("beta0", "gamma_r", "phi", "gamma_max", "horizon", "mobility")
    }
    return replace(p.without_today().epidemic(), **shares, **unused, I0=0.0, background=0.0, rival_gamma=0.0)


@dataclass(frozen=True, eq=False)
class Problem:
    """`days` start at 0 and rise. `values` are shares of people or, for an index, any multiple of them.

    `p` comes from `held_rates`.
    """

    p: Parameters
    days: Array
    values: Array
    is_index: bool

    @cached_property
    def peak(self) -> float:
        return float(self.values.max()) or 1.0

    @cached_property
    def least_level(self) -> float:
        """The least value above 0, over the peak. For counts it is one, and noise shrinks no further."""
        return max(float(self.values[self.values > 0].min(initial=self.peak)) / self.peak, LEAST_LEVEL)

    @cached_property
    def _contagion_for_R0_1(self) -> float:
        """As a multiple of gamma_r. It is 1 in the paper's model."""
        return 1 / beyond.R0(replace(self.p, beta0=1.0, gamma_r=1.0), 0.0)

    @property
    def unknowns(self) -> int:
        return len(Guess._fields) + self.is_index

    @property
    def degrees_of_freedom(self) -> int:
        return len(self.days) - self.unknowns

    def level_R0(self, guess: Guess) -> float:
        """The R₀ at which contagion just holds hate level on the first day, when not all are open to it."""
        p = self.p
        open_at_rest = 1 - p.protection * p.sigma0 / (p.delta + p.sigma0)
        open_at_first = (1 - guess.start) * (p.S0 + (1 - p.protection) * p.V0)
        return open_at_rest / open_at_first if open_at_first else math.inf

    def prevalence(self, guess: Guess, days: Array) -> Array:
        """NaN if the path cannot be followed."""
        gamma_r, rest = guess.rate("gamma_r"), 1 - guess.start
        beta0 = guess.rate("R0") * gamma_r * self._contagion_for_R0_1
        p = replace(self.p, beta0=beta0, gamma_r=gamma_r, background=guess.background)
        start = State(S=rest * p.S0, V=rest * p.V0, I=guess.start, R=rest * p.R0_share, H=rest * p.H0)
        try:
            return extended_path(p, 0.0, start, days.round(DAY_DECIMALS), TOLERANCE).I
        except ArithmeticError:
            return np.full(len(days), np.nan)

    def scale(self, prevalence: Array) -> float:
        """What turns I into the series' own unit. For an index, the Poisson estimate: Σy / ΣI."""
        if not self.is_index:
            return 1.0
        return float(self.values.sum() / prevalence.sum()) if prevalence.any() else 0.0

    def residuals_from(self, expected: Array) -> Array:
        """sign(y − μ)·√((y·ln(y/μ) − y + μ)/2), with both over the peak, so that the unit matters nowhere."""
        seen, due = self.values / self.peak, np.maximum(expected / self.peak, TINY)
        return np.sign(seen - due) * np.sqrt(np.maximum(kl_div(seen, due), 0) / 2)

    def expected(self, guess: Guess) -> Array:
        """The curve at each point, in the series' own unit."""
        prevalence = self.prevalence(guess, self.days)
        return self.scale(prevalence) * prevalence

    def residuals(self, guess: Guess) -> Array:
        return np.nan_to_num(self.residuals_from(self.expected(guess)), nan=FAILED_RESIDUAL)
