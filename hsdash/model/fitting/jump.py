"""The window around a series' largest jump, to offer when the model cannot follow the whole."""

import numpy as np
from scipy import stats
from scipy.ndimage import median_filter

from hsdash.model.state import Array

# As many as a fit needs.
LEAST_WINDOW = 8
# The usual level is the median of the points around, up to this many, which a passing jump does not move.
MOST_NEIGHBOURS = 91
# A jump stands out if its root is this many robust deviations of the noise above the usual level's, and it
# is this many times that level.
LEAST_DEVIATIONS, LEAST_FACTOR = 4, 1.5
# A jump begins and ends at this share of its height.
FOOT = 0.1
# A rise of up to this many points is an event, which the model cannot foresee.
SUDDEN_POINTS = 3
# The window goes on for this many times the decay, and at least this many points, to show the usual level.
TAIL_LENGTHS, LEAST_TAIL = 2, 14
# It stops before hate comes back to this share of the jump, which would be another event.
NEXT_JUMP = 0.25


def _first_below(values: Array, limit: float) -> int:
    """Its place, or their number if none is."""
    return int(np.append(values < limit, True).argmax())


def largest_jump(days: Array, values: Array) -> slice | None:
    """From the peak of a sudden jump, or the foot of a gradual one, through its decay to the usual level."""
    count = len(values)
    if count <= LEAST_WINDOW:
        return None
    usual = median_filter(values, min(count, MOST_NEIGHBOURS), mode="mirror")
    top = int((values - usual).argmax())
    noise = stats.median_abs_deviation(np.diff(np.sqrt(values)), scale="normal") / np.sqrt(2)
    if values[top] <= max(LEAST_FACTOR * usual[top], (np.sqrt(usual[top]) + LEAST_DEVIATIONS * noise) ** 2):
        return None
    heights = (values - usual[top]) / (values[top] - usual[top])
    rise, decay = _first_below(heights[top::-1], FOOT), _first_below(heights[top:], FOOT)
    start = top if rise <= SUDDEN_POINTS else max(top - rise, 0)
    tail = heights[top + decay :][: max(TAIL_LENGTHS * decay, LEAST_TAIL)]
    stop = min(max(top + decay + _first_below(-tail, -NEXT_JUMP), start + LEAST_WINDOW), count)
    start = min(start, stop - LEAST_WINDOW)
    return slice(start, stop) if stop - start < count else None
