"""A fit in sentences. It claims no more than the series shows."""

from hsdash.model.fitting.trust import Estimate, Flaw, Verdict
from hsdash.series.series import Series
from hsdash.solver.fit import Fit
from hsdash.words.key_figures import KeyFigure
from hsdash.words.numbers import rounded_down, rounded_up, significant

FLAWS: dict[Flaw, str] = {
    "runs": (
        "The curve stays above or below the points for long stretches, so any interval would be false. The "
        "model knows of no outside events: a shorter window may suit it."
    ),
    "spike": (
        "The curve misses a sharp peak or dip, so any interval would be false. The model cannot foresee an "
        "event: try a window that starts on the day of one."
    ),
}
BY_R0: dict[Verdict, str] = {
    "determined": "The series puts R₀ at about {estimate}, but does not determine the moderation speed.",
    "upper_bound": "The series shows only that R₀ is at most {high}. Any lower value fits as well.",
    "lower_bound": "The series shows only that R₀ is at least {low}. Any higher value fits as well.",
    "not_determined": "The model follows this series, but so do very different values of R₀.",
}
VALUES: dict[Verdict, str] = {
    "determined": "{estimate}",
    "upper_bound": "at most {high}",
    "lower_bound": "at least {low}",
    "not_determined": "not determined",
}
MEANINGS: dict[Verdict, str] = {
    "determined": "Determined: from {low} to {high}, with 95% confidence.",
    "upper_bound": "An upper bound only, with 95% confidence.",
    "lower_bound": "A lower bound only, with 95% confidence.",
    "not_determined": "Anything from {low} to {high} fits, with 95% confidence.",
}
ASSUMED = (
    "The fit takes the scenario’s other rates as given, and reads the series as a measure of spreaders. It "
    "cannot tell contagion from amplification, and says nothing of money."
)
UNUSED = "Only a good fit that determines both rates can go into the scenario."
OUT_OF_REACH = (
    "No contagion gives this R₀ with the scenario’s own economics: it is out of range, or the platform’s "
    "choice jumps past it. Lower Engagement revenue (a), and the fit may go in."
)


def describe_series(series: Series) -> str:
    first, last = series.ends
    count = len(series.times)
    if series.is_index:
        return (
            f"Points: {count:,}, from {first} to {last}, read as an index. With a total, a fit can tell more."
        )
    return f"Points: {count:,}, from {first} to {last}, read as shares of people."


def _texts(found: Estimate) -> dict[str, str]:
    """Rounded outwards, so that no interval looks narrower than it is."""
    is_narrow = found.low is not None and found.high is not None and found.high < 1.2 * found.low
    digits = 3 if is_narrow or 0.95 < (found.high or found.low or 0) < 1.2 else 2
    return {
        "estimate": significant(found.estimate, digits),
        "low": rounded_down(found.low or 0, digits),
        "high": rounded_up(found.high or 0, digits),
    }


def fit_headline(fit: Fit) -> str:
    if fit.quality == "poor":
        return "This is a poor fit: the model does not follow the series, so it offers no estimate."
    if fit.assessment.is_flat:
        return (
            "The series is too flat to say how hate spreads: a level line fits it as well as the model does."
        )
    if not fit.is_determined:
        return BY_R0[fit.R0.verdict].format(**_texts(fit.R0))
    R0, days = _texts(fit.R0)["estimate"], significant(1 / fit.gamma_r.estimate, 2)
    if days == "1":
        return f"This is a good fit: each spreader wins over about {R0} others, and stops after about a day."
    return (
        f"This is a good fit: each spreader wins over about {R0} others, and stops after about {days} days."
    )


def _figure(title: str, found: Estimate) -> KeyFigure:
    texts = _texts(found)
    has_limit = found.low is not None or found.high is not None
    meaning = MEANINGS[found.verdict].format(**texts) if has_limit else "The series sets no limit on it."
    return KeyFigure(title, VALUES[found.verdict].format(**texts), meaning)


def fit_figures(fit: Fit) -> list[KeyFigure]:
    if fit.quality == "poor":
        return []
    return [_figure("Spread (R₀)", fit.R0), _figure("Moderation speed (γᵣ), per day", fit.gamma_r)]


def fit_caveats(fit: Fit) -> list[str]:
    found = fit.assessment
    if found.flaw:
        return [FLAWS[found.flaw]]
    widened = "The points stray from the curve in runs, so the intervals have been widened."
    said = [widened] if found.has_intervals and found.widening > 1 else []
    if not fit.is_determined:
        return [*said, UNUSED]
    return said if fit.as_scenario else [*said, OUT_OF_REACH]
