"""The Undo beside a series takes out what the series put in, and nothing else."""

import pytest

from hsdash.scenario.links import link_fields, read_link
from hsdash.solver.fit import FITTED
from hsdash.web.requests.series.taking_back import taken_back

LEVEL = "today_level=0.02&today_outside=0.7&from_data=today_level+people+0.02,+today_outside+at_least+0.7"
FIT = "model=conserving&beta0=0.5&gamma_r=0.2&from_data=beta0+fitted+0.5+0.02,+gamma_r+fitted+0.2+0.03"
TODAYS = ("today_level", "today_outside")


def scenario(query):
    opened = read_link(query)
    assert not opened.problems
    return opened.scenario


@pytest.mark.parametrize(
    ("names", "history", "left"),
    [
        (TODAYS, ["", LEVEL], ""),
        (TODAYS, ["", LEVEL, f"users=2000&{LEVEL}"], "model=conserving&users=2000"),
        (
            TODAYS,
            ["today_level=0.01&today_outside=0.3", LEVEL, f"b=1&{LEVEL}"],
            "today_level=0.01&today_outside=0.3&b=1",
        ),
        (
            TODAYS,
            ["", LEVEL, LEVEL.replace("outside=0.7", "outside=0.9")],
            "model=conserving&today_outside=0.9",
        ),
        (
            TODAYS,
            ["", LEVEL, f"unit_value=9&{LEVEL},+unit_value+stated+9"],
            "model=conserving&unit_value=9&from_data=unit_value+stated+9",
        ),
        (TODAYS, [f"users=2000&{LEVEL}"], "model=conserving&users=2000"),
        (FITTED, [LEVEL, FIT, f"users=2000&{FIT}"], f"users=2000&{LEVEL}"),
        (FITTED, ["beta0=0.4", FIT], "beta0=0.4"),
        (FITTED, [f"b=1&{FIT}"], "model=conserving&b=1"),
    ],
)
def test_what_was_replaced_comes_back_and_what_came_later_stays(names, history, left):
    *earlier, now = map(scenario, history)
    assert link_fields(taken_back(now, names, earlier)) == link_fields(scenario(left))
