"""`hsdash.solve`."""

import math
from collections.abc import Collection, Mapping
from dataclasses import astuple, dataclass, field, fields, replace
from typing import Literal, overload

from hsdash.api.arguments import Number, read_mapping, read_text
from hsdash.api.charts import Recipe, Recipes, Unavailable, is_series
from hsdash.api.given import Given
from hsdash.api.matching import Asked, fragile_notes, linked_level, matched
from hsdash.api.result import Result
from hsdash.api.sources import LinkOrPath, is_link_or_path, read_scenario
from hsdash.api.summary import OTHER_READING, Rows, Summary, reading_note
from hsdash.api.threads import on_one_thread
from hsdash.api.today import checked, refusal, with_changes
from hsdash.errors import InputError
from hsdash.figures.epidemic import all_groups, s_curve, trajectories
from hsdash.figures.game import platform_profit, regulation, social_cost
from hsdash.figures.stress import where_hate_is
from hsdash.figures.today import cut_by_outside
from hsdash.model.game import Outcome
from hsdash.model.parameters import Reading
from hsdash.scenario.scenario import Scenario
from hsdash.solver.match import LevelMatch, Sample, fragility
from hsdash.solver.real import RealTerms
from hsdash.solver.solution import Breakdown, GameResult, Impossible, Solved, solve_scenario
from hsdash.solver.timing import Timings
from hsdash.words.findings import finding
from hsdash.words.match import match_sentence
from hsdash.words.numbers import POLICY_NAMES, outcome_cells, outcome_headings
from hsdash.words.readings import drift, other_answer, shares_note
from hsdash.words.real import real_cells, real_headings, units_note
from hsdash.words.today import today_sentences

GAME_CHARTS = (
    "spreaders",
    "outside",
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


def outcome_rows(solved: Solved) -> Rows:
    real = real_headings(solved.scenario.case)
    columns = [
        [POLICY_NAMES[policy].text, *outcome_cells(each, solved.has_rival), *real_cells(real, each)]
        for policy, each in solved.policies.items()
    ]
    return list(zip(["", *outcome_headings(solved.has_rival), *map(str, real)], *columns, strict=True))


def _game_charts(solved: Solved) -> Recipes:
    rival = Recipe(lambda: where_hate_is(solved.policies.values()), is_series)
    outside = Recipe(lambda: cut_by_outside(solved))
    return {
        "spreaders": Recipe(lambda: trajectories(solved, "I")),
        "outside": outside if solved.scenario.is_from_today else Unavailable("it needs a today_level"),
        "rival": rival if solved.has_rival else Unavailable('it needs a rival_share and model="conserving"'),
        "reaction": Recipe(lambda: regulation(solved, "gamma")),
        "victims": Recipe(lambda: trajectories(solved, "H")),
        "regulation": Recipe(lambda: regulation(solved, "I")),
        "cost": Recipe(lambda: social_cost(solved)),
        "profit": Recipe(lambda: platform_profit(solved.profit_curves)),
        "s-curve": Recipe(lambda: s_curve(solved)),
        "groups": Recipe(lambda: all_groups(solved.untaxed.path), note="With no tax"),
        "growth": Unavailable("it shows a breakdown, and this result has none"),
    }


def _breakdown_charts(broken: Breakdown) -> Recipes:
    charts: Recipes = dict.fromkeys(
        GAME_CHARTS, Unavailable("the printed equations break down at these inputs")
    )
    return charts | {"growth": Recipe(lambda: all_groups(broken.runaway.path))}


def _agree(one: Outcome | None, other: Outcome | None) -> bool:
    """Closely enough for a Solution that was pickled on another machine."""
    if one is None or other is None:
        return one is other
    pairs = zip(astuple(one), astuple(other), strict=True)
    return all(math.isclose(*pair, rel_tol=1e-3, abs_tol=1e-6) for pair in pairs)


@dataclass(frozen=True, repr=False)
class Solution(Result):
    """After a `breakdown` the three outcomes are None. `chosen` is also None if no `tau` was set.

    `left_out` names the additions that are set and that `published` does not use. `real` has the outcomes in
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

    @property
    def timing(self) -> Timings | None:
        """None unless the scenario starts from today."""
        return None

    @property
    def set_aside(self) -> list[str] | None:
        """The inputs that were given, if today's figures take the place of any."""
        return None

    def _asked(self) -> Scenario | None:
        currency = self.real.currency if self.real else None
        try:
            return checked(
                with_changes(Scenario(), {**self.parameters, "model": self.model, "currency": currency})
            )
        except InputError:
            return None

    def _result(self) -> Solved | Breakdown | None:
        """Solved again, as a Solution is its fields alone. None if someone changed those by hand."""
        if (scenario := self._asked()) is None:
            return None
        solved = solution_of(result := solve_checked(scenario))
        is_true = (
            self.status == solved.status
            and _agree(self.laissez_faire, solved.laissez_faire)
            and _agree(self.optimum, solved.optimum)
            and _agree(self.chosen, solved.chosen)
        )
        return result if is_true else None

    def _reading(self) -> Reading:
        return self.model

    def _keys_omitted(self) -> Collection[str]:
        return self._empty("laissez_faire", "optimum", "chosen", "left_out", "real", "set_aside")

    def _highlights(self) -> dict[str, object]:
        best = {"optimum.tau": self.optimum.tau, "optimum.I": self.optimum.I} if self.optimum else {}
        return {"status": self.status, "model": self.model, **best}

    def _summary(self) -> Summary | None:
        if (result := self._result()) is None:
            return None
        scenario, told = result.scenario, finding(result)
        answer, *caveats = told.sentences
        if match := self.match:
            level = LevelMatch(match.input, match.I, Sample(match.value, match.I))
            caveats += [match_sentence(level), *fragile_notes(result)]
        if isinstance(result, Solved):
            caveats += today_sentences(result)
        caveats.append(other_answer(result))
        if told.needs_other_reading:
            caveats.append(OTHER_READING)
        notes = [reading_note(scenario), *told.notes.values()]
        if isinstance(result, Breakdown):
            return Summary(answer, caveats, notes=notes)
        notes += filter(None, [shares_note(scenario), drift(result), units_note(scenario.case)])
        return Summary(answer, caveats, [outcome_rows(result)], notes)

    def _charts(self) -> Recipes:
        if (result := self._result()) is None:
            unsolved = Unavailable("its parameters do not give its outcomes, so solve them again")
            return dict.fromkeys([*GAME_CHARTS, "growth"], unsolved)
        return _game_charts(result) if isinstance(result, Solved) else _breakdown_charts(result)


@dataclass(frozen=True, repr=False)
class MatchedSolution(Solution):
    """A class of its own, since callers rely on the fields of Solution being what they are."""

    match: Match | None = None


@dataclass(frozen=True, repr=False)
class TodaySolution(Solution):
    """Likewise. Its `parameters` are those in effect, so it keeps what was asked for as well."""

    timing: Timings | None = None
    set_aside: list[str] | None = None
    _scenario: Scenario | None = field(default=None, compare=False)

    def _asked(self) -> Scenario | None:
        return self._scenario if self._scenario and self._scenario.model == self.model else None


def solve_checked(scenario: Scenario) -> Solved | Breakdown:
    """In model units, as arguments and flags take a tax. Raises InputError if its today cannot exist."""
    if isinstance(result := solve_scenario(scenario.in_model_units()), Impossible):
        raise refusal(result)
    return result


def _timings(solved: Solved) -> Timings | None:
    if not solved.scenario.is_from_today:
        return None
    return Timings(solved.best.onset.timing, solved.chosen.onset.timing if solved.chosen else None)


def _match(result: GameResult, match: LevelMatch) -> Match:
    return Match(match.name, match.nearest.value, match.target, fragile=fragility(result) is not None)


def _real_terms(solved: Solved) -> RealTerms | None:
    free, best, chosen = solved.untaxed.real, solved.best.real, solved.chosen
    if free is None or best is None:
        return None
    return RealTerms(solved.scenario.case.currency, free, best, chosen.real if chosen else None)


def solution_of(result: Solved | Breakdown, match: LevelMatch | None = None) -> Solution:
    scenario, solved = result.scenario, result if isinstance(result, Solved) else None
    outcomes = {policy: each.outcome for policy, each in solved.policies.items()} if solved else {}
    plain = Solution(
        status="ok" if solved else "breakdown",
        model=scenario.model,
        parameters=scenario.numbers(),
        laissez_faire=outcomes.get("laissez_faire"),
        optimum=outcomes.get("optimum"),
        chosen=outcomes.get("chosen"),
        left_out=list(scenario.left_out),
        real=_real_terms(solved) if solved else None,
    )
    values = {each.name: getattr(plain, each.name) for each in fields(plain)}
    if solved and scenario.is_from_today:
        values["parameters"] = replace(scenario, parameters=solved.p).numbers()
        aside = list(solved.set_aside) or None
        return TodaySolution(**values, timing=_timings(solved), set_aside=aside, _scenario=scenario)
    return MatchedSolution(**values, match=_match(result, match)) if match else plain


def _asked(given: Given, match: object, by: object, keeps_reading: bool) -> Asked:
    match = linked_level(given) if match is None else match
    if match is None:
        if by is not None:
            raise InputError("by needs match, such as match=0.004.", "by")
        return Asked(given.scenario)
    if isinstance(match, Mapping):
        levels = read_mapping("match", match, '{"I": 0.004}')
        if list(levels) != ["I"]:
            raise InputError('match takes only I, the share of spreaders, as in {"I": 0.004}.', "match")
        match = levels["I"]
    return matched(given, match, None if by is None else read_text("by", by), keeps_reading)


# Without the first form, a type checker would refuse `**numbers`, since one of them might be `by`.
@overload
def solve(
    model: LinkOrPath | None = None, *, preset: str | None = None, **inputs: Number | None
) -> Solution: ...


@overload
def solve(
    model: LinkOrPath | None = None,
    *,
    scenario: LinkOrPath | None = None,
    preset: str | None = None,
    name: str | int | None = None,
    match: Number | Mapping[str, Number] | None = None,
    by: str | None = None,
    **inputs: Number | None,
) -> Solution: ...


def solve(
    model: LinkOrPath | None = None,
    *,
    scenario: object = None,
    preset: str | None = None,
    name: object = None,
    match: object = None,
    by: object = None,
    **inputs: Number | None,
) -> Solution:
    """Solve the game for a preset with the given changes: `solve(model="published", b=0.37).optimum.tau`.

    `scenario` is a page's link or a file's path, in place of the `preset` (table-1). It can also be the first
    argument. If it holds several scenarios, `name` picks one. Other arguments apply on top of it.

    With `match`, the input `by` (beta0) is first set so that the untaxed platform has that share of
    spreaders, under `conserving` unless `model` is given.

    With `today_level`, it starts from that share of spreaders, under `conserving` unless `model` is given.

    Raises InputError, a ValueError, for an unknown name, a value out of range or a today that cannot exist.
    """
    given = read_scenario(model, scenario, preset, name, inputs, ("match",))
    with on_one_thread():
        asked = _asked(given, match, by, keeps_reading=model is not None and not is_link_or_path(model))
        return solution_of(solve_checked(asked.scenario), asked.match)
