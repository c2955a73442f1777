"""A fit in sentences. It claims no more than the series shows."""

from hsdash.language.phrases import Phrase, joined, say, say_count
from hsdash.model.fitting.stories import Story
from hsdash.model.fitting.trust import Estimate, Flaw, Verdict
from hsdash.model.parameters import REAL_RATES
from hsdash.scenario.case import SharesOf
from hsdash.scenario.numbers import exact_text
from hsdash.series.series import Series
from hsdash.solver.fit import Fit
from hsdash.words.key_figures import KeyFigure
from hsdash.words.numbers import rounded_down, rounded_up, significant

FLAWS: dict[Flaw, Phrase] = {
    "runs": Phrase(
        "The curve stays above or below the points for long stretches, so any interval would be false. The "
        "model knows of no outside events, so try a window with one rise and fall, or with one decline."
    ),
    "spike": Phrase(
        "The curve misses a sharp peak or dip, so any interval would be false. The model cannot foresee an "
        "event: try a window that starts on the day of one."
    ),
}
PLAINER: dict[Story, Phrase] = {
    "step": Phrase(
        "An epidemic does not explain this series clearly better than one step in the level does."
    ),
    "line": Phrase("An epidemic does not explain this series clearly better than a steady trend does."),
    "cycle": Phrase("An epidemic does not explain this series clearly better than a regular cycle does."),
    "walk": Phrase("An epidemic does not explain this series clearly better than chance ups and downs do."),
}
BY_R0: dict[Verdict, Phrase] = {
    "determined": Phrase(
        "The series puts R₀ at about {estimate}, but does not determine the moderation speed."
    ),
    "upper_bound": Phrase("The series shows only that R₀ is at most {high}. Any lower value fits as well."),
    "lower_bound": Phrase("The series shows only that R₀ is at least {low}. Any higher value fits as well."),
    "not_determined": Phrase("The model follows this series, but so do very different values of R₀."),
}
BOUNDS: dict[Verdict, Phrase] = {
    "upper_bound": Phrase("at most {high}"),
    "lower_bound": Phrase("at least {low}"),
    "not_determined": Phrase("not determined"),
}
MEANINGS: dict[Verdict, Phrase] = {
    "determined": Phrase("Determined: from {low} to {high}, with 95% confidence."),
    "upper_bound": Phrase("An upper bound only, with 95% confidence."),
    "lower_bound": Phrase("A lower bound only, with 95% confidence."),
    "not_determined": Phrase("Anything from {low} to {high} fits, with 95% confidence."),
}
AS_SHARES_OF: dict[SharesOf, Phrase] = {
    "people": Phrase("Points: {count:,}, from {first} to {last}, read as shares of people."),
    "posts": Phrase("Points: {count:,}, from {first} to {last}, read as shares of posts."),
    "views": Phrase("Points: {count:,}, from {first} to {last}, read as shares of views."),
}
ASSUMED = Phrase(
    "The fit takes the scenario’s other rates as given, and reads the series as a measure of spreaders. It "
    "cannot tell contagion from amplification, and says nothing of money."
)
UNUSED = Phrase("The rates can go into the scenario only if both are determined.")
OUT_OF_REACH = Phrase(
    "No contagion gives this R₀ with the scenario’s own economics: it is out of range, or the platform’s "
    "choice jumps past it. Lower Engagement revenue (a), and the fit may go in."
)


def _extent(series: Series) -> str:
    first, last = series.ends
    if series.is_index:
        template = Phrase(
            "Points: {count:,}, from {first} to {last}, read as an index. With a total, a fit can tell more."
        )
    elif series.read_as is None or series.shares_of:
        template = AS_SHARES_OF[series.shares_of or "people"]
    else:
        template = Phrase("Points: {count:,}, from {first} to {last}. A fit takes them for shares of people.")
    return template.format(count=len(series.times), first=first, last=last)


def describe_series(series: Series) -> list[str]:
    """How it was read comes first. Only a series from an old pickle does not know that."""
    how = [series.read_as.sentence] if series.read_as else []
    return [*how, _extent(series), *series.notes]


def _texts(estimate: Estimate) -> dict[str, str]:
    """Rounded outwards, so that no interval looks narrower than it is."""
    is_narrow = estimate.low is not None and estimate.high is not None and estimate.high < 1.2 * estimate.low
    digits = 3 if is_narrow or 0.95 < (estimate.high or estimate.low or 0) < 1.2 else 2
    return {
        "estimate": significant(estimate.estimate or 0, digits),
        "low": rounded_down(estimate.low or 0, digits),
        "high": rounded_up(estimate.high or 0, digits),
    }


def fit_headline(fit: Fit) -> str:
    if fit.quality == "poor":
        return say("This is a poor fit: the model does not follow the series, so it offers no estimate.")
    if fit.is_flat:
        return say(
            "The series is too flat to say how hate spreads: a level line fits it as well as the model does."
        )
    if fit.is_short:
        return say("The series has too few points to tell how hate spreads.")
    if fit.plainer:
        return PLAINER[fit.plainer].text
    if not fit.is_determined or fit.spreading_days is None:
        return BY_R0[fit.R0.verdict].format(**_texts(fit.R0))
    R0, days = _texts(fit.R0)["estimate"], float(f"{fit.spreading_days:.2g}")
    return say_count(
        "This is a good fit: each spreader wins over about {R0} others, and stops after about a day.",
        "This is a good fit: each spreader wins over about {R0} others, and stops after about {days} days.",
        days,
        R0=R0,
        days=exact_text(days),
    )


def _figure(title: str, estimate: Estimate) -> KeyFigure:
    texts = _texts(estimate)
    has_limit = estimate.low is not None or estimate.high is not None
    meaning = (
        MEANINGS[estimate.verdict].format(**texts) if has_limit else say("The series sets no limit on it.")
    )
    value = BOUNDS[estimate.verdict].format(**texts) if estimate.verdict in BOUNDS else texts["estimate"]
    return KeyFigure(title, value, meaning)


def fit_figures(fit: Fit) -> list[KeyFigure]:
    if not fit.has_intervals:
        return []
    return [_figure(say("Spread (R₀)"), fit.R0), _figure(say("Moderation speed (γᵣ), per day"), fit.gamma_r)]


def _limits_met(fit: Fit) -> list[str]:
    """What may keep the model from a wave that is there."""
    said = []
    if fit.is_too_fast:
        said.append(
            say(
                "The fit ran into the model’s fastest moderation, {most:g} a day, so it cannot follow "
                "anything quicker. Check the unit of time.",
                most=REAL_RATES.high,
            )
        )
    if fit.plainer == "walk" and not fit.series.is_index:
        said.append(say("If a wave reached only a small part of the users, try its values as an index."))
    return said


def fit_caveats(fit: Fit) -> list[str]:
    return [*_what_next(fit), *_limits_met(fit)]


def _what_next(fit: Fit) -> list[str]:
    if fit.flaw:
        return [FLAWS[fit.flaw].text]
    if fit.is_short:
        return [say("Try more points: a longer window, or days in place of weeks.")]
    if fit.plainer == "cycle":
        return [say("No rate is offered. Try a longer unit of time, such as weeks, which evens out a cycle.")]
    if fit.plainer or fit.is_flat:
        return [say("No rate is offered. Try a window in which hate rises and falls, or fades after a jump.")]
    widened = say("The points stray from the curve in runs, so the intervals have been widened.")
    said = [widened] if fit.is_widened else []
    if not fit.is_determined:
        return [*said, joined(say("R₀ is how many others each spreader wins over."), UNUSED)]
    return said if fit.as_scenario else [*said, OUT_OF_REACH.text]
