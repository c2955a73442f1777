"""The window around a series' largest jump, to offer when the model cannot follow the whole."""

import numpy as np
from scipy import stats
from scipy.ndimage import median_filter
from scipy.signal import find_peaks

from hsdash.model.fitting.curve import LEAST_POINTS
from hsdash.model.state import Array

# The usual level is the median of the points around, up to this many, which a passing jump does not move.
MOST_NEIGHBOURS = 91
# A value stands out if its root is this many deviations of the noise above the usual level's, and it is this
# many times that level.
LEAST_DEVIATIONS, LEAST_FACTOR = 5, 1.5
# Up to this many jumps are about as large as the largest, if they have this share of its height.
MOST_RIVALS, AS_LARGE = 5, 0.8
# A jump begins and ends at this share of its height. It ends by a median of a few points, since one may dip.
FOOT, SMOOTHED_POINTS = 0.1, 5
# A rise of up to this many points is an event, which the model cannot foresee.
SUDDEN_POINTS = 3
# The window goes on for as long again as the decay, and at least this many points, to show the usual level.
LEAST_TAIL = 25
# It stops before a value that stands out and has this share of the jump's height, which is another event.
NEXT_JUMP = 0.25


def _first_below(values: Array, limit: float) -> int:
    """Its place, or their number if none is."""
    return int(np.append(values < limit, True).argmax())


def _root_noise(values: Array) -> float:
    """The deviation of a point's root, from the median difference of two, which has twice the variance.

    Where most points are 0 that is 0 too. They are then counts, whose roots deviate by half of one's root.
    """
    if not np.median(values):
        return float(np.sqrt(values[values > 0].min(initial=values.max()))) / 2
    return float(stats.median_abs_deviation(np.diff(np.sqrt(values)), scale="normal") / np.sqrt(2))


def _window(values: Array, top: int, usual: float, standing_out: float) -> "slice[int, int]":
    """From the peak of a sudden jump, or the foot of a gradual one, through its decay to the usual level."""
    height = values[top] - usual
    foot, next_jump = usual + FOOT * height, max(usual + NEXT_JUMP * height, standing_out)
    rise = _first_below(values[top::-1], foot)
    decay = _first_below(median_filter(values[top:], SMOOTHED_POINTS, mode="nearest"), foot)
    tail = values[top + decay :][: max(decay, LEAST_TAIL)]
    start = top if rise <= SUDDEN_POINTS else max(top - rise, 0)
    stop = min(max(top + decay + _first_below(-tail, -next_jump), start + LEAST_POINTS), len(values))
    return slice(min(start, stop - LEAST_POINTS), stop)


def largest_jump(days: Array, values: Array) -> "slice[int, int] | None":
    """Of the jumps that are about the largest, the one that can be followed for longest, undisturbed."""
    if len(values) <= LEAST_POINTS:
        return None
    usual = median_filter(values, min(len(values), MOST_NEIGHBOURS), mode="mirror")
    above_noise = (np.sqrt(usual) + LEAST_DEVIATIONS * _root_noise(values)) ** 2
    standing_out = np.maximum(LEAST_FACTOR * usual, above_noise)
    heights = np.where(values > standing_out, values - usual, 0)
    # Padded, so that a jump can be at either end. A shoulder of a jump has no prominence of its own.
    tops = find_peaks(np.pad(heights, 1), prominence=AS_LARGE * heights.max(), distance=LEAST_POINTS)[0] - 1
    largest = sorted(tops.tolist(), key=lambda top: -heights[top])[:MOST_RIVALS]
    windows = [_window(values, top, usual[top], standing_out[top]) for top in largest]
    shorter = [window for window in windows if window.stop - window.start < len(values)]
    return max(shorter, key=lambda window: np.ptp(days[window]), default=None)
