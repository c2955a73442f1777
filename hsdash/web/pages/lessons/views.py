"""The chart and the computed explanation for each kind of step."""

from hsdash.figures import epidemic as epidemic_charts
from hsdash.figures import game as game_charts
from hsdash.figures import stress as stress_charts
from hsdash.figures import tipping as tipping_charts
from hsdash.figures.schema import Figure, Trace
from hsdash.figures.style import GHOST, POLICY_PENS, line
from hsdash.language.phrases import joined, say
from hsdash.model.game import Outcome
from hsdash.solver import epidemic
from hsdash.solver.advice import speed_up
from hsdash.solver.experiment import Trial, trial
from hsdash.solver.solution import Policy
from hsdash.solver.tipping import tipping_of
from hsdash.web.pages.lessons.step import Setting
from hsdash.words import tipping as tipping_words
from hsdash.words.findings import finding
from hsdash.words.numbers import (
    before_and_after,
    cost_text,
    number,
    percent,
    quoted_tax,
    rough_percent,
    shown_costs,
)
from hsdash.words.stress import delivered

Chart = tuple[str, Figure]


def _path(setting: Setting) -> epidemic.Path:
    return epidemic.path(setting.scenario.model, setting.solved.p, setting.outcome.gamma)


def spreaders_beside(start: Setting, now: Setting) -> Chart:
    def trace(name: str, setting: Setting, faint: bool) -> Trace:
        return line(
            name,
            _path(setting).days,
            _path(setting).states.I,
            GHOST if faint else POLICY_PENS["laissez_faire"],
        )

    lines = [trace(say("At the start"), start, True), trace(say("Now"), now, False)]
    return say("Spreaders over time"), epidemic_charts.lines_in_time(
        lines[now == start :], epidemic_charts.share_title("I", now.scenario.model)
    )


def policies(setting: Setting) -> Chart:
    return say("Spreaders over time"), epidemic_charts.trajectories(setting.scenario, setting.solved, "I")


def groups(setting: Setting) -> Chart:
    return say("All five groups, with no tax"), epidemic_charts.all_groups(_path(setting))


def profit(setting: Setting) -> Chart:
    figure = game_charts.platform_profit(setting.solved, setting.scenario.tau, with_optimum=False)
    return say("The platform picks the top of its line"), figure


def costs(setting: Setting) -> Chart:
    return say("What your tax costs society"), game_charts.cost_bars(
        setting.solved, setting.scenario.tau or 0.0
    )


def cost_curve(setting: Setting) -> Chart:
    return say("What each tax costs society"), game_charts.social_cost(setting.solved, setting.scenario.tau)


def where_hate_is(setting: Setting) -> Chart:
    shown: dict[Policy, Outcome] = {"laissez_faire": setting.solved.untaxed, "chosen": setting.outcome}
    return say("Where the hate is"), stress_charts.where_hate_is(shown)


def experiment_of(setting: Setting) -> Trial:
    return trial(tipping_of(setting.scenario), setting.experiment)


def shock(setting: Setting) -> Chart:
    return say("After the shock"), tipping_charts.experiment(
        tipping_of(setting.scenario), setting.experiment, experiment_of(setting)
    )


def threshold_words(setting: Setting) -> str:
    now, p = setting.outcome, setting.solved.p
    ratio = say("R₀ is {beta0:g} ÷ {gamma_r:g} = {R0}.", beta0=p.beta0, gamma_r=p.gamma_r, R0=number(now.R0))
    if now.I:
        return joined(
            ratio,
            say(
                "That is above 1, so hate persists, at {spreaders} of people.", spreaders=rough_percent(now.I)
            ),
        )
    return joined(ratio, say("That is not above 1, so hate dies out."))


def platform_words(setting: Setting) -> str:
    now, game = setting.outcome, setting.solved
    faster = rough_percent(speed_up(game, now))
    return say(
        "The platform picks an amplification of {amplification}, which speeds the spread by {faster}, for "
        "a profit of {profit}. On day {day:g}, spreaders are {spreaders} of the starting population.",
        amplification=number(now.gamma, 2),
        faster=faster,
        profit=number(now.profit, 2),
        day=game.p.horizon,
        spreaders=rough_percent(now.I),
    )


def cost_words(setting: Setting) -> str:
    costs, untaxed = shown_costs(setting.solved, setting.outcome), setting.solved.untaxed.J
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
    free, best, now = setting.solved.untaxed, setting.best, setting.outcome
    gained = (free.J - now.J) / (free.J - best.J)
    answer = say(
        "The best tax is {tax}, with a cost of {cost} and an amplification of {amplification}.",
        tax=quoted_tax(setting.solved, best.tau),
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
    found = tipping_of(setting.scenario)
    _, cure, least = (value for _, value, _ in tipping_words.thresholds(found))
    limit = (
        say("The least shock that tips is {least}.", least=least)
        if setting.experiment.tax is None
        else say("The cure tax is {cure}.", cure=cure)
    )
    return f"{tipping_words.experiment_sentence(found, setting.experiment)} {limit}"


def drift_words(setting: Setting) -> str:
    path = _path(setting)
    day = path.days[-1]
    return say(
        "On day {day:g}, spreaders are {spreaders} of the starting population, and the five groups add up "
        "to {total} of it.",
        day=day,
        spreaders=percent(path.states.I[-1]),
        total=percent(path.total[-1]),
    )


def rival_words(setting: Setting) -> str:
    game, taxed = setting.solved, setting.outcome
    before, after = before_and_after(game.untaxed.rival, taxed.rival)
    said = delivered(game, taxed)
    if before == after:
        return joined(said, say("The rival’s share of hate stays at {before}.", before=before))
    return joined(
        said, say("The rival’s share of hate goes from {before} to {after}.", before=before, after=after)
    )


def headline_words(setting: Setting) -> str:
    return finding(setting.scenario).headline
