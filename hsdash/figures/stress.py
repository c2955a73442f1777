"""Charts of what goes beyond the paper: the stress tests, and hate on a rival."""

from collections.abc import Collection, Sequence

import numpy as np

from hsdash.figures.axes import IN_PEOPLE, in_people
from hsdash.figures.epidemic import share_title
from hsdash.figures.labels import Label, labels
from hsdash.figures.schema import Figure, Trace
from hsdash.figures.style import (
    AMBER,
    BLUE,
    DARK,
    FAINT,
    GREEN,
    INK,
    LIGHT,
    RED,
    Axis,
    decoration,
    line,
    ranking,
    sideways_bars,
)
from hsdash.language.phrases import Phrase, say
from hsdash.rounding import round_up
from hsdash.solver.effect import Effect
from hsdash.solver.stress import Stress
from hsdash.solver.thresholds import SAME
from hsdash.solver.units import Units
from hsdash.words.amounts import AmountFormat, column_for
from hsdash.words.numbers import POLICY_NAMES, parts_and_whole, rounded_to_add_up
from hsdash.words.stress import OBJECTIONS, PROMISED, UNTESTED, change_or_why_not, stress_decimals

BEFORE, KEEPS, WEAKER, BACKFIRES = (
    Phrase("Before any test"),
    Phrase("Does as much or more"),
    Phrase("Does less"),
    Phrase("Backfires"),
)
COLOURS = {BEFORE: BLUE, KEEPS: GREEN, WEAKER: AMBER, BACKFIRES: RED}


def _verdict(change: float | None, promised: float) -> Phrase:
    if change is not None and change > SAME:
        return BACKFIRES
    return WEAKER if change is not None and change > promised + SAME else KEEPS


def _beside_bars(rows: Sequence[str], at: Sequence[float], texts: Sequence[str]) -> Trace:
    return labels([Label(text, x, 0, INK) for x, text in zip(at, texts, strict=True)]) | {"y": list(rows)}


def delivery(stress: Stress) -> Figure:
    """Each bar's figure stands right of it or of the zero line, where there is always room."""
    promised = stress.effect.change
    rows = [
        (PROMISED if stress.promises_cut else UNTESTED).text,
        *(OBJECTIONS[each.name].title.text for each in stress.cases),
    ]
    effects = [stress.effect, *(each.effect for each in stress.cases)]
    changes = [each.change_in_I if each else None for each in effects]
    verdicts = [BEFORE, *(_verdict(change, promised) for change in changes[1:])]
    values = np.array(changes, float)
    drawn = [
        sideways_bars(name.text, rows, np.where([each == name for each in verdicts], values, np.nan), colour)
        for name, colour in COLOURS.items()
    ]
    ends = np.nan_to_num(values)
    low, high = -round_up(-ends.min(), 0.1), max(float(ends.max()), 0.0)
    room = (high - low) * 0.33
    x = Axis(say("Change in spreaders"), round_up(high + room), low, percent=True)
    promise = decoration(line("", [promised] * 2, [], FAINT)) | {"y": [rows[0], rows[-1]]}
    # A row with no bar has its whole width for its words.
    starts = [low if change is None else max(change, 0.0) for change in changes]
    decimals = stress_decimals(stress)
    figures = _beside_bars(rows, starts, [change_or_why_not(each, decimals) for each in effects])
    unit = say("Against doing nothing; further left is better")
    chart = ranking([*drawn, *([promise] if stress.promises_cut else []), figures], x, say("Test"), unit, 156)
    chart["layout"]["barmode"] = "overlay"
    return chart


def _parts(shares: Sequence[float], units: Units) -> list[str]:
    if units.people:
        counts = [round(share * units.people) for share in shares]
        column = column_for([sum(counts)])
        if not column.power:  # people are whole
            column = AmountFormat(0, 0)
        parts = rounded_to_add_up(counts, column.places)
        return [column.text(count) for count in (*parts, sum(parts))]
    return parts_and_whole(shares, units.cutoffs)


def where_hate_is(policies: Collection[Effect]) -> Figure:
    outcomes = [each.outcome for each in policies]
    rows, totals = [POLICY_NAMES[each.role].text for each in policies], [each.I for each in outcomes]
    split = [(each.I * (1 - each.rival), each.I * each.rival) for each in outcomes]
    here, there = zip(*split, strict=True)
    units = next(iter(policies)).units
    here_texts, there_texts, total_texts = zip(*(_parts(each, units) for each in split), strict=True)

    def part(name: str, shares: Sequence[float], texts: Sequence[str], colour: str) -> Trace:
        return sideways_bars(name, rows, shares, colour) | {
            "text": list(texts),
            "textposition": "inside",
            "width": 0.6,
        }

    drawn = [
        part(say("On the platform"), here, here_texts, DARK),
        part(say("On the rival"), there, there_texts, LIGHT),
    ]
    x = Axis(
        share_title("I", "conserving"), round_up(1.2 * max(totals), 10 * units.cutoffs.share), percent=True
    )
    x = in_people(x, IN_PEOPLE["I"], units)
    in_all = _beside_bars(rows, totals, total_texts)
    chart = ranking(
        [*drawn, in_all],
        x,
        say("Policy"),
        say("On the platform (dark), on the rival (light), and in all"),
        84,
    )
    chart["layout"]["barmode"] = "stack"
    return chart
