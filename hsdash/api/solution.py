"""`hsdash.solve`."""

import math
from collections.abc import Collection, Mapping
from dataclasses import astuple, dataclass, field
from functools import partial
from typing import Literal, overload

from hsdash.api.arguments import Number, read_mapping, read_scenario, read_text
from hsdash.api.charts import Chart, Charts, Unavailable, is_series
from hsdash.api.matching import Asked, fragile_notes, matched
from hsdash.api.result import Result
from hsdash.api.summary import OTHER_READING, Rows, Summary, reading_note
from hsdash.api.threads import on_one_thread
from hsdash.errors import InputError
from hsdash.figures.epidemic import all_groups, s_curve, trajectories
from hsdash.figures.game import platform_profit, regulation, social_cost
from hsdash.figures.stress import where_hate_is
from hsdash.model.game import Game, Outcome
from hsdash.model.parameters import Reading
from hsdash.scenario.scenario import Scenario
from hsdash.solver.epidemic import breakdown_path, path
from hsdash.solver.match import LevelMatch, Sample
from hsdash.solver.real import RealTerms, real_terms
from hsdash.solver.solution import game_of, outcomes
from hsdash.words.findings import finding
from hsdash.words.match import match_sentence
from hsdash.words.numbers import POLICY_NAMES, outcome_cells, outcome_headings
from hsdash.words.readings import drift, shares_note, short_answer
from hsdash.words.real import real_cells, real_headings, units_note

GAME_CHARTS = (
    "spreaders",
    "rival",
    "reaction",
    "victims",
    "regulation",
    "cost",
    "profit",
    "s-curve",
    "groups",
)


@dataclass(frozen=True)
class Match:
    """With `input` at `value`, the untaxed platform has the share `I` of spreaders."""

    input: str
    value: float
    I: float
    fragile: bool


def outcome_rows(scenario: Scenario, game: Game) -> Rows:
    real = real_headings(scenario.case)
    columns = [
        [
            POLICY_NAMES[policy].text,
            *outcome_cells(game, policy, outcome, game.has_rival),
            *real_cells(real, scenario.case, game, outcome),
        ]
        for policy, outcome in outcomes(game, scenario.tau).items()
    ]
    return list(zip(["", *outcome_headings(game.has_rival), *map(str, real)], *columns, strict=True))


def _game_charts(scenario: Scenario, game: Game) -> Charts:
    tau = scenario.tau
    rival = Chart(lambda: where_hate_is(outcomes(game, tau)), is_series)
    return {
        "spreaders": Chart(lambda: trajectories(scenario, game, "I")),
        "rival": rival if game.has_rival else Unavailable('it needs a rival_share and model="conserving"'),
        "reaction": Chart(lambda: regulation(scenario, game, "gamma")),
        "victims": Chart(lambda: trajectories(scenario, game, "H")),
        "regulation": Chart(lambda: regulation(scenario, game, "I")),
        "cost": Chart(lambda: social_cost(game, tau)),
        "profit": Chart(lambda: platform_profit(game, tau)),
        "s-curve": Chart(lambda: s_curve(scenario, game)),
        "groups": Chart(
            lambda: all_groups(path(scenario.model, game.p, game.untaxed.gamma)), note="With no tax"
        ),
        "growth": Unavailable("it shows a breakdown, and this result has none"),
    }


def _breakdown_charts(scenario: Scenario) -> Charts:
    charts: Charts = dict.fromkeys(
        GAME_CHARTS, Unavailable("the printed equations break down at these inputs")
    )
    return charts | {"growth": Chart(lambda: all_groups(breakdown_path(scenario.parameters)[1]))}


def _agree(one: Outcome | None, other: Outcome | None) -> bool:
    """Closely enough for a Solution that was pickled on another machine."""
    if one is None or other is None:
        return one is other
    pairs = zip(astuple(one), astuple(other), strict=True)
    return all(math.isclose(*pair, rel_tol=1e-3, abs_tol=1e-6) for pair in pairs)


@dataclass(frozen=True, repr=False)
class Solution(Result):
    """After a `breakdown` the three outcomes are None. `chosen` is also None if no `tau` was set.

    `left_out` names the extensions that are on and that `published` does not use. `real` has the outcomes in
    people and money, if `users` is set.
    """

    status: Literal["ok", "breakdown"]
    model: Reading
    parameters: dict[str, float]
    laissez_faire: Outcome | None = None
    optimum: Outcome | None = None
    chosen: Outcome | None = None
    left_out: list[str] = field(default_factory=list)
    real: RealTerms | None = None

    @property
    def match(self) -> Match | None:
        """None unless `solve` was given a level to match."""
        return None

    def _scenario(self) -> Scenario | None:
        """None if it was built or changed by hand, so that its inputs do not give its outcomes."""
        currency = self.real.currency if self.real else None
        scenario, problems = Scenario().attempt(
            {**self.parameters, "model": self.model, "currency": currency}
        )
        solved = solve_scenario(scenario)
        is_true = (
            self.status == solved.status
            and _agree(self.laissez_faire, solved.laissez_faire)
            and _agree(self.optimum, solved.optimum)
            and _agree(self.chosen, solved.chosen)
        )
        return scenario if is_true and not problems else None

    def _reading(self) -> Reading:
        return self.model

    def _keys_omitted(self) -> Collection[str]:
        return self._empty("laissez_faire", "optimum", "chosen", "left_out", "real")

    def _highlights(self) -> dict[str, object]:
        best = {"optimum.tau": self.optimum.tau, "optimum.I": self.optimum.I} if self.optimum else {}
        return {"status": self.status, "model": self.model, **best}

    def _summary(self) -> Summary | None:
        if (scenario := self._scenario()) is None:
            return None
        found, game = finding(scenario), game_of(scenario)
        answer, *caveats = found.sentences
        if match := self.match:
            level = LevelMatch(match.input, match.I, Sample(match.value, match.I))
            caveats += [match_sentence(level), *fragile_notes(scenario)]
        caveats.append(short_answer(scenario.other_reading()))
        if found.needs_other_reading:
            caveats.append(OTHER_READING)
        notes = [reading_note(scenario), *found.notes.values()]
        if game is None:
            return Summary(answer, caveats, notes=notes)
        notes += filter(None, [shares_note(scenario), drift(scenario), units_note(scenario.case)])
        return Summary(answer, caveats, [outcome_rows(scenario, game)], notes)

    def _charts(self) -> Charts:
        if (scenario := self._scenario()) is None:
            unsolved = Unavailable("its parameters do not give its outcomes, so solve them again")
            return dict.fromkeys([*GAME_CHARTS, "growth"], unsolved)
        game = game_of(scenario)
        return _game_charts(scenario, game) if game else _breakdown_charts(scenario)


@dataclass(frozen=True, repr=False)
class MatchedSolution(Solution):
    """A class of its own, since callers rely on the fields of Solution being what they are."""

    match: Match | None = None


def _match(scenario: Scenario, found: LevelMatch) -> Match:
    return Match(found.name, found.nearest.value, found.target, fragile=bool(fragile_notes(scenario)))


def solve_scenario(scenario: Scenario, match: LevelMatch | None = None) -> Solution:
    game = game_of(scenario)
    found = outcomes(game, scenario.tau) if game else {}
    build = partial(MatchedSolution, match=_match(scenario, match)) if match else Solution
    return build(
        status="ok" if game else "breakdown",
        model=scenario.model,
        parameters=scenario.numbers(),
        laissez_faire=found.get("laissez_faire"),
        optimum=found.get("optimum"),
        chosen=found.get("chosen"),
        left_out=list(scenario.left_out),
        real=real_terms(scenario.case, game, scenario.tau) if game else None,
    )


def _asked(scenario: Scenario, match: object, by: object, keeps_reading: bool) -> Asked:
    if match is None:
        if by is not None:
            raise InputError("by needs match, such as match=0.004.", "by")
        return Asked(scenario)
    if isinstance(match, Mapping):
        levels = read_mapping("match", match, '{"I": 0.004}')
        if list(levels) != ["I"]:
            raise InputError('match takes only I, the share of spreaders, as in {"I": 0.004}.', "match")
        match = levels["I"]
    return matched(scenario, match, None if by is None else read_text("by", by), keeps_reading)


# Without the first form, a type checker would refuse `**numbers`, since one of them might be `by`.
@overload
def solve(model: str | None = None, *, preset: str = "table-1", **inputs: Number | None) -> Solution: ...


@overload
def solve(
    model: str | None = None,
    *,
    preset: str = "table-1",
    match: Number | Mapping[str, Number] | None,
    by: str | None = None,
    **inputs: Number | None,
) -> Solution: ...


def solve(
    model: str | None = None,
    *,
    preset: str = "table-1",
    match: object = None,
    by: object = None,
    **inputs: Number | None,
) -> Solution:
    """Solve the game for a preset with the given changes: `solve(model="published", b=0.37).optimum.tau`.

    With `match`, the input `by` (beta0) is first set so that the untaxed platform has that share of
    spreaders, under `conserving` unless `model` is given.

    Raises InputError, a ValueError, for an unknown name or a value out of range.
    """
    scenario = read_scenario(model, preset, inputs, ("preset", "match"))
    with on_one_thread():
        return solve_scenario(*_asked(scenario, match, by, keeps_reading=model is not None))
