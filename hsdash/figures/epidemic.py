"""Charts of the epidemic: paths in time, and prevalence against R₀."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from hsdash.figures.axes import IN_PEOPLE, ratio, share_axis
from hsdash.figures.labels import Label, end_labels, labelled_lines, labels, point_labels
from hsdash.figures.schema import Figure, Trace
from hsdash.figures.style import (
    AMBER,
    CURVE,
    FAINT,
    GHOST,
    GREEN,
    INK,
    MUTED,
    POLICY_PENS,
    PURPLE,
    Axis,
    Pen,
    along,
    decoration,
    dots,
    figure,
    line,
)
from hsdash.language.phrases import Phrase, say
from hsdash.model.parameters import Reading
from hsdash.solver.comparison import Overlay, Pinned
from hsdash.solver.effect import Effect
from hsdash.solver.epidemic import Path
from hsdash.solver.solution import Solved
from hsdash.solver.units import IN_THE_MODEL, Units
from hsdash.words.numbers import POLICY_NAMES, rough_percent

Share = Literal["I", "H"]
Measure = Literal["tau", "gamma", "R0", "I", "H", "J"]
# As printed the population drifts, so a share is of the people that there were on day 0.
SHARE_TITLES: dict[Reading, dict[Share, Phrase]] = {
    "published": {
        "I": Phrase("Spreaders (I), share of the starting population"),
        "H": Phrase("Victims (H), share of the starting population"),
    },
    "conserving": {
        "I": Phrase("Spreaders (I), share of people"),
        "H": Phrase("Victims (H), share of people"),
    },
}
GROUP_LOOKS = {
    "S": (Phrase("Susceptible"), Pen(MUTED, "dot")),
    "V": (Phrase("Protected"), Pen(GREEN, "dashdot")),
    "I": (Phrase("Spreaders"), Pen(PURPLE)),
    "R": (Phrase("Ex-spreaders"), Pen(AMBER, "longdash")),
    "H": (Phrase("Victims"), Pen("#3b7f99", "dash", width=1.6)),
}


def share_title(share: Share, *readings: Reading) -> str:
    """For a chart in time that holds series of these readings."""
    return SHARE_TITLES["published" if "published" in readings else "conserving"][share].text


def outcome_title(solved: Solved, pinned: Overlay | None = None) -> str:
    """For a chart of the spreaders that the game is judged on."""
    shown = [solved, pinned.solved] if pinned else [solved]
    days = {each.p.horizon if each.scenario.model == "published" else None for each in shown}
    if len(days) > 1:
        return say("Spreaders (I) at the end, share of the starting population")
    if solved.scenario.model == "published":
        return say("Spreaders (I) on day {day:g}, share of the starting population", day=solved.p.horizon)
    return say("Spreaders (I) in the long run, share of people")


def outcome_in_people(solved: Solved, pinned: Overlay | None = None) -> str:
    if pinned:
        return IN_PEOPLE["I"].text
    if solved.scenario.model == "published":
        return say("Spreaders on day {day:g}, in people", day=solved.p.horizon)
    return say("Spreaders in the long run, in people")


def with_readings(chart: Figure, solved: Solved, pinned: Overlay | None) -> Figure:
    """Say which reading each series comes from. A pinned scenario is the first series."""
    if pinned:
        own = [solved.scenario.model] * (sum("meta" in trace for trace in chart["data"]) - 1)
        chart["layout"]["meta"]["readings"] = [pinned.solved.scenario.model, *own]
    return chart


def policy_marks(solved: Solved, x: Measure, y: Measure) -> list[Trace]:
    return [
        dots(
            POLICY_NAMES[policy],
            [getattr(each.outcome, x)],
            [getattr(each.outcome, y)],
            POLICY_PENS[policy],
        )
        for policy, each in solved.policies.items()
    ]


def lines_in_time(
    lines: Sequence[Trace], title: str, units: Units = IN_THE_MODEL, share: Share = "I"
) -> Figure:
    days = Axis(say("Day"), max((float(along(trace, "x")[-1]) for trace in lines), default=1))
    y = share_axis(title, IN_PEOPLE[share], (along(trace, "y") for trace in lines), units)
    return labelled_lines(lines, days, y)


class Settling(NamedTuple):
    """A path under a constant population, and how it is drawn."""

    name: str | Phrase
    taxed: Effect
    pen: Pen

    @property
    def spreaders(self) -> Trace:
        return line(self.name, self.taxed.path.days, self.taxed.path.states.I, self.pen)


def towards_long_run(paths: Sequence[Settling], behind: Sequence[Settling] = ()) -> Figure:
    """Each of the `paths` has a dotted line at its long-run level, which its last day may be far from."""
    lines = [each.spreaders for each in (*behind, *paths)]
    x = Axis(say("Day"), max(float(each.taxed.path.days[-1]) for each in paths))
    levels = [
        line(
            # Translators: Names a line on a chart, so keep the words to 9 characters.
            say("Long run {level}", level=rough_percent(taxed.outcome.I)),
            [0, x.high],
            [taxed.outcome.I] * 2,
            Pen(pen.colour, "dot", width=FAINT.width),
        )
        for _, taxed, pen in paths
    ]
    named = [*lines, *levels]
    heights = (along(trace, "y") for trace in named)
    y = share_axis(share_title("I", "conserving"), IN_PEOPLE["I"], heights, IN_THE_MODEL)
    # A trace whose name changes with each move would have the whole chart drawn again.
    guides = [decoration(level) | {"name": ""} for level in levels]
    return figure([*guides, *lines, end_labels(named, x, y)], x, y, label_room=True)


def trajectories(solved: Solved, share: Share, pinned: Pinned | None = None) -> Figure:
    """The paper's Figures 1 (`share` "I") and 2 ("H"). A pinned one is under its own tax, or its best."""
    behind, units = pinned or (None, solved.units)

    def drawn(name: str | Phrase, taxed: Effect, pen: Pen, size: float = 1.0) -> Trace:
        return line(name, taxed.path.days, getattr(taxed.path.states, share) * size, pen)

    # The solid line goes first, so that the others show on top where paths coincide.
    policies = sorted(solved.policies.values(), key=lambda each: each.role != "optimum")
    lines = [drawn(POLICY_NAMES[each.role], each, POLICY_PENS[each.role]) for each in policies]
    if behind:
        size = ratio(behind.units.people, units.people)
        lines.insert(0, drawn(behind.name, behind.solved.chosen or behind.solved.best, GHOST, size))
    title = share_title(share, solved.scenario.model, (behind.solved if behind else solved).scenario.model)
    return with_readings(lines_in_time(lines, title, units, share), solved, behind)


def all_groups(path: Path, units: Units = IN_THE_MODEL) -> Figure:
    lines = []
    for group, shares in path.states._asdict().items():
        name, pen = GROUP_LOOKS[group]
        lines.append(line(name.text, path.days, shares, pen))
    total = line(say("Total"), path.days, path.total, Pen(INK, width=3))
    y = share_axis(say("Share of the starting population"), say("People"), [path.total, *path.states], units)
    return labelled_lines([*lines, total], Axis(say("Day"), float(along(total, "x")[-1])), y)


def s_curve(solved: Solved) -> Figure:
    """The paper's Figure 3."""
    span, R0, I = solved.prevalence_curve
    x = Axis(say("Spread (R₀): people each spreader recruits"), span)
    y = share_axis(outcome_title(solved), outcome_in_people(solved), [I], solved.units)
    curve, marks = line(say("Spreaders"), R0, I, CURVE), policy_marks(solved, "R0", "I")
    threshold = decoration(line("", [1, 1], [0, y.high], FAINT))
    note = labels([Label("R₀ = 1", 1, y.high, MUTED, "bottom right")])
    return figure([threshold, note, curve, *marks, point_labels(marks, x, y, curve)], x, y)
