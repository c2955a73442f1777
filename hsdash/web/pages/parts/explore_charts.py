"""Explore's charts, with their captions and the pinned scenario."""

from collections.abc import Callable
from functools import partial

from dash import html

from hsdash.figures import epidemic as epidemic_charts
from hsdash.figures import game as game_charts
from hsdash.figures.epidemic import Ghost
from hsdash.figures.schema import Figure
from hsdash.figures.stress import where_hate_is
from hsdash.language.phrases import Phrase, joined, say
from hsdash.model import beyond
from hsdash.model.game import Game
from hsdash.scenario.scenario import Scenario
from hsdash.solver import epidemic
from hsdash.solver.advice import threshold_gamma
from hsdash.solver.solution import game_of, outcomes
from hsdash.web.component import Children, Content
from hsdash.web.components import Chart
from hsdash.web.options import Name, OtherScenario, Pick
from hsdash.web.pages.parts.outcomes import left_out_note
from hsdash.web.pieces import chart, choice, grid, link, note
from hsdash.web.view import View
from hsdash.words.findings import Finding
from hsdash.words.numbers import POLICY_NAMES, number, rough_percent

GROUPS = Pick("groups", Phrase("Policy shown"), POLICY_NAMES, "laissez_faire")
PIN, PIN_NAME = OtherScenario("pin"), Name("pin_name")


def _pin_name(view: View) -> str:
    return view[PIN_NAME] or say("Pinned")


def _ghost(view: View) -> Ghost | None:
    pinned = view[PIN]
    if pinned is None or (game := game_of(pinned)) is None:
        return None
    return Ghost(_pin_name(view), pinned.model, game, game.optimal_tax if pinned.tau is None else pinned.tau)


def pin_notes(view: View) -> list[Content]:
    pinned = view[PIN]
    if pinned is None:
        return []
    if game_of(pinned) is None:
        status = Phrase("The pinned scenario “{name}” breaks down, so it has no line.")
    elif pinned.tau is None:
        status = Phrase("The pinned scenario “{name}” is the long-dashed grey line, under its optimal tax.")
    else:
        status = Phrase("The pinned scenario “{name}” is the long-dashed grey line, under its own tax.")
    unpin = link(say("Unpin"), changes={PIN.name: None, PIN_NAME.name: None})
    name = _pin_name(view)
    return [note(status.format(name=name), " ", unpin), left_out_note(name, pinned, PIN.name)]


def _groups(view: View, game: Game) -> tuple[epidemic.Path, list[Content]]:
    """The path that the five-group chart shows, and its caption."""
    found = outcomes(game, view.scenario.tau)
    path = epidemic.path(view.scenario.model, game.p, found.get(view[GROUPS], game.untaxed).gamma)
    offered = Pick(GROUPS.name, GROUPS.title, {name: POLICY_NAMES[name] for name in found}, GROUPS.default)
    return path, [
        say("The total starts at 100% and ends at {total}.", total=rough_percent(path.total[-1])),
        choice(offered),
    ]


def _peaks(scenario: Scenario, game: Game) -> str:
    peaks = {
        policy: rough_percent(path.peak)
        for policy, path in epidemic_charts.policy_paths(scenario, game).items()
    }
    free, best = peaks["laissez_faire"], peaks["optimum"]
    if not scenario.tau and not game.optimal_tax:  # no line has a tax, and one might well move the peak
        return say("With no tax, the peak is {free}.", free=free)
    if len(set(peaks.values())) == 1:
        return say("The peak is {free}, with or without the tax.", free=free)
    if own := peaks.get("chosen"):
        return say(
            "The peak is {free} with no tax, {best} with the best tax and {own} with yours.",
            free=free,
            best=best,
            own=own,
        )
    return say("The peak is {free} with no tax, and {best} with the best tax.", free=free, best=best)


def _threshold(game: Game) -> str:
    critical = threshold_gamma(game)
    if critical is None:
        return say("No allowed amplification lifts R₀ above 1.")
    if (unamplified := beyond.R0(game.p, 0.0)) > 1:
        return say("R₀ is {unamplified} even with no amplification.", unamplified=number(unamplified))
    return say("R₀ passes 1 at an amplification of {critical}.", critical=number(critical))


def _s_curve_caption(game: Game) -> list[Content]:
    said = [_threshold(game)]
    if game.p.background:
        said.append(say("Hate from outside keeps hate alive below 1 too."))
    if game.has_rival:
        said.append(
            say("The curve holds the rival’s share at its untaxed level, so a tax’s mark can lie beside it.")
        )
    said.append(say("The curve has one level for each R₀."))
    return [" ".join(said), " ", link(say("See when there are two"), "tipping"), "."]


def charts(view: View, game: Game, found: Finding) -> html.Div:
    scenario, tau = view.scenario, view.scenario.tau
    ghost, cliff = _ghost(view), found.notes.get("jump")
    # Where the leak is the answer, the chart that shows it comes first.
    first = "groups" if found.kind == "leak" else "spreaders"
    unseen = set(view.unseen) - {"groups"} if first == "groups" else view.unseen
    jumps = (
        say("The dotted drop is a jump: the platform skips every level in between.") if game.jumps else None
    )
    two_peaks = (
        say("When two peaks are level, a hair more tax makes it leap to the left one.")
        if game.jumps
        else None
    )
    groups, groups_caption = _groups(view, game)

    in_time = partial(epidemic_charts.trajectories, scenario, game, ghost=ghost)
    by_tax = partial(game_charts.regulation, scenario, game, ghost=ghost)

    def drawn(name: str, draw: Callable[[], Figure], caption: Children = None) -> Chart:
        return chart(name, None if name in unseen else draw(), caption, reading=scenario.model)

    cost = say("Total cost is the harm, plus the waste of taxing, less the revenue. Lower is better.")
    profit = joined(say("The platform picks the highest point of its line."), two_peaks)
    charts = [
        drawn("spreaders", lambda: in_time("I"), _peaks(scenario, game)),
        drawn("reaction", lambda: by_tax("gamma"), cliff or jumps),
        drawn("victims", lambda: in_time("H")),
        drawn("regulation", lambda: by_tax("I")),
        drawn("cost", lambda: game_charts.social_cost(game, tau), cost),
        drawn(
            "profit",
            lambda: game_charts.platform_profit(game, tau),
            profit,
        ),
        drawn(
            "s-curve",
            lambda: epidemic_charts.s_curve(scenario, game),
            _s_curve_caption(game),
        ),
        drawn(
            "groups",
            lambda: epidemic_charts.all_groups(groups),
            groups_caption,
        ),
    ]
    if game.has_rival:
        charts.insert(1, drawn("rival", lambda: where_hate_is(outcomes(game, tau))))
    return grid(*sorted(charts, key=lambda each: each.name != first))
