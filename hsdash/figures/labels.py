"""Direct labels on lines and markers, in place of legends."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from hsdash.figures.style import Axis, Figure, Trace, figure, plain, points

# As a share of the chart's height.
LINE_HEIGHT = 0.085
# Lines above (+) or below (−) a marker where its name may go, the likeliest first.
_TIERS = (1, -1, 2, -2, 3)


@dataclass(frozen=True)
class Label:
    text: str
    x: float
    y: float
    colour: str
    position: str = "middle right"


def labels(placed: Sequence[Label]) -> Trace:
    """Direct labels as one text trace, which redraws far faster than annotations do."""
    return {
        "type": "scatter",
        "x": points([item.x for item in placed]),
        "y": points([item.y for item in placed]),
        "hoverinfo": "skip",
        "mode": "text",
        "text": [f"\u2002{plain(item.text)}\u2002" for item in placed],
        "textposition": [item.position for item in placed],
        "textfont": {"color": [item.colour for item in placed]},
        "cliponaxis": False,
    }


def end_labels(lines: Sequence[Trace], x: Axis, y: Axis) -> Trace:
    """Each line's name in the right margin, at the height where it ends, nudged clear of the others."""
    gap = LINE_HEIGHT * (y.high - y.low)
    ends = [(next((v for v in reversed(trace["y"]) if v is not None), y.low), trace) for trace in lines]
    ends.sort(key=lambda end: end[0])
    heights = [y.low - gap * 0.7]
    for height, _ in ends:
        heights.append(max(height, heights[-1] + gap))
    placed = []
    for rank, (_, trace) in enumerate(ends):
        name = trace["meta"] if len(trace["meta"]) <= 13 else trace["meta"][:12] + "…"
        height = min(heights[rank + 1], y.high - gap * (len(ends) - 1 - rank))
        placed.append(Label(name, x.high, height, trace["line"]["color"]))
    return labels(placed)


def point_labels(marks: Sequence[Trace], x: Axis, y: Axis, *curves: Trace) -> Trace:
    """Each marker's name in the corner beside it that is clearest of edges, curves and other labels."""
    spots = [(x.fraction(mark["x"][0]), y.fraction(mark["y"][0])) for mark in marks]
    # Each as (across, up, half its width, the cost of covering it). Two names overlapping is the worst.
    taken = [(across, up, 0.0, 60) for across, up in spots]
    crowd = np.array([(x.fraction(a), y.fraction(b)) for curve in curves for a, b in _drawn(curve)]).reshape(
        -1, 2
    )
    placed = []
    for mark, (across, up) in zip(marks, spots, strict=True):
        half = 0.0105 * (len(mark["meta"]) + 2)
        best = (math.inf, 0, 0)
        for tier, side in product(_TIERS, (1, -1)):
            cx, cy = across + side * half, up + _rise(tier, 0.065)
            outside = cx - half < -0.04 or cx + half > 1.04 or not 0.03 < cy < 1.04
            clashes = sum(
                cost for a, b, wide, cost in taken if abs(cx - a) < half + wide and abs(cy - b) < 0.06
            )
            crossed = ((np.abs(crowd[:, 0] - cx) < half * 0.9) & (np.abs(crowd[:, 1] - cy) < 0.04)).sum()
            score = 1000 * outside + clashes + crossed + abs(tier)
            best = (score, tier, side) if score < best[0] else best
        _, tier, side = best
        taken.append((across + side * half, up + _rise(tier, 0.065), half, 200))
        height = mark["y"][0] + _rise(tier, 0.018) * (y.high - y.low)
        anchor = f"{'top' if tier > 0 else 'bottom'} {'right' if side > 0 else 'left'}"
        placed.append(Label(mark["meta"], mark["x"][0], height, mark["marker"]["color"], anchor))
    return labels(placed)


def _rise(tier: int, nearest: float) -> float:
    return math.copysign(nearest + (abs(tier) - 1) * LINE_HEIGHT, tier)


def _drawn(curve: Trace) -> list[tuple[float, float]]:
    pairs = zip(curve["x"], curve["y"], strict=True)
    return [(a, b) for a, b in pairs if a is not None and b is not None]


def labelled_lines(lines: Sequence[Trace], x: Axis, y: Axis, behind: Sequence[Trace] = ()) -> Figure:
    return figure([*behind, *lines, end_labels(lines, x, y)], x, y, label_room=True)
