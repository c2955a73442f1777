"""Charts of a user's series: by itself, with its fit, and what the fit leaves over."""

from collections.abc import Sequence
from datetime import date

import numpy as np

from hsdash.figures.schema import Figure, Trace
from hsdash.figures.style import BLUE, FAINT, INK, Axis, Pen, decoration, dots, figure, line, shade
from hsdash.language.phrases import say
from hsdash.model.state import Array
from hsdash.rounding import round_up
from hsdash.series.periods import DAY_SECONDS, DAYS_IN, as_datetime
from hsdash.series.series import Series
from hsdash.series.timeline import PERIODS
from hsdash.solver.fit import FEW_POINTS, MOST_POINTS, Fit

POINT = Pen(INK, width=1)


def _date(time: float) -> str:
    return str(as_datetime(time)).removesuffix(":00").removesuffix(" 00:00")


def _on(series: Series, times: Array, trace: Trace) -> Trace:
    """The trace at these times, which six digits could not hold."""
    return trace | {"x": list(map(_date, times.tolist())) if series.is_dated else times.tolist()}


def _points(series: Series, name: str, values: Array) -> Trace:
    """A series too long to fit is thinned, since it is shown only to pick a window from."""
    kept = slice(None, None, -(-len(values) // MOST_POINTS))
    drawn = dots(name, [], values[kept], POINT, 6 if len(values) <= FEW_POINTS else 3)
    return _on(series, series.times[kept], drawn)


def _value_axis(series: Series, title: str, values: Sequence[Array]) -> Axis:
    low, high = min(float(each.min()) for each in values), max(float(each.max()) for each in values)
    least = 1e-9 if high > 0 or low < 0 else 0.01
    return Axis(
        title,
        round_up(1.05 * high, least),
        -round_up(-1.05 * low, least) if low < 0 else 0.0,
        not series.is_index,
    )


def _chart(series: Series, traces: Sequence[Trace], y: Axis) -> Figure:
    first, last = series.times[[0, -1]].tolist()
    room = 0.02 * (last - first) or 0.5
    ends = [first - room, last + room]
    units = (PERIODS[period] for period, days in DAYS_IN.items() if days == series.step)
    chart = figure(traces, Axis(next(units, PERIODS["number"]).text, ends[1], ends[0]), y)
    across, up = chart["layout"]["xaxis"], chart["layout"]["yaxis"]
    across["range"] = ends
    if series.is_dated:
        milliseconds = [(end - date(1970, 1, 1).toordinal()) * DAY_SECONDS * 1000 for end in ends]
        across |= {
            "type": "date",
            "range": milliseconds,
            "tickformat": "",
            "hoverformat": "%Y-%m-%d %H:%M" if series.has_clock else "%Y-%m-%d",
            "nticks": 6,
        }
        del across["title"]
    if max(y.high, -y.low) >= 1e4:
        up["tickformat"] = "~s"
    chart["layout"]["margin"]["l"] = 66
    return chart


def _measure(series: Series) -> str:
    return (
        say("{name}, as an index", name=series.name)
        if series.is_index
        else say("{name}, as a share", name=series.name)
    )


def preview(series: Series) -> Figure:
    y = _value_axis(series, _measure(series), [series.values])
    return _chart(series, [_points(series, say("Data"), series.values)], y)


def fitted(fit: Fit) -> Figure:
    """A poor fit has no band, which would be as false as its intervals."""
    series, (days, curve, band) = fit.series, fit.curve
    times = series.times[0] + days / series.step
    traces = [
        _points(series, say("Data"), series.values),
        _on(series, times, line(say("Model"), [], curve, Pen(BLUE))),
    ]
    heights = [series.values, curve]
    if band:
        low, high = band
        traces.insert(
            0, _on(series, np.append(times, times[::-1]), shade([], np.append(low, high[::-1]), BLUE))
        )
        heights.append(high)
    return _chart(series, traces, _value_axis(series, _measure(series), heights))


def residuals(fit: Fit) -> Figure:
    series, gaps = fit.series, fit.gaps
    zero = _on(series, series.times[[0, -1]], decoration(line("", [], [0, 0], FAINT)))
    y = _value_axis(series, say("Data less the model"), [gaps, -gaps])
    return _chart(series, [zero, _points(series, say("Residual"), gaps)], y)
