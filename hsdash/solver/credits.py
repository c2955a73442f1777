"""What a scenario records of the series that it took an input from."""

from hsdash.scenario.answers import with_sources
from hsdash.scenario.case import Credit, column_label
from hsdash.scenario.scenario import Scenario
from hsdash.series.series import Series
from hsdash.solver.claims import held_checksum
from hsdash.solver.games import conserving_game


def _credit(series: Series, since: float) -> Credit:
    return Credit(column_label(series.name), series.text_of(since), series.text_of(series.times[-1]))


def with_fit_credited(used: Scenario, series: Series, names: tuple[str, ...]) -> Scenario:
    """`used` has just taken these inputs from a fit. It gains all that `claims` needs to check them later."""
    credit, held = _credit(series, series.times[0]), held_checksum(used.parameters)
    R0 = float(f"{conserving_game(used.parameters).untaxed.R0:.4g}")
    fitted = (each for each in used.sources.values() if each.name in names and each.is_fitted)
    return with_sources(
        used,
        *(
            each._replace(credit=credit, held=held, R0=R0 if each.name == "beta0" else None)
            for each in fitted
        ),
    )


def with_today_credited(
    used: Scenario, series: Series, level_since: float | None, is_bound: bool
) -> Scenario:
    """`used` has just taken a level from the points since then, or a bound from them all, or both."""
    since = {"today_level": level_since, "today_outside": series.times[0] if is_bound else None}
    taken = {name: time for name, time in since.items() if time is not None}
    return with_sources(
        used, *(used.sources[name]._replace(credit=_credit(series, time)) for name, time in taken.items())
    )
