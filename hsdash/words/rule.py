"""A tax that follows prevalence, in sentences."""

from hsdash.model.experiment import Experiment
from hsdash.solver.experiment import RuleTrial, Trial, rule_trial
from hsdash.solver.tipping import Tipping
from hsdash.words.key_figures import KeyFigure
from hsdash.words.numbers import before_and_after, number, percent, rough_percent

RULE, STANDING = "With the rule", "Standing tax"
ACCOUNT_HEADINGS = (
    "Peak of spreaders",
    "Average spreaders",
    "Spreaders on the last day",
    "Average tax",
    "Harm",
    "Tax waste",
    "Revenue",
    "Social cost",
)


def _freed(low: float, back_on: float, plan: Experiment) -> str:
    level, day = rough_percent(low), f"{back_on:,.0f}"
    reviews = int(back_on // plan.review - plan.day // plan.review) if plan.review else 0
    if reviews == 1:
        return f"The rule frees society after one review: by day {day}, spreaders are back near {level}."
    if reviews > 1:
        return (
            f"The rule frees society after {reviews} reviews: by day {day}, spreaders are back near {level}."
        )
    return f"The rule frees society: by day {day}, spreaders are back near {level}."


def _under_rule(found: Tipping, plan: Experiment) -> str:
    ran, standing = rule_trial(found, plan)
    if ran.end is None:
        return f"Under the rule, hate has still not settled by day {ran.followed_until:,.0f}."
    start, end = before_and_after(ran.start.I, ran.end.I)
    if ran.end != ran.start:
        return f"The rule does not free society: spreaders go from {start} to {end} and stay."
    if found.is_high(ran.end.I):
        return f"The rule does not free society from the high state: spreaders return to {end}."
    if found.cure_tax is None or (standing.end and not found.is_high(standing.end.I)):
        return f"There is no trap to be freed from this time. Under the rule, spreaders return to {end}."
    if ran.back_on is None:
        return f"The rule keeps society out of the trap, with spreaders at {end}."
    return _freed(ran.start.I, ran.back_on, plan)


def rule_sentence(found: Tipping, plan: Experiment) -> str:
    end = rule_trial(found, plan).standing.end
    if end is None:
        without = "Without the rule, hate keeps coming in waves."
    else:
        without = f"Without the rule, spreaders settle at {rough_percent(end.I)}."
    return f"{_under_rule(found, plan)} {without}"


def rule_figures(both: RuleTrial) -> list[KeyFigure]:
    rule, standing = both.rule.account, both.standing.account
    a_day = "A day, in model units, without the rule and with it."
    return [
        KeyFigure("Harm", number(rule.harm), a_day, number(standing.harm)),
        KeyFigure("Tax revenue", number(rule.revenue), a_day, number(standing.revenue)),
        KeyFigure("Average tax (τ)", number(rule.tax), "Over the days shown.", number(standing.tax)),
    ]


def cost_caveat(both: RuleTrial) -> str:
    rule, standing = both.rule.account, both.standing.account
    if rule.harm < standing.harm and rule.cost > standing.cost and number(rule.cost) != number(standing.cost):
        return (
            "The model counts revenue as a gain, so the society with more hate has the lower social cost: "
            f"{number(standing.cost)} a day against {number(rule.cost)}. Do not rank rules by that cost "
            "alone."
        )
    return (
        "The model counts revenue as a gain, even revenue from hate. Do not rank rules by social cost alone."
    )


def account_cells(ran: Trial) -> list[str]:
    account = ran.account
    shares = (account.peak, account.I, float(ran.I[-1]))
    amounts = (account.tax, account.harm, account.loss, account.revenue, account.cost)
    return [*map(percent, shares), *map(number, amounts)]
