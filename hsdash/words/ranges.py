"""The ranges that draws and steps keep to, in sentences."""

from collections.abc import Mapping

from hsdash.language.phrases import joined, say
from hsdash.model.parameters import INPUTS, SHARES, TODAY, Span
from hsdash.scenario.case import Arms
from hsdash.scenario.numbers import percent_text
from hsdash.solver.data_limits import Cut
from hsdash.solver.sensitivity import Sensitivity
from hsdash.solver.uncertainty import Uncertainty
from hsdash.words.numbers import listed, percent


def interval_text(arms: Arms) -> str:
    if arms.below == arms.above:
        return f"±{percent(arms.below)}"
    low, high = f"−{percent(arms.below)}", f"+{percent(arms.above)}"
    return say("{low} to {high}", low=low, high=high)


def _intervals(intervals: Mapping[str, Arms], is_of_R0: bool) -> str:
    labels = {name: INPUTS[name].label for name in intervals} | ({"beta0": "R₀"} if is_of_R0 else {})
    return listed([f"{labels[name]} {interval_text(arms)}" for name, arms in intervals.items()])


def _share(value: float) -> str:
    return percent_text(float(f"{value:.3g}"))


def _span_text(span: Span) -> str:
    low, high = map(_share, span)
    return low if low == high else say("{low} to {high}", low=low, high=high)


def floor_note(cut: Cut | None) -> str | None:
    if cut is None:
        return None
    return say(
        "No draw has less than {least} from outside, as your data require, so the draws centre on {middle}, "
        "not on {own}.",
        least=percent_text(cut.drawn.low),
        middle=_share(sum(cut.drawn) / 2),
        own=percent_text(cut.own),
    )


def _of_the_fit(found: Uncertainty) -> str | None:
    if not found.intervals:
        return None
    if found.limits.fit:
        return say(
            "These spreads come from the fit, and vary together as they do there: {spreads}.",
            spreads=_intervals(found.intervals, is_of_R0=True),
        )
    return say("These spreads come from the fit: {spreads}.", spreads=_intervals(found.intervals, False))


def _withdrawn(found: Uncertainty) -> str | None:
    if not (labels := [INPUTS[name].label for name in found.withdrawn if name in found.spreads]):
        return None
    return say("After other changes, the fit no longer holds for {inputs}.", inputs=listed(labels))


def _of_today(ranges: Mapping[str, Span]) -> str:
    level, outside, boost = (_span_text(ranges[name]) for name in TODAY)
    if ranges["today_level"].low < ranges["today_level"].high:
        return say(
            "In the draws, today’s level is {level}, the share from outside {outside} and the extra spread "
            "{boost}.",
            level=level,
            outside=outside,
            boost=boost,
        )
    return say(
        "Every draw keeps today’s level, with {outside} from outside and an extra spread of {boost}.",
        outside=outside,
        boost=boost,
    )


def _of_large_shares(found: Uncertainty) -> str | None:
    """Today's figures have their ranges spelt out, and need no rule."""
    p = found.scenario.in_use
    if any(name in SHARES and name not in TODAY and p.value(name) > 0.5 for name in found.ranges or ()):
        return say("For a share above half, the spread applies to the rest.")
    return None


def draws_ranges(found: Uncertainty) -> str:
    """Each way in which the draws depart from one spread for all."""
    return joined(
        _of_large_shares(found),
        _of_the_fit(found),
        _withdrawn(found),
        _of_today(found.ranges) if found.ranges and found.scenario.is_from_today else None,
        floor_note(found.cut),
    )


def steps_ranges(found: Sensitivity) -> str:
    """Each way in which the steps depart from one span for all."""
    said = []
    if intervals := dict(found.limits.intervals):
        spreads = _intervals(intervals, is_of_R0=True)
        said.append(say("Fitted inputs keep to their intervals: {spreads}.", spreads=spreads))
    if found.is_floored:
        least = percent_text(found.limits.least_outside)
        said.append(say("No step has less than {least} from outside, as your data require.", least=least))
    return joined(*said)
