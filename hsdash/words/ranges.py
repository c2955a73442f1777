"""The ranges that draws and steps keep to, in sentences."""

from collections.abc import Mapping

from hsdash.language.phrases import joined, say
from hsdash.model.parameters import INPUTS, SHARES, TODAY, Span
from hsdash.scenario.case import Arms
from hsdash.scenario.numbers import percent_text
from hsdash.solver.data_limits import Cut
from hsdash.solver.policy_draws import Sampling
from hsdash.solver.sensitivity import PolicySensitivity, Sensitivity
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


def _of_the_fit(sampling: Sampling) -> str | None:
    if not sampling.intervals:
        return None
    if sampling.limits.fit:
        return say(
            "These spreads come from the fit, and vary together as they do there: {spreads}.",
            spreads=_intervals(sampling.intervals, is_of_R0=True),
        )
    return say("These spreads come from the fit: {spreads}.", spreads=_intervals(sampling.intervals, False))


def _withdrawn(sampling: Sampling) -> str | None:
    if not (labels := [INPUTS[name].label for name in sampling.withdrawn if name in sampling.spreads]):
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


def _of_large_shares(sampling: Sampling) -> str | None:
    """Today's figures have their ranges spelt out, and need no rule."""
    p = sampling.scenario.in_use
    if any(name in SHARES and name not in TODAY and p.value(name) > 0.5 for name in sampling.ranges or ()):
        return say("For a share above half, the spread applies to the rest.")
    return None


def draws_ranges(sampling: Sampling) -> str:
    """Each way in which the draws depart from one spread for all."""
    return joined(
        _of_large_shares(sampling),
        _of_the_fit(sampling),
        _withdrawn(sampling),
        _of_today(sampling.ranges) if sampling.ranges and sampling.scenario.is_from_today else None,
        floor_note(sampling.cut),
    )


def steps_ranges(varied: Sensitivity | PolicySensitivity) -> str:
    """Each way in which the steps depart from one span for all."""
    said = []
    if intervals := dict(varied.limits.intervals):
        spreads = _intervals(intervals, is_of_R0=True)
        said.append(say("Fitted inputs keep to their intervals: {spreads}.", spreads=spreads))
    if varied.is_floored:
        least = percent_text(varied.limits.least_outside)
        said.append(say("No step has less than {least} from outside, as your data require.", least=least))
    return joined(*said)
