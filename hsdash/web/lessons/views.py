"""The chart and the computed explanation for each kind of step."""

from hsdash.figures import epidemic as epidemic_charts
from hsdash.figures import game as game_charts
from hsdash.figures import stress as stress_charts
from hsdash.figures import tipping as tipping_charts
from hsdash.figures.schema import Figure, Trace
from hsdash.figures.style import GHOST, POLICY_PENS, line
from hsdash.model.game import Outcome
from hsdash.solver import epidemic
from hsdash.solver.advice import speed_up
from hsdash.solver.experiment import Trial, trial
from hsdash.solver.solution import Policy
from hsdash.solver.tipping import tipping_of
from hsdash.web.lessons.step import Setting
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

    lines = [trace("At the start", start, True), trace("Now", now, False)]
    return "Spreaders over time", epidemic_charts.lines_in_time(
        lines[now == start :], epidemic_charts.share_title("I", now.scenario.model)
    )


def policies(setting: Setting) -> Chart:
    return "Spreaders over time", epidemic_charts.trajectories(setting.scenario, setting.solved, "I")


def groups(setting: Setting) -> Chart:
    return "All five groups, with no tax", epidemic_charts.all_groups(_path(setting))


def profit(setting: Setting) -> Chart:
    figure = game_charts.platform_profit(setting.solved, setting.scenario.tau, with_optimum=False)
    return "The platform picks the top of its line", figure


def costs(setting: Setting) -> Chart:
    return "What your tax costs society", game_charts.cost_bars(setting.solved, setting.scenario.tau or 0.0)


def cost_curve(setting: Setting) -> Chart:
    return "What each tax costs society", game_charts.social_cost(setting.solved, setting.scenario.tau)


def where_hate_is(setting: Setting) -> Chart:
    shown: dict[Policy, Outcome] = {"laissez_faire": setting.solved.untaxed, "chosen": setting.outcome}
    return "Where the hate is", stress_charts.where_hate_is(shown)


def experiment_of(setting: Setting) -> Trial:
    return trial(tipping_of(setting.scenario), setting.experiment)


def shock(setting: Setting) -> Chart:
    return "After the shock", tipping_charts.experiment(
        tipping_of(setting.scenario), setting.experiment, experiment_of(setting)
    )


def threshold_words(setting: Setting) -> str:
    now, p = setting.outcome, setting.solved.p
    ratio = f"R₀ is {p.beta0:g} ÷ {p.gamma_r:g} = {number(now.R0)}."
    if now.I:
        return f"{ratio} That is above 1, so hate persists, at {rough_percent(now.I)} of people."
    return f"{ratio} That is not above 1, so hate dies out."


def platform_words(setting: Setting) -> str:
    now, game = setting.outcome, setting.solved
    return (
        f"The platform picks an amplification of {number(now.gamma, 2)}, which speeds the spread by "
        f"{rough_percent(speed_up(game, now))}, for a profit of {number(now.profit, 2)}. On day "
        f"{game.p.horizon:g}, spreaders are {rough_percent(now.I)} of the starting population."
    )


def cost_words(setting: Setting) -> str:
    costs = shown_costs(setting.solved, setting.outcome)
    return (
        f"Harm of {cost_text(costs.harm)}, plus waste of {cost_text(costs.loss)}, less revenue of "
        f"{cost_text(-costs.revenue)}, makes a social cost of {cost_text(costs.J)}. With no tax it is "
        f"{cost_text(setting.solved.untaxed.J)}."
    )


def score_words(setting: Setting) -> str:
    free, best, now = setting.solved.untaxed, setting.best, setting.outcome
    gained = (free.J - now.J) / (free.J - best.J)
    answer = (
        f"The best tax is {quoted_tax(setting.solved, best.tau)}, with a cost of {cost_text(best.J)} and an "
        f"amplification of {number(best.gamma, 2)}."
    )
    if gained <= 0:
        return f"{answer} Yours, {now.tau:g}, costs {cost_text(now.J)} and does no better than no tax."
    share = rough_percent(gained)
    return f"{answer} Yours, {now.tau:g}, costs {cost_text(now.J)} and gets {share} of the possible gain."


def shock_words(setting: Setting) -> str:
    found = tipping_of(setting.scenario)
    _, cure, least = (value for _, value, _ in tipping_words.thresholds(found))
    limit = (
        f"The least shock that tips is {least}."
        if setting.experiment.tax is None
        else f"The cure tax is {cure}."
    )
    return f"{tipping_words.experiment_sentence(found, setting.experiment)} {limit}"


def drift_words(setting: Setting) -> str:
    path = _path(setting)
    return (
        f"On day {path.days[-1]:g}, spreaders are {percent(path.states.I[-1])} of the starting population, "
        f"and the five groups add up to {percent(path.total[-1])} of it."
    )


def rival_words(setting: Setting) -> str:
    game, taxed = setting.solved, setting.outcome
    before, after = before_and_after(game.untaxed.rival, taxed.rival)
    said = delivered(game, taxed)
    if before == after:
        return f"{said} The rival’s share of hate stays at {before}."
    return f"{said} The rival’s share of hate goes from {before} to {after}."


def headline_words(setting: Setting) -> str:
    return finding(setting.scenario).headline
