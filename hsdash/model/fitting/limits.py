"""Whether a fit was stopped by a limit of the search. What such a limit sets is no finding."""

import math

from hsdash.model.fitting.curve import HIGHEST, LOWEST, Guess
from hsdash.model.parameters import INPUTS

# A logarithm this near to a limit has reached it. The search slows down as it nears one.
AT_THE_LIMIT = 0.02


def is_fastest(guess: Guess) -> bool:
    return guess.log_gamma_r > HIGHEST.log_gamma_r - AT_THE_LIMIT


def has_no_contagion(guess: Guess) -> bool:
    """The lowest R₀ stands for 0, which is the model's own end. No fit would change much by going lower."""
    return guess.log_R0 < LOWEST.log_R0 + AT_THE_LIMIT


def is_stopped(guess: Guess) -> bool:
    """By the highest R₀, or by either limit of gamma_r or of the seed, or by the most hate from outside."""
    return (
        guess.log_R0 > HIGHEST.log_R0 - AT_THE_LIMIT
        or is_fastest(guess)
        or guess.log_gamma_r < LOWEST.log_gamma_r + AT_THE_LIMIT
        or not LOWEST.log_seed + AT_THE_LIMIT < guess.log_seed < HIGHEST.log_seed - AT_THE_LIMIT
        or guess.background > INPUTS["background"].high * math.exp(-AT_THE_LIMIT)
    )
