"""`hsdash.options`."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from hsdash.api.arguments import Number, read_mapping, within
from hsdash.api.charts import Recipe, Recipes, Unavailable, is_series
from hsdash.api.given import Given
from hsdash.api.result import OPTIONAL_KEYS, Result
from hsdash.api.sources import LinkOrPath, read_scenario
from hsdash.api.summary import Summary
from hsdash.api.threads import on_one_thread
from hsdash.api.today import solved_conserving
from hsdash.errors import InputError
from hsdash.figures import options as charts
from hsdash.figures.schema import Figure
from hsdash.language.phrases import joined
from hsdash.model.options import OptionName
from hsdash.scenario.numbers import read_number
from hsdash.scenario.package import CHOSEN, COST_OF, SIZE_OF, TARGET, YEARS, option_named
from hsdash.scenario.scenario import Scenario
from hsdash.solver.effect import Effect
from hsdash.solver.option_search import PackageSearch, whole_search
from hsdash.solver.options import Longlist
from hsdash.solver.solution import package_of
from hsdash.solver.timing import Timing
from hsdash.words import option_costs
from hsdash.words import options as words
from hsdash.words.findings import finding
from hsdash.words.option_table import option_table


@dataclass(frozen=True)
class Gains:
    """Present values against doing nothing, but for `break_even`, which is a yearly sum."""

    society: float
    treasury: float
    platform: float
    waste: float
    net: float
    break_even: float


@dataclass(frozen=True)
class RealGains(Gains):
    """In money. The yearly `cost` and `net_benefit` are None unless every option has a stated cost."""

    currency: str | None
    yearly_revenue: float
    cost: float | None
    net_benefit: float | None


@dataclass(frozen=True)
class _Effects:
    """The relative changes in spreaders and in victims are None if there are too few to tell."""

    gamma: float
    I: float
    H: float
    change: float | None
    victims_change: float | None
    timing: Timing
    real: RealGains | None


@dataclass(frozen=True)
class _OneOption:
    name: OptionName
    size: float


@dataclass(frozen=True)
class _SomeOptions:
    options: list[OptionName]
    sizes: dict[OptionName, float]


@dataclass(frozen=True)
class OptionOutcome(Gains, _Effects, _OneOption):
    """One option by itself."""


@dataclass(frozen=True)
class PackageOutcome(Gains, _Effects, _SomeOptions):
    """Several options together, or none."""


OPTIONAL_KEYS[OptionOutcome] = OPTIONAL_KEYS[PackageOutcome] = ("real",)


@dataclass(frozen=True, repr=False, kw_only=True)
class OptionsResult(Result):
    """`package` is None with no option, `best` with no cost, and `cheapest` if none reaches a target."""

    model: Literal["conserving"]
    years: int
    target: float | None
    options: list[OptionOutcome]
    package: PackageOutcome | None
    best: PackageOutcome | None
    cheapest: PackageOutcome | None
    _scenario: Scenario = field(compare=False)

    def _keys_omitted(self) -> Collection[str]:
        return [*self._empty("best"), *(() if self.target else ("target", "cheapest"))]

    def _highlights(self) -> dict[str, object]:
        packages = {"package": self.package, "best": self.best, "cheapest": self.cheapest}
        return {"years": self.years} | {name: each.options for name, each in packages.items() if each}

    def _summary(self) -> Summary:
        longlist = longlist_for(self._scenario)
        return options_summary(longlist, search_for(longlist))

    def _charts(self) -> Recipes:
        def longlist() -> Longlist:
            return longlist_for(self._scenario.in_model_units())

        def gains() -> Figure:
            return charts.who_gains(package_of(longlist().solved, self._scenario.package.chosen))

        return {
            "package": Recipe(lambda: charts.package_in_time(longlist())),
            "parts": Recipe(lambda: charts.what_each_adds(longlist()), is_series),
            "gains": Recipe(gains) if self.package else Unavailable("no option was given"),
            "cost-cut": Recipe(lambda: charts.cost_against_cut(whole_search(longlist().solved)))
            if self.best
            else Unavailable("no cost was given"),
        }


def options_summary(longlist: Longlist, search: PackageSearch | None) -> Summary:
    said = (
        [
            joined(
                words.in_package(longlist.package),
                option_costs.standing(longlist.package),
                words.overlap(longlist),
            )
        ]
        if longlist.package
        else []
    )
    if search and longlist.scenario.package.target:
        said.append(joined(*option_costs.cheapest_words(search)))
    if search:
        said += [joined(*option_costs.best_words(search)), option_costs.searched(search)]
    elif longlist.scenario.package.target:
        said.append(option_costs.NO_COSTS.text)
    notes = [
        *words.backfiring_options(longlist),
        words.how_counted(longlist),
        joined(words.UNPRICED, words.UNEQUAL, *words.LIMITS.values()),
        joined(words.READING, *finding(longlist.solved).unused),
    ]
    return Summary(words.options_headline(longlist), said, [option_table(longlist)], notes)


def _real(each: Effect) -> RealGains | None:
    case, budget = each.scenario.case, each.budget
    if case.money is None:
        return None
    return RealGains(
        *each.worth.sums(case.money),
        currency=case.currency,
        yearly_revenue=each.worth.yearly_revenue * case.money,
        cost=each.cost,
        net_benefit=budget.net_benefit if budget else None,
    )


def _effects(
    each: Effect,
) -> tuple[float, float, float, float | None, float | None, Timing, RealGains | None]:
    rest = each.outcome
    return (rest.gamma, rest.I, rest.H, each.change_in_I, each.change_in_H, each.onset.timing, _real(each))


def _package(each: Effect | None) -> PackageOutcome | None:
    if each is None:
        return None
    return PackageOutcome(list(each.options), dict(each.sizes), *_effects(each), *each.worth.sums())


def options_result(longlist: Longlist, search: PackageSearch | None) -> OptionsResult:
    return OptionsResult(
        model="conserving",
        years=longlist.scenario.package.years,
        target=longlist.scenario.package.target,
        options=[
            OptionOutcome(name, longlist.sizes[name], *_effects(each), *each.worth.sums())
            for name, each in longlist.alone.items()
        ],
        package=_package(longlist.package),
        best=_package(search.best if search else None),
        cheapest=_package(search.cheapest if search else None),
        _scenario=longlist.scenario,
    )


def _with_sizes(scenario: Scenario, sizes: Mapping[str, object]) -> Scenario:
    """A size of None is the usual one."""
    changes: dict[str, object] = {}
    chosen = [option_named(name) for name in sizes]
    for name, size in zip(chosen, sizes.values(), strict=True):
        if size is not None:
            changes[SIZE_OF[name].name] = read_number(replace(SIZE_OF[name], name=name), size)
    return scenario.changed(changes | {CHOSEN: [*scenario.package.chosen, *chosen]})


def with_options(scenario: Scenario, given: object) -> Scenario:
    """With each option that is `given` added to its package, at the size given."""
    sizes = read_mapping("option", given, '{"limit": 0.5}')
    with within("option"):
        return _with_sizes(scenario, sizes)


def tested_scenario(given: Given, option: object) -> Scenario:
    """For the checks. A link can ask for the tax alone, unless an option is added to its package."""
    scenario = with_options(given.scenario, option)
    return scenario.without_package() if given.choices.get("policy") == "tax" and not option else scenario


def with_package(
    scenario: Scenario,
    sizes: object,
    costs: Mapping[str, object],
    target: object,
    years: object,
) -> Scenario:
    scenario = with_options(scenario, sizes)
    with within("cost"):
        scenario = scenario.changed({COST_OF[option_named(name)].name: cost for name, cost in costs.items()})
        if scenario.package.costs and scenario.case.money is None:
            raise InputError("a cost is money a year, so first set users and unit_value.")
    for name, spec, given in (("target", TARGET, target), ("years", YEARS, years)):
        if given is not None:
            scenario = scenario.changed({spec.name: read_number(replace(spec, name=name), given)})
    return scenario


def longlist_for(scenario: Scenario) -> Longlist:
    return Longlist(solved_conserving(scenario))


def search_for(longlist: Longlist) -> PackageSearch | None:
    return whole_search(longlist.solved) if longlist.scenario.package.costs else None


def options(
    model: LinkOrPath | None = None,
    *,
    scenario: LinkOrPath | None = None,
    preset: str | None = None,
    name: str | int | None = None,
    option: Mapping[str, Number | None] | None = None,
    cost: Mapping[str, Number] | None = None,
    target: Number | None = None,
    years: Number | None = None,
    **inputs: Number | None,
) -> OptionsResult:
    """Weigh the options, alone and as a package: `options(option={"limit": 0.5, "fine": None}).package.net`.

    `option` has the package's sizes, where None is the illustrative one. `cost` has running costs in money a
    year, and `target` is a cut in spreaders. Gains are summed over `years` (10). The scenario is given as for
    `solve`. It always computes under `conserving`, whichever `model` is given.
    """
    given = read_scenario(model, scenario, preset, name, inputs, ("option", "cost", "target", "years"))
    costs = read_mapping("cost", cost, '{"limit": 1e6}')
    with on_one_thread():
        longlist = longlist_for(with_package(given.scenario, option, costs, target, years))
        return options_result(longlist, search_for(longlist))
