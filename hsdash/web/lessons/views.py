"""The chart and the computed explanation for each kind of step."""

from hsdash.figures import epidemic as epidemic_charts
from hsdash.figures import game as game_charts
from hsdash.figures import tipping as tipping_charts
from hsdash.figures.schema import Figure, Trace
from hsdash.figures.style import GHOST, POLICY_PENS, line
from hsdash.model.game import cost_parts
from hsdash.solver import epidemic
from hsdash.solver.tipping import Trial, tipping_of, trial
from hsdash.web.lessons.step import Setting
from hsdash.words import tipping as tipping_words
from hsdash.words.findings import finding
from hsdash.words.numbers import number, percent, quoted_tax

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
        lines[now == start :], epidemic_charts.SHARE_TITLES["I"]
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


def experiment_of(setting: Setting) -> Trial:
    return trial(tipping_of(setting.scenario), setting.experiment)


def shock(setting: Setting) -> Chart:
    return "After the shock", tipping_charts.experiment(
        tipping_of(setting.scenario), setting.experiment, experiment_of(setting)
    )


def threshold_words(setting: Setting) -> str:
    now = setting.outcome
    fate = (
        f"above 1, so hate persists, at {percent(now.I)} of people"
        if now.I
        else "not above 1, so hate dies out"
    )
    return (
        f"R₀ is {setting.solved.p.beta0:g} ÷ {setting.solved.p.gamma_r:g} = {number(now.R0)}. That is {fate}."
    )


def platform_words(setting: Setting) -> str:
    now = setting.outcome
    return (
        f"The platform picks an amplification of {number(now.gamma)}, for a profit of {number(now.profit)}. "
        f"Spreaders end at {percent(now.I)} of people."
    )


def cost_words(setting: Setting) -> str:
    now = setting.outcome
    harm, loss, revenue = cost_parts(setting.solved.p, now.tau, now.gamma, now.I, now.H)
    return (
        f"Harm of {number(harm)}, plus waste of {number(loss)}, less revenue of {number(-revenue)}, makes a "
        f"social cost of {number(now.J, 4)}. With no tax it is {number(setting.solved.untaxed.J, 4)}."
    )


def score_words(setting: Setting) -> str:
    free, best, now = setting.solved.untaxed, setting.best, setting.outcome
    gained = (free.J - now.J) / (free.J - best.J)
    score = f"gets {percent(gained, 2)} of the possible gain" if gained > 0 else "does no better than no tax"
    return (
        f"The best tax is {quoted_tax(setting.solved, best.tau)}, with a cost of {number(best.J, 4)} and an "
        f"amplification of {number(best.gamma)}. Yours, {now.tau:g}, costs {number(now.J, 4)} and {score}."
    )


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


def headline_words(setting: Setting) -> str:
    return finding(setting.scenario).headline
