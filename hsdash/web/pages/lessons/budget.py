"""The lesson on options: halve hate on a budget, and see who pays."""

from functools import cache

from hsdash.figures import options as charts
from hsdash.figures.titles import CHART_TITLES
from hsdash.language.phrases import Phrase, joined, say
from hsdash.model.options import OptionName
from hsdash.scenario.numbers import percent_text
from hsdash.scenario.presets import preset
from hsdash.solver.option_search import PackageSearch, whole_search
from hsdash.web.pages.lessons.step import (
    Lesson,
    LessonStep,
    Prediction,
    Quest,
    Setting,
    TitledFigure,
    yes_or_no,
)
from hsdash.words import gains, option_costs
from hsdash.words import options as words
from hsdash.words.amounts import people, stated_money

# The budget and the prices are made up for the exercise, and the lesson says so.
BUDGET, CURRENCY = 18e6, "EUR"
PLATFORM = preset("platform").changed({"package_target": 0.5})
MENU = Setting(
    PLATFORM.changed(
        {
            "size_limit": 1, "cost_limit": 2e6,
            "size_fine": 2, "cost_fine": 1e6,
            "size_moderation": 0.4, "cost_moderation": 12e6,
            "size_superspreaders": 3, "cost_superspreaders": 5e6,
            "size_counter_speech": 0.02, "cost_counter_speech": 8e6,
            "size_literacy": 0.25, "cost_literacy": 6e6,
        }
    )
)  # fmt: skip


def priced(setting: Setting) -> dict[OptionName, str]:
    """The label of each option on offer."""
    return {
        name: say(
            "{option} ({size}): {cost} a year",
            option=words.title_of(name),
            size=percent_text(setting.longlist.sizes[name]),
            cost=stated_money(cost, CURRENCY, "short"),
        )
        for name, cost in setting.scenario.package.costs.items()
    }


@cache
def _every_package() -> PackageSearch:
    return whole_search(MENU.solved)


def _in_time(setting: Setting) -> TitledFigure:
    return TitledFigure(CHART_TITLES["package"].text, charts.package_in_time(setting.longlist))


def _gains(setting: Setting) -> TitledFigure:
    return TitledFigure(CHART_TITLES["gains"].text, charts.who_gains(setting.package))


def _all_packages(setting: Setting) -> TitledFigure:
    figure = charts.cost_against_cut(_every_package(), setting.longlist.package)
    return TitledFigure(CHART_TITLES["cost-cut"].text, figure)


def _change(setting: Setting) -> str:
    return say("In the long run, it changes spreaders by {change}.", change=words.change_of(setting.package))


def _who_gains_most(_before: Setting, after: Setting) -> str:
    worth = after.package.worth
    by_answer = {"a": worth.society, "b": worth.treasury, "c": worth.platform}
    return max(by_answer, key=by_answer.__getitem__)


def _progress(setting: Setting) -> str:
    package = setting.package
    if package.cost is None:  # a link can name an option that is not on offer
        return joined(_change(setting), option_costs.against_cost(package))
    if package.cost > BUDGET:
        template = Phrase(
            "Your package changes spreaders by {change} in the long run, but at {cost} a year it is over "
            "budget."
        )
    elif package.reaches_target:
        template = Phrase(
            "You have halved hate within the budget: spreaders change by {change} in the long run, for "
            "{cost} a year."
        )
    else:
        template = Phrase(
            "Your package costs {cost} a year, but changes spreaders by only {change} in the long run."
        )
    return template.format(change=words.change_of(package), cost=stated_money(package.cost, CURRENCY))


def _progress_and_payers(setting: Setting) -> str:
    package = setting.package
    return joined(_progress(setting), option_costs.funding(package), words.who_pays(package))


def _strongest_alone(setting: Setting) -> str:
    alone = setting.longlist.alone
    name = min(setting.scenario.package.costs, key=lambda name: alone[name].change)
    return say(
        "The question is about one measure by itself: the strongest, {option}, gives {change}.",
        option=words.title_of(name),
        change=words.change_of(alone[name]),
    )


def _score(setting: Setting) -> str:
    return joined(_progress(setting), option_costs.cheapest_words(_every_package())[0])


ON_A_BUDGET = Lesson(
    Phrase("Halve hate on a budget"),
    Phrase("Which measures get there, and who pays for them?"),
    (
        LessonStep(
            Phrase("Ban amplification"),
            lambda s: say(
                "This lesson extends the paper. On an illustrative platform, {count} people spread hate, and "
                "{outside} of newcomers turn to it for reasons off the platform.",
                count=people(s.package.untaxed.I * (s.scenario.case.users or 0)),
                outside=percent_text(s.solved.p.value("today_outside")),
            ),
            yes_or_no(
                Phrase("If a law cuts amplification by {target:.0%}, do spreaders fall by {goal:.0%}?"),
                lambda s: s.package.reaches_target,
            ),
            Setting(PLATFORM.changed({"package": "limit", "size_limit": 0})),
            "size_limit",
            1,
            _in_time,
            _change,
            Phrase("No policy on amplification can reach the hate that comes from outside."),
        ),
        LessonStep(
            Phrase("Fine the platform"),
            lambda _: say("A fine makes the platform pay for each spreader on it."),
            Prediction(
                Phrase("If the fine is {target:.0%} of what a spreader earns unamplified, who gains most?"),
                {"a": gains.SOCIETY, "b": gains.TREASURY, "c": gains.PLATFORM},
                _who_gains_most,
            ),
            Setting(PLATFORM.changed({"package": "fine", "size_fine": 0})),
            "size_fine",
            2,
            _gains,
            lambda s: joined(_change(s), words.who_pays(s.package)),
            Phrase(
                "What the treasury gets, the platform loses. Only the harm that is avoided is a gain in all."
            ),
            stops=(5, 0.1),
        ),
        LessonStep(
            Phrase("Spend the budget"),
            lambda _: say(
                "You have {budget} a year to run your policy. The prices are made up for this exercise, "
                "since nobody knows the real ones.",
                budget=stated_money(BUDGET, CURRENCY),
            ),
            yes_or_no(
                Phrase("Can one measure by itself cut spreaders by {goal:.0%}?"),
                lambda s: any(s.longlist.alone[name].reaches_target for name in s.scenario.package.costs),
            ),
            MENU,
            "package",
            None,
            _gains,
            _progress_and_payers,
            Phrase(
                "Measures overlap, so their cuts do not add up. And no figure here prices lawful speech that "
                "is wrongly removed."
            ),
            quest=Quest(
                Phrase("Tick measures until hate is halved within the budget."),
                _strongest_alone,
                _score,
                _all_packages,
            ),
        ),
    ),
)
