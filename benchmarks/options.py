"""A package against the paper's method: a move on each page that takes it, and the search of them all."""

from collections.abc import Callable
from functools import partial
from itertools import count
from urllib.parse import urlencode

import numpy as np

from benchmarks.harness import envelope, unwrap
from benchmarks.report import progress, report
from benchmarks.solver import EXTENDED, paper_method, seconds
from hsdash.scenario.links import link_fields
from hsdash.scenario.package import COST_KEYS, OPTION_NAMES
from hsdash.scenario.presets import preset
from hsdash.solver.option_search import whole_search
from hsdash.solver.solution import Solved, solve_conserving
from hsdash.web.app import create_app

ROUNDS, SEARCHES = 30, 3
WHOLE = {"package": " ".join(OPTION_NAMES), "package_target": 0.3, **dict.fromkeys(COST_KEYS, 1e6)}
SCENARIOS = {
    "from today": preset("platform").changed(WHOLE),
    "every extension on": preset("platform").changed({**WHOLE, **EXTENDED}),
    "from Table 1": preset("platform").changed({**WHOLE, "today_level": None}),
}
# Each with the value that it is nudged from. The last leaves nothing of the page in any cache.
MOVES = {"size_moderation": 0.2, "tau": 0.003, "gamma_r": 0.15}
CHECKS = ("stress", "robustness", "compare", "brief")


def _in_runs(work: Callable[[], object], rounds: int, doing: str) -> tuple[float, float]:
    """The median of its seconds, and of its cost in runs of the paper's method, timed in turns with it."""
    pairs = [(seconds(work), paper_method()) for _ in progress(range(rounds), doing)]
    ours, paper = np.median(pairs, axis=0)
    return float(ours), float(ours / paper)


def run() -> None:
    client, steps = create_app().server.test_client(), count(1)

    def render(page: str, fields: dict[str, str], name: str) -> None:
        query = urlencode({**fields, name: MOVES[name] + 1e-6 * next(steps)})
        request = envelope("view", {"serial": 1, "action": "render", "page": page, "query": query})
        reply = unwrap(client.post("/_dash-update-component", json=request).data)
        assert "error" not in reply and not reply["problems"]

    for label, scenario in SCENARIOS.items():
        for page, name in [*(("options", name) for name in MOVES), *((page, "gamma_r") for page in CHECKS)]:
            cost, runs = _in_runs(partial(render, page, link_fields(scenario), name), ROUNDS, name)
            measured = f"{cost * 1000:.0f} ms, {runs:.2f} runs"
            report(f"{page}: a move of {name}, {label}", measured, "≤ 1", runs <= 1)
        solved = solve_conserving(scenario)
        assert isinstance(solved, Solved)
        cost, runs = _in_runs(partial(whole_search, solved), SEARCHES, "searches")
        report(f"512 packages, {label}", f"{cost:.1f} s, {runs:.1f} runs", "≤ 40", runs <= 40)
