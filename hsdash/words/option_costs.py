"""A package beside its stated cost, and what the search of all packages found. Sums are always in money."""

import math

from hsdash.language.phrases import Phrase, joined, say, say_count
from hsdash.rounding import MONEY_DIGITS, enough_digits
from hsdash.scenario.amounts import typeable
from hsdash.scenario.numbers import exact_text, percent_text
from hsdash.scenario.package import OPTION_NAMES, PACKAGE_TITLE, TARGET, YEARS, Package
from hsdash.scenario.scenario import NOT_SET
from hsdash.solver.effect import Effect
from hsdash.solver.option_search import PackageSearch
from hsdash.words.amounts import LEAST_AMOUNT, NEAR_ENOUGH, ceiling, money, stated_money
from hsdash.words.numbers import rough_percent, signed_percent
from hsdash.words.options import change_of, target_decimals, title_of, titles
from hsdash.words.policy import policy_notes

NO_COSTS = Phrase(
    "Nobody knows what these options cost to run, so none is assumed. State a yearly cost, or 0, for each "
    "one that you want ranked."
)
NEEDS_MONEY = Phrase(
    "Costs are in money a year, so they can be weighed only once your case has its number of users and a sum "
    "of money."
)
CHEAPEST, BEST = Phrase("Cheapest"), Phrase("Most net benefit")


def against_cost(package: Effect) -> str | None:
    """None until some option has a cost, and the case its money."""
    scenario = package.scenario
    if not (scenario.package.costs and scenario.case.money):
        return None
    if (budget := package.budget) is None:
        return say(
            "It has no net benefit to show until these have a cost: {options}.",
            options=titles(package.uncosted),
        )
    if budget.net_benefit >= 0:
        template = Phrase("At its stated cost of {cost} a year, it has a net benefit of {sum} a year.")
    else:
        template = Phrase("At its stated cost of {cost} a year, it makes a net loss of {sum} a year.")
    # Where it costs little accuracy, the sum is what a reader gets by taking the cost from the shown worth.
    net, currency = budget.net_benefit, scenario.case.currency
    by_hand = ceiling(net + budget.cost, budget.cost) - budget.cost
    size = max(abs(by_hand if math.isclose(by_hand, net, rel_tol=NEAR_ENOUGH) else net), LEAST_AMOUNT)
    return template.format(
        cost=stated_money(budget.cost, currency), sum=money(size, currency, digits=MONEY_DIGITS)
    )


def funding(package: Effect) -> str | None:
    """Whether what the platform pays would cover the running cost."""
    if (budget := package.budget) is None or not budget.cost:
        return None
    if budget.revenue < LEAST_AMOUNT:
        return say("It raises no revenue to pay for that.")
    digits = enough_digits([budget.revenue], lambda shown: shown[0] >= budget.cost, MONEY_DIGITS)
    revenue = money(budget.revenue, package.scenario.case.currency, digits=digits)
    share = budget.revenue / budget.cost
    if budget.revenue >= budget.cost:
        return say("Its revenue of {revenue} a year would pay for all of that cost.", revenue=revenue)
    return say(
        "Its revenue of {revenue} a year would pay for only {share} of that cost.",
        revenue=revenue,
        share=rough_percent(share, digits=enough_digits([share, 1.0])),
    )


def against_target(package: Effect) -> str | None:
    if (target := package.scenario.package.target) is None:
        return None
    if package.reaches_target:
        return say("The package reaches the target cut of {target}.", target=percent_text(target))
    return say("The package misses the target cut of {target}.", target=percent_text(target))


def standing(package: Effect) -> str:
    return joined(policy_notes(package), against_target(package), against_cost(package), funding(package))


def _described(package: Effect) -> str:
    does = say("It changes spreaders by {change}.", change=change_of(package))
    return joined(does, policy_notes(package), against_cost(package), funding(package))


def cheapest_words(search: PackageSearch) -> tuple[str, str]:
    """The answer, and what follows it."""
    if (target := search.solved.scenario.package.target) is None:
        return say("Set a target cut to find the cheapest package that reaches it."), ""
    if search.cheapest is None:
        furthest = search.frontier[-1].change
        most = signed_percent(furthest, target_decimals(target, furthest))
        return (
            say(
                "No package of the options with a cost reaches a cut of {target}.",
                target=percent_text(target),
            ),
            say("At these sizes, the furthest that one gets is {change}.", change=most),
        )
    answer = say(
        "Cheapest for a cut of {target}: {options}.",
        target=percent_text(target),
        options=titles(search.cheapest.options),
    )
    return answer, _described(search.cheapest)


def best_words(search: PackageSearch) -> tuple[str, str]:
    if not search.best.options:
        return say("No package is worth its stated cost, so doing nothing has the most net benefit."), ""
    return say("Most net benefit: {options}.", options=titles(search.best.options)), _described(search.best)


def searched(search: PackageSearch) -> str:
    costs = search.solved.scenario.package.costs
    tried = say_count(
        "{count:,} package was tried, at the sizes set.",
        "All {count:,} packages were tried, at the sizes set.",
        len(search.candidates),
    )
    left_out = [name for name in OPTION_NAMES if name not in costs]
    return joined(
        tried,
        say("These have no cost, and were left out: {options}.", options=titles(left_out))
        if left_out
        else None,
    )


def package_settings(package: Package) -> dict[str, str]:
    """By its label, all that a package holds but the tax's size."""
    unset, costs = NOT_SET.text, package.costs
    settings = {PACKAGE_TITLE.text: titles(package.chosen) or unset}
    for name, size in package.sizes(0.0).items():
        if name != "tax":
            settings[say("Size: {option}", option=title_of(name))] = percent_text(size)
        cost = typeable(costs[name]) if name in costs else unset
        settings[say("Cost a year: {option}", option=title_of(name))] = cost
    settings[TARGET.title.text] = percent_text(package.target) if package.target else unset
    return settings | {YEARS.title.text: exact_text(package.years)}
