"""Explore: what does the platform do, what tax is best, and what changes?"""

from collections.abc import Callable
from typing import Any

from dash import html

from hsdash.figures import epidemic as epidemic_charts
from hsdash.figures import game as game_charts
from hsdash.figures.style import GHOST, Figure, Trace, line
from hsdash.model.game import Game
from hsdash.scenario.scenario import Scenario
from hsdash.solver import epidemic
from hsdash.solver.solution import Policy, game_of, outcomes
from hsdash.web.components import chart, choice, grid, headline, link, note
from hsdash.web.options import NameOption, Pick, ScenarioOption
from hsdash.web.results import growth_chart, other_reading, outcome_tables
from hsdash.web.view import Page, Rendered, View
from hsdash.words.findings import MODEL_UNITS, finding
from hsdash.words.numbers import POLICY_NAMES, number, percent

INTRODUCTION = "A platform earns by amplifying hate speech. A government can tax that. Move a slider to try."
GROUPS = Pick(
    "groups", "Policy shown", {str(key): name for key, name in POLICY_NAMES.items()}, "laissez_faire"
)


def _ghosts(view: View, span: float) -> dict[str, list[Trace]]:
    """The pinned scenario's lines, by the chart that they go on."""
    pinned: Scenario | None = view.options["pin"]
    game = pinned and game_of(pinned)
    if not pinned or not game:
        return {}
    name = view.options["pin_name"] or "Pinned"
    tax = game.optimal_tax if pinned.tau is None else pinned.tau
    path, curves = (
        epidemic.path(pinned.model, game.p, game.outcome(tax).gamma),
        game_charts.tax_curves(game, span),
    )
    in_time = {share: [line(name, path.days, getattr(path, share), GHOST)] for share in "IH"}
    return in_time | {
        f"{key}(tau)": [line(name, curves["tau"], curves[key], GHOST)] for key in ("gamma", "I")
    }


def _pin_note(view: View) -> html.P | None:
    pinned: Scenario | None = view.options["pin"]
    if pinned is None:
        return None
    drawn = f"is the long-dashed grey line, under its {'optimal' if pinned.tau is None else 'own'} tax"
    status = drawn if game_of(pinned) else "breaks down, so it has no line"
    unpin = link("Unpin", changes={"pin": None, "pin_name": None})
    return note(f"The pinned scenario “{view.options['pin_name'] or 'Pinned'}” {status}. ", unpin)


def _groups(view: View, game: Game) -> tuple[epidemic.Path, list[Any]]:
    """The path that the five-group chart shows, and its caption."""
    found = outcomes(game, view.scenario.tau)
    policy: Policy = next((name for name in found if name == view.options["groups"]), "laissez_faire")
    path = epidemic.path(view.scenario.model, game.p, found[policy].gamma)
    offered = Pick(GROUPS.name, GROUPS.title, {name: POLICY_NAMES[name] for name in found}, GROUPS.default)
    return path, [f"The total starts at 100% and ends at {number(path.total[-1] * 100)}%.", choice(offered)]


def _threshold(game: Game) -> str:
    critical = game.p.gamma_crit
    if game.p.R0() > 1:
        return f"R₀ is {number(game.p.R0())} even with no amplification. "
    if critical is None or critical > game.p.gamma_max:
        return "No allowed amplification lifts R₀ above 1. "
    return f"R₀ passes 1 at an amplification of {number(critical)}. "


def _charts(view: View, game: Game) -> html.Div:
    scenario, tau = view.scenario, view.scenario.tau
    ghosts = _ghosts(view, game_charts.tax_span(game, tau))
    peaks = ", ".join(
        f"{percent(path.peak)} with {POLICY_NAMES[policy].lower()}"
        for policy, path in epidemic_charts.policy_paths(scenario, game).items()
    )
    jumps = "The dotted drop is a jump: the platform skips every level in between." if game.jumps else None
    two_peaks = (
        " When two peaks are level, a hair more tax makes it leap to the left one." if game.jumps else ""
    )
    tipping = ["The curve has one level for each R₀. ", link("See when there are two", "tipping"), "."]
    groups, groups_caption = _groups(view, game)

    def in_time(share: str) -> Figure:
        return epidemic_charts.trajectories(scenario, game, share, ghosts.get(share, ()))

    def by_tax(measure: str) -> Figure:
        return game_charts.regulation(game, tau, measure, ghosts.get(f"{measure}(tau)", ()))

    def drawn(name: str, title: str, draw: Callable[[], Figure], caption: Any = None) -> Any:
        return chart(name, title, None if name in view.unseen else draw(), caption)

    cost = "Total cost is the harm, plus the waste of taxing, less the revenue. Lower is better."
    profit = f"The platform picks the highest point of its line.{two_peaks}"
    return grid(
        drawn("spreaders", "Spreaders over time", lambda: in_time("I"), f"Peaks: {peaks}."),
        drawn("reaction", "How the platform reacts to a tax", lambda: by_tax("gamma"), jumps),
        drawn("victims", "Victims over time", lambda: in_time("H")),
        drawn("regulation", "Spreaders at each tax", lambda: by_tax("I")),
        drawn("cost", "What each tax costs society", lambda: game_charts.social_cost(game, tau), cost),
        drawn(
            "profit",
            "Why the platform chooses as it does",
            lambda: game_charts.platform_profit(game, tau),
            profit,
        ),
        drawn(
            "s-curve",
            "Spreaders against R₀: the S-curve",
            lambda: epidemic_charts.s_curve(scenario, game),
            [_threshold(game), *tipping],
        ),
        drawn(
            "groups",
            "All five groups and their total",
            lambda: epidemic_charts.all_groups(groups),
            groups_caption,
        ),
    )


def render(view: View) -> Rendered:
    scenario, game = view.scenario, game_of(view.scenario)
    found = finding(scenario)
    top = [
        html.P(INTRODUCTION, className="small"),
        headline(found.headline),
        other_reading(scenario, "" if game else "button primary"),
    ]
    notes = html.Div([*map(note, found.notes.values()), _pin_note(view)], className="notes")
    body: list[Any]
    if game is None:
        body = [grid(growth_chart(scenario))]
    else:
        body = [
            *outcome_tables(scenario, game),
            html.P([MODEL_UNITS, " ", link("Save, compare or export", "compare")], className="small"),
            _charts(view, game),
        ]
    return Rendered([*top, notes, *body], game_charts.tax_span(game, scenario.tau))


PAGE = Page("", "Explore", render, (GROUPS, ScenarioOption("pin"), NameOption("pin_name")))
