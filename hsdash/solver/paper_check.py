"""The paper's claims, each held against what its equations give. Only the REPORTED values are quoted."""

from dataclasses import dataclass, field
from functools import cache
from typing import Literal, NamedTuple

import numpy as np

from hsdash.model import equations
from hsdash.model.best_response import Jump
from hsdash.model.integrate import trajectory
from hsdash.model.paper_method import GAMMAS, grid_search
from hsdash.model.parameters import Parameters
from hsdash.model.state import Array, State, row_of, total
from hsdash.model.tipping import most_endemic_states
from hsdash.scenario.presets import preset
from hsdash.scenario.scenario import Scenario
from hsdash.solver.sensitivity import PAPER_PANELS, STEPS, Step, vary
from hsdash.solver.solution import Solved, solve_scenario
from hsdash.solver.tipping import tipping_of

Status = Literal["holds", "qualified", "not_reproduced"]
TABLE_1, FITTED, CONSERVING = Scenario(), preset("paper-reported"), Scenario("conserving")
# As text, since each is checked to as many digits as it was printed with.
REPORTED = {
    "γ₀": "0.429",
    "I₀": "0.0786",
    "H₀": "0.0153",
    "τ*": "0.122",
    "γ*": "0.0",
    "I*": "0.0038",
    "H*": "0.0010",
}
REPORTED_STATE, REPORTED_PEAK_FALL = {"R0": 2.5, "V": 0.73, "S": 0.11}, 0.8
REPORTED_EQUILIBRIA = 3
# The paper's sensitivity analysis moves each input this far either way.
SPAN = 0.2
# The day that gives the paper's numbers, and two others that a steady state would share them with.
LAST_DAY, OTHER_DAYS = 300, (100, 500)
ROWS_A_DAY = 10
# How near counts as agreeing: with what the paper gives as "about", and with a sum that is shown as 1.00.
ABOUT, SHOWN_AS_ONE = 0.05, 0.005
# Below these, a value is 0 but for the error of rounding, of a table, and of a central difference.
ROUNDING_ERROR, TABLE_ERROR, SLOPE_ERROR = 1e-12, 1e-6, 1e-4
# Half the width of that central difference, which spans several rows of the table.
HALF_STEP = 0.005
# Long enough for an epidemic just beside its threshold to settle, and how near it must then be.
LONG_RUN_DAYS, SETTLED_WITHIN = 2e4, 1e-7
# R₀ just below the threshold, just above it, and well above it.
AROUND_THRESHOLD = (0.9, 1.1, 2.0)
# Grids fine enough to show a second turn in J, or a second rest point.
TAX_POINTS, PREVALENCE_POINTS = 200, 2000


@dataclass(frozen=True, kw_only=True)
class Claim:
    """`values` are public, in the command's JSON. `figures` are any more that its sentence needs.

    `scenario` is the one that shows the finding.
    """

    status: Status
    values: dict[str, float]
    figures: dict[str, float] = field(default_factory=dict)
    scenario: Scenario = TABLE_1


@dataclass(frozen=True, kw_only=True)
class DigitsClaim(Claim):
    """Some of the REPORTED values as we find them, to the paper's digits. `cases` is by day or scenario."""

    cases: dict[str, dict[str, str]]


class Shape(NamedTuple):
    """How often J turns, and the first jump if there is one, with J on its two sides."""

    turns: int
    jump: Jump | None
    cost_before: float = 0.0
    cost_after: float = 0.0

    @property
    def is_U(self) -> bool:
        return self.jump is None and self.turns == 1


@dataclass(frozen=True, kw_only=True)
class ShapeClaim(Claim):
    published: Shape
    conserving: Shape


@dataclass(frozen=True, kw_only=True)
class TrendClaim(Claim):
    """`taxes` is by the relative step in an input. They rise up to the step `holds_until`."""

    taxes: dict[float, float]
    holds_until: float


@dataclass(frozen=True)
class PaperCheck:
    """`tax_lowers_hate` is the paper's central result, at its inputs and under both readings."""

    tax_lowers_hate: bool
    population: Claim
    threshold: Claim
    prevalences: DigitsClaim
    grid_search: DigitsClaim
    untaxed_state: Claim
    first_order: Claim
    smoothness: ShapeClaim
    bistability: Claim
    positive_tax: Claim
    peak: Claim
    sensitivity: Claim
    contagion: TrendClaim
    costs: Claim


def _status(as_stated: object, with_condition: object = False) -> Status:
    return "holds" if as_stated else "qualified" if with_condition else "not_reproduced"


def _solved(scenario: Scenario) -> Solved:
    solved = solve_scenario(scenario)
    assert isinstance(solved, Solved)  # none of the paper's scenarios breaks down
    return solved


@cache
def _searched(p: Parameters) -> dict[str, float]:
    return grid_search(p)


@cache
def _paths(scenario: Scenario = FITTED) -> tuple[State[Array], State[Array]]:
    """Untaxed and taxed, at the paper's two amplifications."""
    days, found = np.arange(max(OTHER_DAYS) * ROWS_A_DAY + 1) / ROWS_A_DAY, _searched(FITTED.parameters)
    free, taxed = (trajectory(scenario.model, scenario.parameters, found[key], days) for key in ("γ₀", "γ*"))
    return free, taxed


def _to_its_digits(found: dict[str, float]) -> dict[str, str]:
    return {name: f"{value:.{len(REPORTED[name]) - 2}f}" for name, value in found.items()}


def _matches(found: dict[str, float]) -> bool:
    return _to_its_digits(found).items() <= REPORTED.items()


def _population() -> Claim:
    free, taxed = (total(path)[LAST_DAY * ROWS_A_DAY] for path in _paths())
    drift = max(np.abs(total(path) - 1).max() for path in _paths(CONSERVING))
    return Claim(
        status=_status(max(abs(free - 1), abs(taxed - 1)) < SHOWN_AS_ONE, drift < SHOWN_AS_ONE),
        values={"untaxed": free, "taxed": taxed},
        figures={"constant": 1 + drift},
        scenario=FITTED,
    )


def _threshold() -> Claim:
    p = TABLE_1.parameters
    hate_free = State(*map(float, equations.rest_state(p, p.beta0, 0.0)))
    printed = State(*equations.published(p, p.beta0, hate_free)).S
    conserved = State(*equations.conserving(p, p.beta0, hate_free)).S
    R0, days = np.array(AROUND_THRESHOLD), np.array([0, LONG_RUN_DAYS])
    ends = [trajectory("conserving", Parameters(beta0=x * p.gamma_r), 0, days).I[-1] for x in R0]
    settles = np.allclose(ends, equations.steady_prevalence(p, R0 * p.gamma_r), atol=SETTLED_WITHIN)
    return Claim(
        status=_status(abs(printed) < ROUNDING_ERROR, abs(conserved) < ROUNDING_ERROR and settles),
        values={"published": printed, "conserving": conserved},
        figures={"below": ends[0], "above": ends[1]},
        scenario=CONSERVING.changed({"beta0": AROUND_THRESHOLD[0] * p.gamma_r}),
    )


def _prevalences() -> DigitsClaim:
    def on(day: int) -> dict[str, float]:
        free, taxed = (row_of(path, day * ROWS_A_DAY) for path in _paths())
        return {"I₀": free.I, "H₀": free.H, "I*": taxed.I, "H*": taxed.H}

    by_day = {day: on(day) for day in (LAST_DAY, *OTHER_DAYS)}
    return DigitsClaim(
        status=_status(all(map(_matches, by_day.values())), _matches(by_day[LAST_DAY])),
        values=by_day[LAST_DAY],
        cases={str(day): _to_its_digits(found) for day, found in by_day.items()},
        scenario=FITTED,
    )


def _grid_search() -> DigitsClaim:
    fitted, stated = _searched(FITTED.parameters), _searched(TABLE_1.parameters)
    return DigitsClaim(
        status=_status(_matches(stated), _matches(fitted)),
        values=fitted,
        cases={"fitted": _to_its_digits(fitted), "table_1": _to_its_digits(stated)},
        scenario=FITTED,
    )


def _untaxed_state() -> Claim:
    last = row_of(_paths()[0], LAST_DAY * ROWS_A_DAY)
    found = {"R0": FITTED.parameters.R0(_searched(FITTED.parameters)["γ₀"]), "V": last.V, "S": last.S}
    agrees = all(np.isclose(found[name], value, rtol=ABOUT) for name, value in REPORTED_STATE.items())
    return Claim(status=_status(agrees), values=found, scenario=FITTED)


def _first_order_residuals(scenario: Scenario) -> tuple[float, float]:
    """Marginal profit at the platform's own choice: as the paper prints it, and with a·P0·dI/dγ added."""
    game = _solved(scenario).game
    p, free = game.p, game.untaxed
    below, above = game.response.at(free.gamma + np.array([-HALF_STEP, HALF_STEP])).I
    slope = float(above - below) / (2 * HALF_STEP)
    printed = p.a * free.I + p.a * free.gamma * slope - p.b * free.gamma
    return printed, printed + p.a * p.P0 * slope


def _first_order_condition() -> Claim:
    printed, complete = _first_order_residuals(TABLE_1)
    without_baseline, _ = _first_order_residuals(TABLE_1.changed({"P0": 0}))
    return Claim(
        status=_status(abs(printed) < SLOPE_ERROR, abs(without_baseline) < SLOPE_ERROR),
        values={"printed": printed, "complete": complete},
        figures={"without_baseline": without_baseline},
    )


def _shape(scenario: Scenario) -> Shape:
    game = _solved(scenario).game
    turns = int(np.diff(np.diff(game.cost(np.linspace(0, 2 * game.ending_tax, TAX_POINTS))) < 0).sum())
    if not game.jumps:
        return Shape(turns, None)
    jump = game.jumps[0]
    return Shape(turns, jump, *game.cost(np.array([np.nextafter(jump.tau, 0), jump.tau])))


def _smoothness() -> ShapeClaim:
    printed, conserved = _shape(TABLE_1), _shape(CONSERVING)
    return ShapeClaim(
        status=_status(printed.is_U, conserved.is_U),
        values={each.model: len(_solved(each).jumps) for each in (TABLE_1, CONSERVING)},
        published=printed,
        conserving=conserved,
    )


def _bistability() -> Claim:
    """At a fixed γ, the rest points are where the R₀ that each prevalence needs crosses the actual one."""
    p, trapped = TABLE_1.parameters, preset("tipping")
    needed = equations.sustaining_R0(p, np.linspace(0, 1 / equations.followers(p), PREVALENCE_POINTS)[:-1])
    fixed = max(np.count_nonzero(np.diff(needed > R0)) for R0 in p.R0(GAMMAS))
    trap = sum(rest.I > 0 for rest in tipping_of(trapped).equilibria)
    return Claim(
        status=_status(fixed == REPORTED_EQUILIBRIA, trap == REPORTED_EQUILIBRIA),
        values={"fixed": int(fixed), "reactive_table_1": most_endemic_states(p), "reactive_tipping": trap},
        scenario=trapped,
    )


def _positive_tax() -> Claim:
    idle = _solved(preset("dies-out"))
    taxes = {"table_1": _solved(TABLE_1).best.outcome.tau, "dies_out": idle.best.outcome.tau}
    return Claim(
        status=_status(min(taxes.values()) > 0, taxes["table_1"] > 0),
        values=taxes,
        figures={"amplification": idle.untaxed.outcome.gamma},
        scenario=idle.scenario,
    )


def _peak() -> Claim:
    free, taxed = (path.I[: LAST_DAY * ROWS_A_DAY + 1] for path in _paths())
    fall = 1 - taxed.max() / free.max()
    return Claim(
        status=_status(taxed.argmax() == 0 and abs(fall - REPORTED_PEAK_FALL) < ABOUT),
        values={"peak": taxed.max(), "fall": fall},
        figures={"start": taxed[0]},
        scenario=FITTED,
    )


def _panels() -> dict[str, list[Step]]:
    return vary(TABLE_1, PAPER_PANELS, SPAN)


def _taxes(name: str) -> list[float]:
    return [step.optimum.tau for step in _panels()[name] if step.optimum]


def _end_taxes(*names: str) -> dict[str, float]:
    """τ* at each input's lowest and highest step, as NAME_low and NAME_high."""
    return {f"{name}_{end}": _taxes(name)[row] for name in names for end, row in (("low", 0), ("high", -1))}


def _always_lowers() -> Claim:
    pairs = [(step.laissez_faire, step.optimum) for steps in _panels().values() for step in steps]
    lowered = sum(bool(free and best and best.I < free.I and best.H < free.H) for free, best in pairs)
    rising = ("a", "phi", "theta")
    return Claim(
        status=_status(lowered == len(pairs) and all((np.diff(_taxes(name)) > 0).all() for name in rising)),
        values={"lowered": lowered, "cases": len(pairs)},
        figures=_end_taxes(*rising),
    )


def _rises_with_contagion() -> TrendClaim:
    taxes, steps = _taxes("beta0"), [step * SPAN for step in STEPS]
    rises = np.diff(taxes) > 0
    return TrendClaim(
        status=_status(rises.all(), rises[: STEPS.index(0)].all()),
        values=dict(zip(("−20%", "−10%", "Table 1", "+10%", "+20%"), taxes, strict=True)),
        taxes=dict(zip(steps, taxes, strict=True)),
        holds_until=steps[rises.argmin()],
    )


def _responds_to_costs() -> Claim:
    moves = {name: _taxes(name)[-1] - _taxes(name)[0] for name in ("alpha", "c_H")}
    return Claim(
        status=_status(moves["alpha"] < -TABLE_ERROR and moves["c_H"] > TABLE_ERROR),
        values=moves,
        figures=_end_taxes(*moves) | {"ending_tax": _solved(TABLE_1).game.ending_tax},
    )


@cache
def check_paper() -> PaperCheck:
    """It holds no words, so one serves every language."""
    return PaperCheck(
        tax_lowers_hate=all(_solved(each).best.change < 0 for each in (TABLE_1, CONSERVING)),
        population=_population(),
        threshold=_threshold(),
        prevalences=_prevalences(),
        grid_search=_grid_search(),
        untaxed_state=_untaxed_state(),
        first_order=_first_order_condition(),
        smoothness=_smoothness(),
        bistability=_bistability(),
        positive_tax=_positive_tax(),
        peak=_peak(),
        sensitivity=_always_lowers(),
        contagion=_rises_with_contagion(),
        costs=_responds_to_costs(),
    )
