"""Charts of the options: a package in time, its parts, who gains, and cost against cut."""

from collections.abc import Sequence

import numpy as np

from hsdash.figures.axes import in_currency, in_money
from hsdash.figures.epidemic import lines_in_time, share_title
from hsdash.figures.labels import LINE_HEIGHT, Label, labels
from hsdash.figures.schema import Figure, Trace
from hsdash.figures.style import (
    CURVE,
    DARK,
    FAINT,
    GREEN,
    INK,
    LIGHT,
    MUTED,
    POLICY_PENS,
    PURPLE,
    RED,
    Axis,
    Pen,
    along,
    axis_for,
    decoration,
    dots,
    figure,
    line,
    plain,
    ranking,
    shown_name,
    sideways_bars,
)
from hsdash.language.phrases import Phrase, labelled, say
from hsdash.rounding import round_up
from hsdash.scenario.package import PACKAGE_TITLE
from hsdash.solver.effect import Effect
from hsdash.solver.option_search import PackageSearch, PricedPackage
from hsdash.solver.options import Longlist
from hsdash.words import gains as words
from hsdash.words.numbers import POLICY_NAMES, signed_percent
from hsdash.words.option_costs import BEST, CHEAPEST
from hsdash.words.options import DOING_NOTHING, target_decimals, title_of, titles

PACKAGE_PEN = Pen(PURPLE, width=3)
OWN_PEN = Pen(PURPLE, symbol="circle-open")
ALONE, WITH_THE_REST = Phrase("Alone"), Phrase("On top of the rest of the package")
PART_COLOURS = {ALONE: LIGHT, WITH_THE_REST: PURPLE}
CUT = Phrase("Cut in spreaders, in the long run")
LEAST_CUT_SHOWN = 0.1
# The share of a chart's width that the figures beside its bars take.
LABEL_ROOM = 0.35
# And that a marker's name takes.
NAME_WIDTH = 0.38


def package_in_time(longlist: Longlist) -> Figure:
    """With no package, the tax alone takes its place."""
    shown, policy = longlist.package or longlist.alone["tax"], longlist.solved.effect.role
    name, pen = (
        (PACKAGE_TITLE, PACKAGE_PEN) if longlist.package else (POLICY_NAMES[policy], POLICY_PENS[policy])
    )
    days = shown.path_from_rest.days
    lines = [
        line(name, days, shown.path_from_rest.states.I, pen),
        line(DOING_NOTHING, days, np.full(len(days), shown.untaxed.I), POLICY_PENS["laissez_faire"]),
    ]
    return lines_in_time(lines, share_title("I", "conserving"), longlist.units)


def what_each_adds(longlist: Longlist) -> Figure:
    series = {ALONE: [each.change for each in longlist.alone.values()]}
    if longlist.package:
        series[WITH_THE_REST] = list(longlist.added.values())
    rows = [title_of(name) for name in longlist.alone]
    decimals = target_decimals(longlist.scenario.package.target, *series[ALONE])
    drawn: list[Trace] = [
        sideways_bars(name.text, rows, changes, PART_COLOURS[name])
        | {
            "text": [signed_percent(change, decimals) for change in changes],
            "textposition": "outside",
            "constraintext": "none",
            "cliponaxis": False,
        }
        for name, changes in series.items()
    ]
    changes = np.ravel(list(series.values()))
    low, high = min(float(changes.min()), -LEAST_CUT_SHOWN), max(float(changes.max()), 0.0)
    room = LABEL_ROOM * (high - low)
    x = Axis(say("Change in spreaders"), round_up(high + room), -round_up(room - low), percent=True)
    chart = ranking(drawn, x, say("Option"), say("Against doing nothing, in the long run"), 148)
    chart["layout"]["xaxis"]["nticks"] = 4
    return chart


def who_gains(package: Effect) -> Figure:
    texts, parties, units = words.who_gains(package), words.gains_in(package), package.units
    rows, gains = [each.text for each in texts], np.array([parties[each] for each in texts])
    drawn = [
        sideways_bars(say("Gain"), rows, np.where(gains >= 0, gains, np.nan), GREEN),
        sideways_bars(say("Loss"), rows, np.where(gains < 0, gains, np.nan), RED),
    ]
    beside = [Label(text, max(parties[party], 0), 0, INK) for party, text in texts.items()]
    room = 1.2 * LABEL_ROOM * float(np.ptp([0, *gains]))
    x = axis_for(say("Gain or loss, in model units"), [gains, gains.max() + room], cutoffs=units.cutoffs)
    x = in_money(x, say("Gain or loss"), units.money, units)
    unit = say("Against doing nothing, before any running cost")
    chart = ranking([*drawn, labels(beside) | {"y": rows}], x, say("Who"), unit, 96)
    chart["layout"]["xaxis"]["nticks"] = 2  # each bar has its figure, and sums are long
    chart["layout"]["barmode"] = "overlay"
    return chart


def _names_of(marks: Sequence[Trace], every: Trace, x: Axis, y: Axis) -> list[Trace]:
    """Above all the dots that a name spans, and a line clear of the last name. A thin line leads to it."""
    placed, leaders, floor, line_height = [], [], y.low, LINE_HEIGHT * (y.high - y.low)
    for mark in sorted(marks, key=lambda each: along(each, "y")[0]):
        cost, cut = float(along(mark, "x")[0]), float(along(mark, "y")[0])
        has_room_left = x.fraction(cost) > NAME_WIDTH
        spanned = along(every, "x") <= cost + (0 if has_room_left else NAME_WIDTH * x.high)
        height = max(float(along(every, "y")[spanned].max()) + line_height / 4, floor)
        colour, side = mark["marker"]["color"], "left" if has_room_left else "right"
        placed.append(Label(shown_name(mark), cost, height, colour, f"top {side}"))
        leaders.append(
            decoration(line("", [cost] * 2, [cut, height + line_height / 3], Pen(colour, width=1)))
        )
        floor = height + line_height
    return [*leaders, labels(placed)]


def _ringed(cost: float, cut: float, x: Axis, y: Axis) -> list[Trace]:
    """A ring leaves any mark inside it in view. Its name goes at the foot, since costly packages cut much."""
    ring = dots(say("Your package"), [cost], [cut], OWN_PEN, 20)
    ring["marker"]["line"] = {"width": OWN_PEN.width}
    across, up = max(cost, NAME_WIDTH * x.high), y.low + LINE_HEIGHT * (y.high - y.low)
    leader = decoration(line("", [cost, across], [cut, up], Pen(OWN_PEN.colour, width=1)))
    side = "right" if x.fraction(across) < 1 - NAME_WIDTH else "left"
    return [leader, ring, labels([Label(shown_name(ring), across, up, OWN_PEN.colour, f"middle {side}")])]


def _name_of(package: Effect | PricedPackage) -> str:
    return titles(package.options) or DOING_NOTHING.text


def cost_against_cut(search: PackageSearch, own: Effect | None = None) -> Figure:
    """The reader's `own` package is marked too, if it has a cost."""
    scenario = search.solved.scenario
    costs, cuts = np.array([(each.cost, 0 - each.change) for each in search.candidates]).T
    names = [
        "<br>".join(plain(title_of(name)) for name in each.options) or DOING_NOTHING.text
        for each in search.candidates
    ]
    every = dots(say("Every package"), costs, cuts, Pen("#9aa3ae"), 6)
    every |= {"text": names, "hoverinfo": "x+y+text", "customdata": list(map(_name_of, search.candidates))}
    steps = np.repeat([(each.cost, 0 - each.change) for each in search.frontier], 2, axis=0)
    frontier = decoration(line("", steps[1:, 0], steps[:-1, 1], Pen(CURVE.colour, width=1.4)))
    standing_out = [
        (CHEAPEST, search.cheapest, Pen(DARK, symbol="square")),
        (BEST, search.best, Pen(GREEN, symbol="diamond")),
    ]
    marks = [
        dots(name, [each.cost or 0], [0 - each.change], pen, 12)
        | {"customdata": [labelled(name, _name_of(each))]}
        for name, each, pen in standing_out
        if each
    ]
    title = in_currency(say("Cost a year"), scenario.case.currency)
    x = Axis(title, round_up(1.15 * float(costs.max()), 1), amounts=True)
    target = scenario.package.target
    y = axis_for(CUT.text, [1.1 * cuts, target or 0, LEAST_CUT_SHOWN], percent=True)
    guides = []
    if target:
        text = say("Target")
        guides = [
            decoration(line("", [0, x.high], [target] * 2, FAINT)),
            labels([Label(text, x.high, target - LINE_HEIGHT * (y.high - y.low) / 5, MUTED, "bottom left")]),
        ]
    ring = _ringed(own.cost, 0 - own.change, x, y) if own and own.cost is not None else []
    return figure([*guides, frontier, every, *ring, *marks, *_names_of(marks, every, x, y)], x, y)
