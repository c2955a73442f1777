"""The paper's own numerical method: one integration for each γ on a grid, then a search over a grid of τ."""

import numpy as np

from hsdash.model import lsoda
from hsdash.model.game import cost_parts, profit
from hsdash.model.integrate import starting_state
from hsdash.model.parameters import Parameters
from hsdash.model.state import Array, by_group

# The paper does not state its grids. These give its printed digits.
GAMMAS, TAXES = np.linspace(0, 2.5, 100), np.linspace(0, 1, 50)
TOLERANCE = lsoda.Tolerance(1e-7)


def grid_search(p: Parameters) -> dict[str, float]:
    """The paper's seven headline figures, by its method."""
    sigma0, delta, gamma_r, gamma_1, theta, xi = p.sigma0, p.delta, p.gamma_r, p.gamma_1, p.theta, p.xi

    def final_state(beta: float) -> Array:
        # Written out as printed, so that this check shares no equation with the solver that it checks.
        def rates(y: Array, _day: float) -> list[float]:
            S, V, I, R, H = y
            return [
                -beta * S * I - sigma0 * S + delta * R + xi * H,
                sigma0 * S - beta * V * I - delta * V,
                beta * I * (S + V) - gamma_r * I,
                gamma_r * I + gamma_1 * V * I - delta * R,
                theta * I - xi * H,
            ]

        return lsoda.solve(rates, starting_state(p), [0, p.horizon], TOLERANCE)[-1]

    ends = np.array([final_state(beta) for beta in p.beta(GAMMAS)])
    last_day = by_group(ends)
    I, H = last_day.I, last_day.H
    choice = profit(p, TAXES[:, None], GAMMAS, I).argmax(axis=1)
    best = int(np.argmin(cost_parts(p, TAXES, GAMMAS[choice], I[choice], H[choice]).J))
    free, taxed = choice[0], choice[best]
    found = {"γ₀": GAMMAS[free], "I₀": I[free], "H₀": H[free], "τ*": TAXES[best]}
    found |= {"γ*": GAMMAS[taxed], "I*": I[taxed], "H*": H[taxed]}
    return {name: float(value) for name, value in found.items()}
