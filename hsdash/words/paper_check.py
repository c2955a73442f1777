"""The paper's claims beside what its equations give. Only `claim` and `paper` are quoted."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Literal

import numpy as np

from hsdash.language.current import Language, language, local, speaking
from hsdash.language.phrases import Phrase, joined, labelled, say, say_count
from hsdash.model import equations
from hsdash.model.game import Game
from hsdash.model.integrate import trajectory
from hsdash.model.paper_method import grid_search
from hsdash.model.parameters import Parameters
from hsdash.model.state import Array, State, row_of, total
from hsdash.model.tipping import most_endemic_states
from hsdash.scenario.presets import preset
from hsdash.scenario.scenario import READING_NAMES, Scenario
from hsdash.solver.sensitivity import PAPER_PANELS, STEPS, Step, vary
from hsdash.solver.solution import game_of
from hsdash.solver.tipping import tipping_of
from hsdash.words.numbers import in_a_row, number, signed_percent

CITATION = (
    "N. Solferino, “Platform-Driven Hate Speech: An Epidemiological Model with Optimal Taxation”, "
    "arXiv:2606.08294v1."
)
CONSTANT = Phrase("Holds only with a constant population")
PRINTED = {
    "γ₀": "0.429",
    "I₀": "0.0786",
    "H₀": "0.0153",
    "τ*": "0.122",
    "γ*": "0.0",
    "I*": "0.0038",
    "H*": "0.0010",
}
SPAN = 0.2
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


def verdict(as_stated: object, with_condition: object = False, qualified: str = "") -> Verdict:
    if as_stated:
        return Verdict("holds", say("Holds"))
    return (
        Verdict("qualified", qualified)
        if with_condition
        else Verdict("not_reproduced", say("Not reproduced"))
    )


def _game(scenario: Scenario) -> Game:
    game = game_of(scenario)
    assert game is not None  # none of the paper's scenarios breaks down
    return game


@cache
def _searched(p: Parameters) -> dict[str, float]:
    return grid_search(p)


@cache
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
    return in_a_row(f"{name} = {local(text)}" for name, text in texts.items())


def _population() -> Check:
    free, taxed = (total(path)[3000] for path in _paths())
    held = max(np.abs(total(path) - 1).max() for path in _paths(CONSERVING))
    constant = 1 + held
    ours = say(
        "As printed, {free:.2f} untaxed and {taxed:.2f} taxed on day 300. With S′ set to minus the other "
        "rates, {constant:.2f} throughout.",
        free=free,
        taxed=taxed,
        constant=constant,
    )
    result = verdict(max(abs(free - 1), abs(taxed - 1)) < 0.005, held < 0.005, CONSTANT.text)
    return Check(
        "population",
        say("The five groups sum to 1"),
        "1",
        ours,
        result,
        {"untaxed": free, "taxed": taxed},
        FITTED,
    )


def _threshold() -> Check:
    p = TABLE_1.parameters
    state = State(*map(float, equations.rest_state(p, p.beta0, 0.0)))
    printed = State(*equations.published(p, p.beta0, state)).S
    conserved = State(*equations.conserving(p, p.beta0, state)).S
    R0, days = np.array([0.9, 1.1, 2.0]), np.array([0, 2e4])
    ends = [trajectory("conserving", Parameters(beta0=x * p.gamma_r), 0, days).I[-1] for x in R0]
    below, above, _ = ends
    settles = np.allclose(ends, equations.steady_prevalence(p, R0 * p.gamma_r), atol=1e-7)
    ours = say(
        "As printed, S′ = {printed} there. With a constant population S′ = {conserved:.0f}, and hate "
        "settles at {below:.4f} for R₀ = 0.9 and {above:.4f} for R₀ = 1.1.",
        printed=number(printed),
        conserved=abs(conserved),
        below=below,
        above=above,
    )
    claim = say("The hate-free state is at rest, and R₀ = 1 is its threshold (Propositions 1 to 3)")
    result = verdict(abs(printed) < 1e-12, abs(conserved) < 1e-12 and settles, CONSTANT.text)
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
    rows = {day: in_a_row(map(local, _as_printed(found).values())) for day, found in by_day.items()}
    days = (say("Day {day}: {shares}.", day=day, shares=shares) for day, shares in rows.items())
    ours = joined(*days, say("These are shares of the starting population."))
    result = verdict(all(map(_matches, by_day.values())), _matches(by_day[300]), say("Holds only on day 300"))
    paper = in_a_row(local(PRINTED[name]) for name in by_day[300])
    claim = say("Steady-state spreaders and victims, untaxed and then taxed")
    return Check("prevalences", claim, paper, ours, result, by_day[300], FITTED)


def _grid_search() -> Check:
    fitted, stated = _searched(FITTED.parameters), _searched(TABLE_1.parameters)
    stated_pair = _listed(_as_printed({name: stated[name] for name in ("γ₀", "τ*")}))
    ours = say(
        "With b = 0.37, a fit: {fitted}. With Table 1’s b = 0.2: {stated_pair}.",
        fitted=_listed(_as_printed(fitted)),
        stated_pair=stated_pair,
    )
    claim = say("The seven headline figures, by the paper’s grid search")
    return Check(
        "grid_search",
        claim,
        _listed(PRINTED),
        ours,
        verdict(_matches(stated), _matches(fitted), say("Holds only with b = 0.37")),
        fitted,
        FITTED,
    )


def _untaxed_state() -> Check:
    last = row_of(_paths()[0], 3000)
    S, V = last.S, last.V
    R0 = FITTED.parameters.R0(_searched(FITTED.parameters)["γ₀"])
    result = verdict(np.allclose([R0, V, S], [2.5, 0.73, 0.11], rtol=0.05))
    ours = say("R₀ = {R0:.2f}, V = {V:.2f}, S = {S:.2f} on day 300, at the paper’s γ₀.", R0=R0, V=V, S=S)
    paper = in_a_row(map(local, ("R₀ ≈ 2.5", "V ≈ 0.73", "S ≈ 0.11")))
    return Check(
        "untaxed_state", say("The untaxed state"), paper, ours, result, {"R0": R0, "V": V, "S": S}, FITTED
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
    ours = say(
        "{printed} at the most profitable γ. It is {complete:.4f} once the term a·P₀·dI/dγ is added, and "
        "{without_baseline:.4f} as printed if P₀ = 0.",
        printed=number(printed),
        complete=abs(complete),
        without_baseline=abs(without_baseline),
    )
    result, values = (
        verdict(abs(printed) < 1e-4, abs(without_baseline) < 1e-4, say("Holds only if P₀ = 0")),
        {"printed": printed, "complete": complete},
    )
    paper = "a·I + a·γ·dI/dγ − b·γ − τ = 0"
    return Check("first_order", say("The platform’s first-order condition"), paper, ours, result, values)


def _smoothness() -> Check:
    def shape(scenario: Scenario) -> tuple[bool, str]:
        game = _game(scenario)
        turns = int(np.diff(np.diff(game.cost(np.linspace(0, 2 * game.ending_tax, 200))) < 0).sum())
        if not game.jumps:
            return turns == 1, say_count(
                "No jump, and J turns once.", "No jump, and J turns {count} times.", turns
            )
        jump = game.jumps[0]
        cost_before, cost_after = game.cost(np.array([np.nextafter(jump.tau, 0), jump.tau]))
        return False, (
            say(
                "At τ = {tax:.3f}, γ jumps from {before:.3f} to {after:g} and J from {cost_before:.2f} to "
                "{cost_after:.2f}.",
                tax=jump.tau,
                before=jump.before,
                after=jump.after,
                cost_before=cost_before,
                cost_after=cost_after,
            )
        )

    (printed, how), (conserved, how_else) = shape(TABLE_1), shape(CONSERVING)
    ours = joined(labelled(READING_NAMES["published"], how), labelled(READING_NAMES["conserving"], how_else))
    values: dict[str, float] = {s.model: len(_game(s).jumps) for s in (TABLE_1, CONSERVING)}
    claim = say("γ(τ) falls steadily, and J is U-shaped")
    return Check(
        "smoothness", claim, say("No jump"), ours, verdict(printed, conserved, CONSTANT.text), values
    )


def _bistability() -> Check:
    p = TABLE_1.parameters
    needed = equations.sustaining_R0(p, np.linspace(0, 1 / equations.followers(p), 2000)[:-1])
    fixed = max(np.count_nonzero(np.diff(needed > R0)) for R0 in p.R0(np.linspace(0, p.gamma_max, 100)))
    at_table_1 = most_endemic_states(p)
    trap = sum(rest.I > 0 for rest in tipping_of(preset("tipping")).equilibria)
    ours = say(
        "At most {fixed} at a fixed γ, as Proposition 2 also says. With our reactive platform, "
        "{at_table_1} at Table 1 and {trap} in the preset “The trap”.",
        fixed=fixed,
        at_table_1=at_table_1,
        trap=trap,
    )
    values: dict[str, float] = {"fixed": int(fixed), "reactive_table_1": at_table_1, "reactive_tipping": trap}
    claim, result = (
        say("Three endemic equilibria (Proposition 4)"),
        verdict(fixed == 3, trap == 3, say("Holds only with our reactive platform")),
    )
    return Check(
        "bistability", claim, say("3, once γ is large"), ours, result, values, preset("tipping"), "tipping"
    )


def _positive_tax() -> Check:
    idle = preset("dies-out")
    taxes = {"table_1": _game(TABLE_1).optimal_tax, "dies_out": _game(idle).optimal_tax}
    usual, idle_tax = taxes.values()
    ours = say(
        "{usual:.3f} at Table 1, but {idle_tax:g} with β₀ = 0.1, where the untaxed platform picks γ = "
        "{amplification:g}. The proof does assume that it amplifies.",
        usual=usual,
        idle_tax=idle_tax,
        amplification=_game(idle).untaxed.gamma,
    )
    result = verdict(
        min(taxes.values()) > 0, taxes["table_1"] > 0, say("Holds only if the untaxed platform amplifies")
    )
    return Check(
        "positive_tax",
        say("The optimal tax is positive (Proposition 5)"),
        "τ* > 0",
        ours,
        result,
        taxes,
        idle,
    )


def _peak() -> Check:
    free, taxed = (path.I[:3001] for path in _paths())
    start, peak = taxed[0], taxed.max()
    fall = 1 - peak / free.max()
    ours = say(
        "It goes from {start:.2f} to a peak of {peak:.3f}. The peak falls {fall:.0%}.",
        start=start,
        peak=peak,
        fall=fall,
    )
    result = verdict(taxed.argmax() == 0 and abs(fall - 0.8) < 0.05)
    claim, paper = (
        say("The taxed path falls from the start, and the peak of I falls"),
        say("No rise; about 80%"),
    )
    return Check("peak", claim, paper, ours, result, {"peak": taxed.max(), "fall": fall}, FITTED)


def _panels() -> dict[str, list[Step]]:
    return vary(TABLE_1, PAPER_PANELS, SPAN)


def _taxes(name: str) -> list[float]:
    return [step.optimum.tau for step in _panels()[name] if step.optimum]


def _always_lowers() -> Check:
    pairs = [(step.laissez_faire, step.optimum) for steps in _panels().values() for step in steps]
    lowered = sum(bool(free and best and best.I < free.I and best.H < free.H) for free, best in pairs)
    taxes = [_taxes(name) for name in ("a", "phi", "theta")]
    (a_low, *_, a_high), (phi_low, *_, phi_high), (theta_low, *_, theta_high) = taxes
    ours = say(
        "Lower in {lowered} of {count} cases, as printed. τ* goes from {a_low:.3f} to {a_high:.3f} with "
        "a/b, {phi_low:.3f} to {phi_high:.3f} with φ, {theta_low:.3f} to {theta_high:.3f} with θ.",
        lowered=lowered,
        count=len(pairs),
        a_low=a_low,
        a_high=a_high,
        phi_low=phi_low,
        phi_high=phi_high,
        theta_low=theta_low,
        theta_high=theta_high,
    )
    result = verdict(lowered == len(pairs) and all((np.diff(found) > 0).all() for found in taxes))
    claim = say("Within ±20%, the tax lowers I and H, and τ* rises with a/b, φ and θ")
    values: dict[str, float] = {"lowered": lowered, "cases": len(pairs)}
    return Check("sensitivity", claim, say("In every case"), ours, result, values, page="robustness")


def _rises_with_contagion() -> Check:
    taxes = _taxes("beta0")
    rises = np.diff(taxes) > 0
    values = dict(zip(("−20%", "−10%", "Table 1", "+10%", "+20%"), taxes, strict=True))
    steps = [signed_percent(step * SPAN) if step else say("Table 1") for step in STEPS]
    ours = (
        in_a_row(
            say("{tax:.3f} at {step}", tax=tax, step=step) for step, tax in zip(steps, taxes, strict=True)
        )
        + "."
    )
    result = verdict(rises.all(), rises[:2].all(), say("Holds only up to {step}", step=steps[rises.argmin()]))
    return Check(
        "contagion",
        say("Within ±20%, τ* rises with β₀"),
        say("Throughout"),
        ours,
        result,
        values,
        page="robustness",
    )


def _responds_to_costs() -> Check:
    alpha, victims = _taxes("alpha"), _taxes("c_H")
    (alpha_low, *_, alpha_high), (c_H_low, *_, c_H_high) = alpha, victims
    ours = say(
        "τ* goes from {alpha_low:.3f} to {alpha_high:.3f} with α, and from {c_H_low:.3f} to {c_H_high:.3f} "
        "with cH. The platform’s jump is at {ending_tax:.3f}.",
        alpha_low=alpha_low,
        alpha_high=alpha_high,
        c_H_low=c_H_low,
        c_H_high=c_H_high,
        ending_tax=_game(TABLE_1).ending_tax,
    )
    values = {"alpha": alpha[-1] - alpha[0], "c_H": victims[-1] - victims[0]}
    result = verdict(values["alpha"] < -1e-6 and values["c_H"] > 1e-6)
    claim, paper = say("Within ±20%, τ* falls with α and rises with cH"), say("τ* ≈ 0.10 at α + 20%")
    return Check("costs", claim, paper, ours, result, values, page="robustness")


_CHECKS: tuple[Callable[[], Check], ...] = (
    _population, _threshold, _prevalences, _grid_search, _untaxed_state, _first_order_condition, _smoothness,
    _bistability, _positive_tax, _peak, _always_lowers, _rises_with_contagion, _responds_to_costs,
)  # fmt: skip


@cache
def _checks_in(wanted: Language) -> tuple[Check, ...]:
    with speaking(wanted):
        return tuple(check() for check in _CHECKS)


def paper_checks() -> tuple[Check, ...]:
    return _checks_in(language())


def preamble() -> str:
    statuses: list[str] = [check.verdict.status for check in paper_checks()]
    games = [_game(TABLE_1), _game(CONSERVING)]
    lowers = all(game.best.I < game.untaxed.I for game in games)
    if lowers:
        result = say(
            "The paper’s central result is that a tax on amplification lowers hate. At its inputs, that "
            "holds under both readings."
        )
    else:
        result = say(
            "The paper’s central result is that a tax on amplification lowers hate. At its inputs, that "
            "depends on the reading."
        )
    confirmed, qualified, failed = map(statuses.count, ("holds", "qualified", "not_reproduced"))
    return joined(
        result,
        say(
            "Of the statements below, we confirm {confirmed} as written and {qualified} with a condition, "
            "and could not reproduce {failed}.",
            confirmed=confirmed,
            qualified=qualified,
            failed=failed,
        ),
        say(
            "The paper gives no horizon, starting shares or grids, so ours were recovered by search. b = "
            "0.37 is a fit: Table 1 says 0.2."
        ),
    )
