"""Explore's charts, with their captions and the pinned scenario."""

from collections.abc import Callable
from functools import partial

from dash import html

from hsdash.figures import epidemic as epidemic_charts
from hsdash.figures import game as game_charts
from hsdash.figures.schema import Figure
from hsdash.figures.stress import where_hate_is
from hsdash.language.phrases import Phrase, joined, say
from hsdash.solver.comparison import pinned_behind
from hsdash.solver.epidemic import Path
from hsdash.solver.solution import Breakdown, GameResult, Impossible, Solved, solve_scenario
from hsdash.web.component import Children, Content
from hsdash.web.components import Chart
from hsdash.web.page_settings import Name, OtherScenario, Pick
from hsdash.web.pages.parts.outcomes import left_out_note
from hsdash.web.pages.parts.today import outside_chart
from hsdash.web.pieces import chart, choice, grid, link, note
from hsdash.web.view import View
from hsdash.words.findings import Finding
from hsdash.words.numbers import POLICY_NAMES, amplification, number, rough_percent
from hsdash.words.today import overshoot

GROUPS = Pick("groups", Phrase("Policy shown"), POLICY_NAMES, "laissez_faire")
PIN, PIN_NAME = OtherScenario("pin"), Name("pin_name")


def _pin_name(view: View) -> str:
    return view[PIN_NAME] or say("Pinned")


def pinned_result(view: View) -> GameResult | None:
    pinned = view.other(PIN)
    return solve_scenario(pinned) if pinned else None


def pin_notes(view: View, pinned: GameResult | None) -> list[Content]:
    if pinned is None:
        return []
    if isinstance(pinned, Breakdown):
        status = Phrase("The pinned scenario “{name}” breaks down, so it has no line.")
    elif isinstance(pinned, Impossible):
        status = Phrase("Today’s figures cannot hold in the pinned scenario “{name}”, so it has no line.")
    elif pinned.chosen is None:
        status = Phrase("The pinned scenario “{name}” is the long-dashed grey line, under its best tax.")
    else:
        status = Phrase("The pinned scenario “{name}” is the long-dashed grey line, under its own tax.")
    unpin = link(say("Unpin"), changes={PIN.name: None, PIN_NAME.name: None})
    name = _pin_name(view)
    return [note(status.format(name=name), " ", unpin), left_out_note(name, pinned.scenario, PIN.name)]


def _groups(view: View, solved: Solved) -> tuple[Path, list[Content]]:
    """The path that the five-group chart shows, and its caption."""
    policies = solved.policies
    path = policies.get(view[GROUPS], solved.untaxed).path
    offered = Pick(GROUPS.name, GROUPS.title, {name: POLICY_NAMES[name] for name in policies}, GROUPS.default)
    return path, [
        say("The total starts at 100% and ends at {total}.", total=rough_percent(path.total[-1])),
        choice(offered),
    ]


def _peaks(solved: Solved) -> str:
    if solved.scenario.is_from_today:
        return joined(say("Day 0 is today, when the tax begins."), overshoot(solved.featured))
    peaks = {policy: rough_percent(each.path.peak) for policy, each in solved.policies.items()}
    free, best = peaks["laissez_faire"], peaks["optimum"]
    # With no tax on any line, one might well move the peak.
    if not any(each.outcome.tau for each in solved.policies.values()):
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


def _threshold(solved: Solved) -> str:
    critical = solved.threshold_gamma
    if critical is None:
        return say("No allowed amplification lifts R₀ above 1.")
    if (unamplified := solved.unamplified_R0) > 1:
        return say("R₀ is {unamplified} even with no amplification.", unamplified=number(unamplified))
    return say(
        "R₀ passes 1 at an amplification of {critical}.",
        critical=amplification(critical, solved.units) if solved.units.speed_up else number(critical),
    )


def _s_curve_caption(solved: Solved) -> list[Content]:
    said = [_threshold(solved)]
    if solved.p.background:
        said.append(say("Hate from outside keeps hate alive below 1 too."))
    if solved.has_rival:
        said.append(
            say("The curve holds the rival’s share at its untaxed level, so a tax’s mark can lie beside it.")
        )
    said.append(say("The curve has one level for each R₀."))
    return [" ".join(said), " ", link(say("See when there are two"), "tipping"), "."]


def charts(view: View, solved: Solved, told: Finding, pinned: GameResult | None) -> html.Div:
    behind = pinned_behind(solved, _pin_name(view), pinned) if isinstance(pinned, Solved) else None
    # Where the leak is the answer, the chart that shows it comes first.
    first = "groups" if solved.kind == "leak" else "spreaders"
    unseen = set(view.unseen) - {"groups"} if first == "groups" else view.unseen
    jumps = two_peaks = None
    if solved.jumps:
        jumps = say("The dotted drop is a jump: the platform skips every level in between.")
        two_peaks = say("When two peaks are level, a hair more tax makes it leap to the left one.")
    groups, groups_caption = _groups(view, solved)
    in_time = partial(epidemic_charts.trajectories, solved, pinned=behind)
    by_tax = partial(game_charts.regulation, solved, pinned=behind)

    def drawn(name: str, draw: Callable[[], Figure], caption: Children = None) -> Chart:
        """A chart that is out of view never reads its lazy part of the result."""
        return chart(name, None if name in unseen else draw(), caption, reading=solved.scenario.model)

    cost = say("Total cost is the harm, plus the waste of taxing, less the revenue. Lower is better.")
    profit = joined(say("The platform picks the highest point of its line."), two_peaks)
    charts = [
        drawn("spreaders", lambda: in_time("I"), _peaks(solved)),
        drawn("reaction", lambda: by_tax("gamma"), told.notes.get("jump") or jumps),
        drawn("victims", lambda: in_time("H")),
        drawn("regulation", lambda: by_tax("I")),
        drawn("cost", lambda: game_charts.social_cost(solved), cost),
        drawn("profit", lambda: game_charts.platform_profit(solved.profit_curves), profit),
        drawn("s-curve", lambda: epidemic_charts.s_curve(solved), _s_curve_caption(solved)),
        drawn("groups", lambda: epidemic_charts.all_groups(groups, solved.units), groups_caption),
    ]
    if solved.has_rival:
        charts.insert(1, drawn("rival", lambda: where_hate_is(solved.policies.values())))
    if solved.scenario.is_from_today:
        charts.insert(1, outside_chart(solved, "outside" not in unseen))
    return grid(*sorted(charts, key=lambda each: each.name != first))
