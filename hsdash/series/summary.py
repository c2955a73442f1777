"""The one sentence that says how a file was read."""

from collections.abc import Callable
from dataclasses import replace

from hsdash.errors import quoted
from hsdash.language.phrases import Phrase, say, say_count
from hsdash.scenario.amounts import spaced_out
from hsdash.series.periods import DAYS_IN, Period
from hsdash.series.series import ReadAs, Unit

# Translators: This label and those after it stand by themselves, in brackets after a column's name.
TIMES: dict[Period, Phrase] = {
    "second": Phrase("seconds"),
    "minute": Phrase("minutes"),
    "hour": Phrase("hours"),
    "day": Phrase("days"),
    "week": Phrase("weeks"),
    "month": Phrase("months"),
    "quarter": Phrase("quarters"),
    "half-year": Phrase("half-years"),
    "year": Phrase("years"),
    "number": Phrase("plain numbers, taken as days"),
}
VALUES: dict[Unit, Phrase] = {
    "share": Phrase("shares, from 0 to 1"),
    "percent": Phrase("percentages"),
    "per-1k": Phrase("per 1,000"),
    "per-10k": Phrase("per 10,000"),
    "per-100k": Phrase("per 100,000"),
    "per-million": Phrase("per million"),
    "index": Phrase("an index"),
}
LENGTHS: dict[Period, Callable[[float], str]] = {
    "year": lambda count: say_count("{count:,g} year", "{count:,g} years", count),
    "month": lambda count: say_count("{count:,g} month", "{count:,g} months", count),
    "day": lambda count: say_count("{count:,g} day", "{count:,g} days", count),
    "hour": lambda count: say_count("{count:,g} hour", "{count:,g} hours", count),
    "minute": lambda count: say_count("{count:,g} minute", "{count:,g} minutes", count),
    "second": lambda count: say_count("{count:,g} second", "{count:,g} seconds", count),
}
# A step is told in months or years if it is within this many days of a whole number of them.
CALENDAR_SLACK = 2


def length_text(days: float) -> str:
    for period, text_of in LENGTHS.items():
        count = days / DAYS_IN[period]
        if DAYS_IN[period] <= 1 and round(count, 3) >= 1:
            return text_of(float(f"{count:.3g}"))
        if (
            DAYS_IN[period] > 1
            and round(count)
            and abs(days - round(count) * DAYS_IN[period]) <= CALENDAR_SLACK
        ):
            return text_of(round(count))
    return LENGTHS["second"](float(f"{days / DAYS_IN['second']:.3g}"))


def _values(read: ReadAs) -> str:
    if read.total is None:
        return VALUES[read.unit].text
    total = quoted(read.total) if isinstance(read.total, str) else spaced_out(read.total)
    if read.unit == "index":
        return say("an index, once divided by {total}", total=total)
    return say("counts out of {total}", total=total)


def with_sentence(read: ReadAs, is_dated: bool) -> ReadAs:
    if read.value is None:
        template = Phrase(
            "The times are from {time} ({period}; usual step: {step}), and the values are the rows in each "
            "period ({unit}), not a running total."
        )
    elif read.running:
        template = Phrase(
            "The times are from {time} ({period}; usual step: {step}), and the values from {value} ({unit}), "
            "read as a running total whose rises are used."
        )
    else:
        template = Phrase(
            "The times are from {time} ({period}; usual step: {step}), and the values from {value} ({unit}), "
            "not read as a running total."
        )
    sentence = template.format(
        time=quoted(read.time),
        period=say("dates") if is_dated and read.period == "day" else TIMES[read.period],
        step=length_text(read.step),
        value=quoted(read.value),
        unit=_values(read),
    )
    return replace(read, sentence=sentence)
