"""The paper's claims beside what its equations give. Only `claim` and `paper` are quoted."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Literal

import numpy as np

from hsdash.model import equations
from hsdash.model.game import Game
from hsdash.model.integrate import trajectory
from hsdash.model.paper_method import grid_search
from hsdash.model.parameters import Parameters
from hsdash.model.state import Array, State, row_of, total
from hsdash.model.tipping import most_endemic_states
from hsdash.scenario.presets import preset
from hsdash.scenario.scenario import Scenario
from hsdash.solver.sensitivity import PAPER_PANELS, Step, vary
from hsdash.solver.solution import game_of
from hsdash.solver.tipping import tipping_of
from hsdash.words.numbers import number

CITATION = (
    "N. Solferino, “Platform-Driven Hate Speech: An Epidemiological Model with Optimal Taxation”, "
    "arXiv:2606.08294v1."
)
CONSTANT = "with a constant population"
PRINTED = {
    "γ₀": "0.429",
    "I₀": "0.0786",
    "H₀": "0.0153",
    "τ*": "0.122",
    "γ*": "0.0",
    "I*": "0.0038",
    "H*": "0.0010",
}
TABLE_1, FITTED, CONSERVING = Scenario(), preset("paper-reported"), Scenario("conserving")


@dataclass(frozen=True)
class Verdict:
    status: Literal["holds", "qualified", "not_reproduced"]
    text: str


@dataclass(frozen=True)
class Check:
    """`scenario` shows the finding on `page`. `values` holds the numbers behind `ours`."""

    name: str
    claim: str
    paper: str
    ours: str
    verdict: Verdict
    values: dict[str, float]
    scenario: Scenario = TABLE_1
    page: str = ""


def verdict(as_stated: object, with_condition: object = False, condition: str = "") -> Verdict:
    if as_stated:
        return Verdict("holds", "Holds")
    return (
        Verdict("qualified", f"Holds only {condition}")
        if with_condition
        else Verdict("not_reproduced", "Not reproduced")
    )


def _game(scenario: Scenario) -> Game:
    game = game_of(scenario)
    assert game is not None  # none of the paper's scenarios breaks down
    return game


@cache
def _searched(p: Parameters) -> dict[str, float]:
    return grid_search(p)


def _paths(scenario: Scenario = FITTED) -> tuple[State[Array], State[Array]]:
    """Untaxed and taxed, at the paper's two amplifications, ten rows a day up to day 500."""
    days, found = np.arange(5001) / 10, _searched(FITTED.parameters)
    free, taxed = (trajectory(scenario.model, scenario.parameters, found[key], days) for key in ("γ₀", "γ*"))
    return free, taxed


def _as_printed(found: dict[str, float]) -> dict[str, str]:
    return {name: f"{value:.{len(PRINTED[name]) - 2}f}" for name, value in found.items()}


def _matches(found: dict[str, float]) -> bool:
    return _as_printed(found).items() <= PRINTED.items()


def _listed(texts: dict[str, str]) -> str:
    return ", ".join(f"{name} = {text}" for name, text in texts.items())


def _population() -> Check:
    free, taxed = (total(path)[3000] for path in _paths())
    held = max(np.abs(total(path) - 1).max() for path in _paths(CONSERVING))
    ours = (
        f"As printed, {free:.2f} untaxed and {taxed:.2f} taxed on day 300. "
        f"With S′ set to minus the other rates, {1 + held:.2f} throughout."
    )
    result = verdict(max(abs(free - 1), abs(taxed - 1)) < 0.005, held < 0.005, CONSTANT)
    return Check(
        "population", "The five groups sum to 1", "1", ours, result, {"untaxed": free, "taxed": taxed}, FITTED
    )


def _threshold() -> Check:
    p = TABLE_1.parameters
    state = State(*map(float, equations.rest_state(p, p.beta0, 0.0)))
    printed = State(*equations.published(p, p.beta0, state)).S
    conserved = State(*equations.conserving(p, p.beta0, state)).S
    R0, days = np.array([0.9, 1.1, 2.0]), np.array([0, 2e4])
    ends = [trajectory("conserving", Parameters(beta0=x * p.gamma_r), 0, days).I[-1] for x in R0]
    settles = np.allclose(ends, equations.steady_prevalence(p, R0 * p.gamma_r), atol=1e-7)
    ours = (
        f"As printed, S′ = {number(printed)} there. With a constant population S′ = {abs(conserved):.0f}, "
        f"and hate settles at {ends[0]:.4f} for R₀ = 0.9 and {ends[1]:.4f} for R₀ = 1.1."
    )
    claim = "The hate-free state is at rest, and R₀ = 1 is its threshold (Propositions 1 to 3)"
    result = verdict(abs(printed) < 1e-12, abs(conserved) < 1e-12 and settles, CONSTANT)
    values = {"published": printed, "conserving": conserved}
    return Check("threshold", claim, "S′ = 0", ours, result, values, CONSERVING.changed({"beta0": 0.135}))


def _prevalences() -> Check:
    free, taxed = _paths()
    by_day = {
        day: {
            "I₀": free.I[day * 10],
            "H₀": free.H[day * 10],
            "I*": taxed.I[day * 10],
            "H*": taxed.H[day * 10],
        }
        for day in (300, 100, 500)
    }
    ours = " ".join(f"Day {day}: {', '.join(_as_printed(found).values())}." for day, found in by_day.items())
    ours += " These are shares of the starting population."
    result = verdict(all(map(_matches, by_day.values())), _matches(by_day[300]), "on day 300")
    paper = ", ".join(PRINTED[name] for name in by_day[300])
    claim = "Steady-state spreaders and victims, untaxed and then taxed"
    return Check("prevalences", claim, paper, ours, result, by_day[300], FITTED)


def _grid_search() -> Check:
    fitted, stated = _searched(FITTED.parameters), _searched(TABLE_1.parameters)
    stated_pair = _listed(_as_printed({name: stated[name] for name in ("γ₀", "τ*")}))
    ours = f"With b = 0.37, a fit: {_listed(_as_printed(fitted))}. With Table 1’s b = 0.2: {stated_pair}."
    claim = "The seven headline figures, by the paper’s grid search"
    return Check(
        "grid_search",
        claim,
        _listed(PRINTED),
        ours,
        verdict(_matches(stated), _matches(fitted), "with b = 0.37"),
        fitted,
        FITTED,
    )


def _untaxed_state() -> Check:
    last = row_of(_paths()[0], 3000)
    S, V = last.S, last.V
    R0 = FITTED.parameters.R0(_searched(FITTED.parameters)["γ₀"])
    result = verdict(np.allclose([R0, V, S], [2.5, 0.73, 0.11], rtol=0.05))
    ours = f"R₀ = {R0:.2f}, V = {V:.2f}, S = {S:.2f} on day 300, at the paper’s γ₀."
    paper = "R₀ ≈ 2.5, V ≈ 0.73, S ≈ 0.11"
    return Check(
        "untaxed_state", "The untaxed state", paper, ours, result, {"R0": R0, "V": V, "S": S}, FITTED
    )


def _first_order_condition() -> Check:
    def residuals(scenario: Scenario) -> tuple[float, float]:
        game = _game(scenario)
        p, free = game.p, game.untaxed
        slope = float(np.diff(game.response.at(free.gamma + np.array([-0.005, 0.005])).I)[0]) / 0.01
        printed = p.a * free.I + p.a * free.gamma * slope - p.b * free.gamma
        return printed, printed + p.a * p.P0 * slope

    printed, complete = residuals(TABLE_1)
    without_baseline = residuals(TABLE_1.changed({"P0": 0}))[0]
    ours = (
        f"{number(printed)} at the most profitable γ. It is {abs(complete):.4f} once the term a·P₀·dI/dγ is "
        f"added, and {abs(without_baseline):.4f} as printed if P₀ = 0."
    )
    result, values = (
        verdict(abs(printed) < 1e-4, abs(without_baseline) < 1e-4, "if P₀ = 0"),
        {"printed": printed, "complete": complete},
    )
    paper = "a·I + a·γ·dI/dγ − b·γ − τ = 0"
    return Check("first_order", "The platform’s first-order condition", paper, ours, result, values)


def _smoothness() -> Check:
    def shape(scenario: Scenario) -> tuple[bool, str]:
        game = _game(scenario)
        turns = np.count_nonzero(np.diff(np.diff(game.cost(np.linspace(0, 2 * game.ending_tax, 200))) < 0))
        if not game.jumps:
            return turns == 1, f"no jump, and J turns {'once' if turns == 1 else f'{turns} times'}"
        jump = game.jumps[0]
        costs = game.cost(np.array([np.nextafter(jump.tau, 0), jump.tau]))
        return False, (
            f"at τ = {jump.tau:.3f}, γ jumps from {jump.before:.3f} to {jump.after:g} "
            f"and J from {costs[0]:.2f} to {costs[1]:.2f}"
        )

    (printed, how), (conserved, how_else) = shape(TABLE_1), shape(CONSERVING)
    ours = f"As printed: {how}. With a constant population: {how_else}."
    values: dict[str, float] = {s.model: len(_game(s).jumps) for s in (TABLE_1, CONSERVING)}
    claim = "γ(τ) falls steadily, and J is U-shaped"
    return Check("smoothness", claim, "No jump", ours, verdict(printed, conserved, CONSTANT), values)


def _bistability() -> Check:
    p = TABLE_1.parameters
    needed = equations.sustaining_R0(p, np.linspace(0, 1 / equations.followers(p), 2000)[:-1])
    fixed = max(np.count_nonzero(np.diff(needed > R0)) for R0 in p.R0(np.linspace(0, p.gamma_max, 100)))
    at_table_1 = most_endemic_states(p)
    trap = sum(rest.I > 0 for rest in tipping_of(preset("tipping")).equilibria)
    ours = (
        f"At most {fixed} at a fixed γ, as Proposition 2 also says. With our reactive platform, "
        f"{at_table_1} at Table 1 and {trap} in the preset “The trap”."
    )
    values: dict[str, float] = {"fixed": int(fixed), "reactive_table_1": at_table_1, "reactive_tipping": trap}
    claim, result = (
        "Three endemic equilibria (Proposition 4)",
        verdict(fixed == 3, trap == 3, "with our reactive platform"),
    )
    return Check(
        "bistability", claim, "3, once γ is large", ours, result, values, preset("tipping"), "tipping"
    )


def _positive_tax() -> Check:
    idle = preset("dies-out")
    taxes = {"table_1": _game(TABLE_1).optimal_tax, "dies_out": _game(idle).optimal_tax}
    ours = (
        f"{taxes['table_1']:.3f} at Table 1, but {taxes['dies_out']:g} with β₀ = 0.1, where the untaxed "
        f"platform picks γ = {_game(idle).untaxed.gamma:g}. The proof does assume that it amplifies."
    )
    result = verdict(min(taxes.values()) > 0, taxes["table_1"] > 0, "if the untaxed platform amplifies")
    return Check(
        "positive_tax", "The optimal tax is positive (Proposition 5)", "τ* > 0", ours, result, taxes, idle
    )


def _peak() -> Check:
    free, taxed = (path.I[:3001] for path in _paths())
    fall = 1 - taxed.max() / free.max()
    ours = f"It goes from {taxed[0]:.2f} to a peak of {taxed.max():.3f}. The peak falls {fall:.0%}."
    result = verdict(taxed.argmax() == 0 and abs(fall - 0.8) < 0.05)
    claim, paper = "The taxed path falls from the start, and the peak of I falls", "No rise; about 80%"
    return Check("peak", claim, paper, ours, result, {"peak": taxed.max(), "fall": fall}, FITTED)


def _panels() -> dict[str, list[Step]]:
    return vary(TABLE_1, PAPER_PANELS, 0.2)


def _taxes(name: str) -> list[float]:
    return [step.optimum.tau for step in _panels()[name] if step.optimum]


def _always_lowers() -> Check:
    pairs = [(step.laissez_faire, step.optimum) for steps in _panels().values() for step in steps]
    lowered = sum(bool(free and best and best.I < free.I and best.H < free.H) for free, best in pairs)
    taxes = {label: _taxes(name) for label, name in (("a/b", "a"), ("φ", "phi"), ("θ", "theta"))}
    spans = ", ".join(f"{found[0]:.3f} to {found[-1]:.3f} with {label}" for label, found in taxes.items())
    ours = f"Lower in {lowered} of {len(pairs)} cases, as printed. τ* goes from {spans}."
    result = verdict(lowered == len(pairs) and all((np.diff(found) > 0).all() for found in taxes.values()))
    claim = "Within ±20%, the tax lowers I and H, and τ* rises with a/b, φ and θ"
    values: dict[str, float] = {"lowered": lowered, "cases": len(pairs)}
    return Check("sensitivity", claim, "In every case", ours, result, values, page="robustness")


def _rises_with_contagion() -> Check:
    taxes = _taxes("beta0")
    rises = np.diff(taxes) > 0
    values = dict(zip(("−20%", "−10%", "Table 1", "+10%", "+20%"), taxes, strict=True))
    ours = ", ".join(f"{tax:.3f} at {label}" for label, tax in values.items()) + "."
    result = verdict(rises.all(), rises[:2].all(), f"up to {list(values)[rises.argmin()]}")
    return Check(
        "contagion", "Within ±20%, τ* rises with β₀", "Throughout", ours, result, values, page="robustness"
    )


def _responds_to_costs() -> Check:
    alpha, victims = _taxes("alpha"), _taxes("c_H")
    ours = (
        f"τ* goes from {alpha[0]:.3f} to {alpha[-1]:.3f} with α, and from {victims[0]:.3f} to "
        f"{victims[-1]:.3f} with cH. The platform’s jump is at {_game(TABLE_1).ending_tax:.3f}."
    )
    values = {"alpha": alpha[-1] - alpha[0], "c_H": victims[-1] - victims[0]}
    result = verdict(values["alpha"] < -1e-6 and values["c_H"] > 1e-6)
    claim, paper = "Within ±20%, τ* falls with α and rises with cH", "τ* ≈ 0.10 at α + 20%"
    return Check("costs", claim, paper, ours, result, values, page="robustness")


_CHECKS: tuple[Callable[[], Check], ...] = (
    _population, _threshold, _prevalences, _grid_search, _untaxed_state, _first_order_condition, _smoothness,
    _bistability, _positive_tax, _peak, _always_lowers, _rises_with_contagion, _responds_to_costs,
)  # fmt: skip


@cache
def paper_checks() -> tuple[Check, ...]:
    return tuple(check() for check in _CHECKS)


def preamble() -> str:
    count = [check.verdict.status for check in paper_checks()].count
    games = [_game(TABLE_1), _game(CONSERVING)]
    lowers = all(game.best.I < game.untaxed.I for game in games)
    return (
        "The paper’s central result is that a tax on amplification lowers hate. At its inputs, that "
        f"{'holds under both readings' if lowers else 'depends on the reading'}. Of the statements below, we "
        f"confirm {count('holds')} as written and {count('qualified')} with a condition, and could not "
        f"reproduce {count('not_reproduced')}. The paper gives no horizon, starting shares or grids, so "
        "ours were recovered by search. b = 0.37 is a fit: Table 1 says 0.2."
    )
