"""A tax that follows prevalence, in sentences."""

from hsdash.language.phrases import Phrase, joined, say, say_count
from hsdash.language.scales import Length
from hsdash.model.experiment import Experiment
from hsdash.solver.experiment import RulePaths, Shock, ShockPath
from hsdash.solver.units import Units
from hsdash.words.amounts import money, people
from hsdash.words.key_figures import KeyFigure
from hsdash.words.numbers import before_and_after, number, percent, rough_percent
from hsdash.words.taxes import per_percent, tax_size
from hsdash.words.tipping import cause_sentence

RULE, STANDING = Phrase("With the rule"), Phrase("Standing tax")
ACCOUNT_HEADINGS = (
    Phrase("Peak of spreaders"),
    Phrase("Average spreaders"),
    Phrase("Spreaders on the last day"),
    Phrase("Average tax"),
    Phrase("Harm"),
    Phrase("Tax waste"),
    Phrase("Revenue"),
    Phrase("Social cost"),
)


def _freed(low: float, back_on: float, plan: Experiment) -> str:
    level, day = rough_percent(low), back_on
    reviews = int(back_on // plan.review - plan.day // plan.review) if plan.review else 0
    if reviews > 0:  # a temporary tax can spring the trap before the shock
        return say_count(
            "The rule frees society after one review: by day {day:,.0f}, spreaders are back near {level}.",
            "The rule frees society after {count} reviews: by day {day:,.0f}, spreaders are back near "
            "{level}.",
            reviews,
            day=day,
            level=level,
        )
    return say(
        "The rule frees society: by day {day:,.0f}, spreaders are back near {level}.", day=day, level=level
    )


def _under_rule(shock: Shock) -> str:
    ran, standing = shock.under_rule
    if ran.end is None:
        day = ran.followed_until
        return say("Under the rule, hate has still not settled by day {day:,.0f}.", day=day)
    start, end = before_and_after(ran.start.I, ran.end.I)
    if ran.end != ran.start:
        return say(
            "The rule does not free society: spreaders go from {start} to {end} and stay.",
            start=start,
            end=end,
        )
    if ran.ends_high:
        return say("The rule does not free society from the high state: spreaders return to {end}.", end=end)
    if shock.tipping.cure_tax is None or (standing.end and not standing.ends_high):
        return say(
            "There is no trap to be freed from this time. Under the rule, spreaders return to {end}.", end=end
        )
    if ran.back_on is None:
        return say("The rule keeps society out of the trap, with spreaders at {end}.", end=end)
    return _freed(ran.start.I, ran.back_on, shock.plan)


def rule_sentence(shock: Shock) -> str:
    end = shock.under_rule.standing.end
    if end is None:
        without = say("Without the rule, hate keeps coming in waves.")
    else:
        without = say("Without the rule, spreaders settle at {spreaders}.", spreaders=rough_percent(end.I))
    return joined(_under_rule(shock), cause_sentence(shock, shock.culprit_under_rule), without)


def _flow(value: float, units: Units, length: Length = "short") -> str:
    return money(value * units.money, units.currency, length, 3) if units.money else number(value)


def flows_note(units: Units) -> str:
    if units.money:
        return say("Costs and revenue are averages for a year. The tax is for each 1% of extra spread.")
    return say("Costs and revenue are averages for a day, in model units.")


def rule_figures(both: RulePaths, units: Units) -> list[KeyFigure]:
    rule, standing = both.rule.account, both.standing.account
    if units.money:
        period = say("A year, without the rule and with it.")
    else:
        period = say("A day, in model units, without the rule and with it.")
    return [
        KeyFigure(say("Harm"), _flow(rule.harm, units), period, _flow(standing.harm, units)),
        KeyFigure(say("Tax revenue"), _flow(rule.revenue, units), period, _flow(standing.revenue, units)),
        KeyFigure(
            say("Average tax") if units.tax else say("Average tax (τ)"),
            tax_size(rule.tax, units, length="short"),
            per_percent(units) if units.tax else say("Over the days shown."),
            tax_size(standing.tax, units, length="short"),
        ),
    ]


def cost_caveat(both: RulePaths, units: Units) -> str:
    rule, standing = both.rule.account, both.standing.account
    with_hate, with_rule = _flow(standing.cost, units, "long"), _flow(rule.cost, units, "long")
    if rule.harm < standing.harm and rule.cost > standing.cost and with_hate != with_rule:
        if units.money:
            return say(
                "The model counts revenue as a gain, so the society with more hate has the lower social "
                "cost: {with_hate} a year against {with_rule}. Do not rank rules by that cost alone.",
                with_hate=with_hate,
                with_rule=with_rule,
            )
        return say(
            "The model counts revenue as a gain, so the society with more hate has the lower social cost: "
            "{with_hate} a day against {with_rule}. Do not rank rules by that cost alone.",
            with_hate=with_hate,
            with_rule=with_rule,
        )
    return say(
        "The model counts revenue as a gain, even revenue from hate. Do not rank rules by social cost alone."
    )


def account_cells(ran: ShockPath, units: Units) -> list[str]:
    account = ran.account
    shares = (account.peak, account.I, float(ran.I[-1]))
    flows = (account.harm, account.loss, account.revenue, account.cost)
    spreaders = [people(share * units.people) if units.people else percent(share) for share in shares]
    return [*spreaders, tax_size(account.tax, units, length="short"), *(_flow(flow, units) for flow in flows)]
