"""The chart and the computed explanation for each kind of step."""

from hsdash.figures import epidemic as epidemic_charts
from hsdash.figures import game as game_charts
from hsdash.figures import stress as stress_charts
from hsdash.figures import tipping as tipping_charts
from hsdash.figures.epidemic import Settling
from hsdash.figures.style import GHOST, POLICY_PENS
from hsdash.language.phrases import joined, say
from hsdash.solver.curves import profit_curves
from hsdash.web.pages.lessons.step import Setting, TitledFigure
from hsdash.words import tipping as tipping_words
from hsdash.words.findings import finding
from hsdash.words.numbers import (
    POLICY_NAMES,
    before_and_after,
    cost_text,
    number,
    percent,
    rough_percent,
    shown_costs,
)
from hsdash.words.stress import delivered
from hsdash.words.taxes import quoted_tax


def spreaders_beside(start: Setting, now: Setting) -> TitledFigure:
    behind = [] if now == start else [Settling(say("At the start"), start.taxed, GHOST)]
    path = Settling(say("Now"), now.taxed, POLICY_PENS["laissez_faire"])
    figure = epidemic_charts.towards_long_run([path], behind)
    return TitledFigure(say("Spreaders over time"), figure)


def policies(setting: Setting) -> TitledFigure:
    solved, title = setting.solved, say("Spreaders over time")
    if setting.scenario.model == "published":
        return TitledFigure(title, epidemic_charts.trajectories(solved, "I"))
    paths = [
        Settling(POLICY_NAMES[each.role], each, POLICY_PENS[each.role])
        for each in (solved.best, solved.untaxed)
    ]
    return TitledFigure(title, epidemic_charts.towards_long_run(paths))


def groups(setting: Setting) -> TitledFigure:
    return TitledFigure(say("All five groups, with no tax"), epidemic_charts.all_groups(setting.taxed.path))


def profit(setting: Setting) -> TitledFigure:
    """Without the best tax, which a later lesson asks for."""
    shown = [each for each in setting.solved.policies.values() if each.role != "optimum"]
    figure = game_charts.platform_profit(profit_curves(shown))
    return TitledFigure(say("The platform picks the top of its line"), figure)


def costs(setting: Setting) -> TitledFigure:
    figure = game_charts.cost_bars(setting.solved.untaxed, setting.taxed)
    return TitledFigure(say("What your tax costs society"), figure)


def cost_curve(setting: Setting) -> TitledFigure:
    return TitledFigure(say("What each tax costs society"), game_charts.social_cost(setting.solved))


def where_hate_is(setting: Setting) -> TitledFigure:
    figure = stress_charts.where_hate_is([setting.solved.untaxed, setting.taxed])
    return TitledFigure(say("Where the hate settles"), figure)


def shock(setting: Setting) -> TitledFigure:
    return TitledFigure(say("After the shock"), tipping_charts.experiment(setting.shock))


def _beside_one(R0: float) -> str:
    """With the digits that it takes to show which side of 1 it is on."""
    texts = (number(R0, digits) for digits in range(3, 17))
    return next((text for text in texts if text != "1"), "1")


def threshold_words(setting: Setting) -> str:
    now, p = setting.outcome, setting.solved.p
    ratio = say(
        "R₀ is {beta0:g} ÷ {gamma_r:g} = {R0}.", beta0=p.beta0, gamma_r=p.gamma_r, R0=_beside_one(now.R0)
    )
    if now.I:
        return joined(
            ratio,
            say(
                "That is above 1, so hate persists, at {spreaders} of people in the long run.",
                spreaders=rough_percent(now.I),
            ),
        )
    return joined(ratio, say("That is not above 1, so hate dies out in the long run."))


def platform_words(setting: Setting) -> str:
    now, faster = setting.outcome, rough_percent(setting.taxed.speed_up)
    return say(
        "The platform picks an amplification of {amplification}, which speeds the spread by {faster}, for "
        "a profit of {profit}. On day {day:g}, spreaders are {spreaders} of the starting population.",
        amplification=number(now.gamma, 2),
        faster=faster,
        profit=number(now.profit, 2),
        day=setting.solved.p.horizon,
        spreaders=rough_percent(now.I),
    )


def cost_words(setting: Setting) -> str:
    costs, untaxed = shown_costs(setting.taxed), setting.taxed.untaxed.J
    return say(
        "Harm of {harm}, plus waste of {loss}, less revenue of {revenue}, makes a social cost of {cost}. "
        "With no tax it is {untaxed}.",
        harm=cost_text(costs.harm),
        loss=cost_text(costs.loss),
        revenue=cost_text(-costs.revenue),
        cost=cost_text(costs.J),
        untaxed=cost_text(untaxed),
    )


def score_words(setting: Setting) -> str:
    free, best, now = setting.taxed.untaxed, setting.best, setting.outcome
    gained = (free.J - now.J) / (free.J - best.J)
    answer = say(
        "The best tax is {tax}, with a cost of {cost} and an amplification of {amplification}.",
        tax=quoted_tax(setting.solved.best),
        cost=cost_text(best.J),
        amplification=number(best.gamma, 2),
    )
    if gained <= 0:
        return joined(
            answer,
            say(
                "Yours, {tax:g}, costs {cost} and does no better than no tax.",
                tax=now.tau,
                cost=cost_text(now.J),
            ),
        )
    share = rough_percent(gained)
    return joined(
        answer,
        say(
            "Yours, {tax:g}, costs {cost} and gets {share} of the possible gain.",
            tax=now.tau,
            cost=cost_text(now.J),
            share=share,
        ),
    )


def shock_words(setting: Setting) -> str:
    _, cure, least = (value for _, value, _ in tipping_words.thresholds(setting.shock.tipping))
    limit = (
        say("The least shock that tips is {least}.", least=least)
        if setting.experiment.tax is None
        else say("A tax of {cure} or more cures, if it lasts long enough.", cure=cure)
    )
    return joined(tipping_words.experiment_sentence(setting.shock), limit)


def drift_words(setting: Setting) -> str:
    path = setting.taxed.path
    day = path.days[-1]
    return say(
        "On day {day:g}, spreaders are {spreaders} of the starting population, and the five groups add up "
        "to {total} of it.",
        day=day,
        spreaders=percent(path.states.I[-1]),
        total=percent(path.total[-1]),
    )


def rival_words(setting: Setting) -> str:
    before, after = before_and_after(setting.taxed.untaxed.rival, setting.outcome.rival)
    said = delivered(setting.taxed)
    if before == after:
        share = percent(setting.outcome.rival)
        return joined(
            said, say("These are long-run figures, and the rival has {share} of the hate.", share=share)
        )
    return joined(
        said,
        say(
            "These are long-run figures. The rival has {before} of the hate with no tax, and {after} with "
            "it.",
            before=before,
            after=after,
        ),
    )


def headline_words(setting: Setting) -> str:
    said, solved = finding(setting.result).headline, setting.solved
    if setting.scenario.model == "published":
        return joined(said, say("That is on day {day:g}.", day=solved.p.horizon))
    before, after = before_and_after(solved.untaxed.outcome.I, setting.best.I)
    return joined(
        said, say("That is in the long run, from {before} of people to {after}.", before=before, after=after)
    )
