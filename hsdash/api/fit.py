"""`hsdash.fit`."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, get_args

from hsdash.api.arguments import Number, read_choice, read_switch
from hsdash.api.charts import Recipe, Recipes, Unavailable, is_series
from hsdash.api.files import File, read_file
from hsdash.api.picks import (
    Cell,
    in_python_terms,
    read_cell,
    read_encoding,
    read_name,
    read_total,
    read_where,
    read_yes_or_no,
    series_in,
)
from hsdash.api.result import Result
from hsdash.api.sources import LinkOrPath, read_scenario
from hsdash.api.summary import Rows, Summary
from hsdash.api.threads import on_one_thread
from hsdash.errors import InputError
from hsdash.figures import series as charts
from hsdash.language.phrases import joined
from hsdash.model.fitting.stories import Story
from hsdash.model.fitting.trust import Estimate
from hsdash.scenario.amounts import DecimalMark
from hsdash.scenario.case import SharesOf
from hsdash.scenario.numbers import read_number
from hsdash.scenario.scenario import Scenario
from hsdash.series.dates import ORDERS, DateOrder
from hsdash.series.periods import Period
from hsdash.series.series import CountBy, Picks, ReadAs, Repeats, Series, Unit, Wrap
from hsdash.solver.defaults import USUAL_SEED
from hsdash.solver.fit import FITTED, Fit, fit_series
from hsdash.solver.jobs import SEED
from hsdash.solver.todays_figures import TodaysFigures
from hsdash.words import fit as words
from hsdash.words import todays_figures as today_words

# An ISO date, or else the series' own number.
Time = str | float
KEYWORDS = (
    "time", "value", "total", "where", "from_", "to", "preview", "seed",
    "unit", "dates", "decimal", "period", "repeats", "sheet", "encoding",
    "running", "count", "wrap", "shares_of",
)  # fmt: skip
POINTS_AT_EACH_END = 5
HOW_TO_USE = "To use it, give **result.scenario to any function."
OLD_WAY_TO_USE = 'To use it, add model="conserving" and **result.inputs to the scenario.'


def point_rows(series: Series) -> Rows:
    values = (f"{value:.10g}" for value in series.values.tolist())
    return [("Time", "Value"), *zip(series.time_texts(), values, strict=True)]


def arguments_for(scenario: Scenario) -> dict[str, float | str]:
    """What any function needs to be given for this scenario, with its record of sources."""
    return {"model": scenario.model, **scenario.changes(), **scenario.case.amounts(), **scenario.case.words()}


def today_sentences(figures: TodaysFigures, how_to_answer: str) -> list[str]:
    said = [*today_words.level_sentences(figures), today_words.assumption(figures)]
    if figures.is_level_usable and not figures.sets_level:
        said.append(f"{today_words.WHAT_OF} Answer with {how_to_answer}, and it can be today’s level.")
    said += [*today_words.bound_sentences(figures), today_words.speed_sentence(figures)]
    return [*filter(None, said), *([today_words.what_it_sets(figures)] if figures.as_scenario else [])]


@dataclass(frozen=True)
class SeriesToday:
    """What a series says of today. `level` is its recent one, and None for an index.

    `least_outside` bounds `today_outside`, and `most_cut` what any tax can do, if R₀ is under 1. `scenario`
    has the arguments that start from these. The level is among them only once `shares_of` is given.
    """

    level: float | None
    shares_of: SharesOf | None
    least_outside: float | None
    most_cut: float | None
    scenario: dict[str, float | str] | None


def _today(figures: TodaysFigures) -> SeriesToday:
    return SeriesToday(
        figures.recent.level if figures.recent else None,
        figures.series.shares_of,
        figures.least_outside,
        figures.most_cut,
        arguments_for(figures.as_scenario) if figures.as_scenario else None,
    )


def _ends(rows: Rows) -> Rows:
    headings, *points = rows
    if len(points) <= 2 * POINTS_AT_EACH_END + 1:
        return rows
    return [headings, *points[:POINTS_AT_EACH_END], ("…", "…"), *points[-POINTS_AT_EACH_END:]]


@dataclass(frozen=True, repr=False, kw_only=True)
class FitResult(Result):
    """A preview has `times` and `values`. A fit has `quality`, `R0` and `gamma_r` instead.

    `inputs` has the beta0, gamma_r and background to use under `conserving`, if the fit can be used.
    `scenario` then has every argument, and carries the fit's uncertainty too. `window` is one to try next.
    """

    points: int
    first: Time
    last: Time
    unit: Literal["share", "index"]
    skipped: int
    notes: list[str]
    times: list[Time]
    values: list[float]
    quality: Literal["good", "poor"] | None = None
    R0: Estimate | None = None
    gamma_r: Estimate | None = None
    inputs: dict[str, float] | None = None
    read_as: ReadAs | None = None
    today: SeriesToday | None = None
    scenario: dict[str, float | str] | None = None
    plainer: Story | None = None
    window: list[str] | None = None
    _series: Series = field(compare=False)
    _fit: Fit | None = field(default=None, compare=False)
    _today: TodaysFigures | None = field(default=None, compare=False)

    def __setstate__(self, state: dict[str, object]) -> None:
        """A pickle shows the intervals that it has, whatever a later release would find."""
        self.__dict__.update(state)
        if self._fit:
            self._fit.__dict__.update(R0=self.R0, gamma_r=self.gamma_r)

    def _keys_omitted(self) -> Collection[str]:
        unset = self._empty("read_as", "today", "scenario", "plainer", "window")
        return [*unset, *(("times", "values") if self._fit else ("quality", "R0", "gamma_r", "inputs"))]

    def _highlights(self) -> dict[str, object]:
        if self.R0 is None:
            return {"points": self.points, "first": self.first, "last": self.last, "unit": self.unit}
        return {"points": self.points, "quality": self.quality, "R0.verdict": self.R0.verdict}

    def _summary(self) -> Summary:
        read, *more = words.describe_series(self._series)
        today = today_sentences(self._today, "shares_of=…") if self._today else []
        column = [] if self.read_as else [f"The values are from “{self._series.name}”."]
        if self._fit is None:
            return Summary(read, [*more, *today], [_ends(point_rows(self._series))], column)
        rates = [(each.title, each.value, each.meaning) for each in words.fit_figures(self._fit)]
        window = (
            ['Try from_="{}" and to="{}", around the largest jump.'.format(*self.window)]
            if self.window
            else []
        )
        use = [HOW_TO_USE if self.scenario else OLD_WAY_TO_USE] if self.inputs else []
        return Summary(
            words.fit_headline(self._fit),
            [
                *words.fit_caveats(self._fit),
                *window,
                joined(read, *more),
                *([joined(*today)] if today else []),
            ],
            [[("Rate", "Estimate", "Interval"), *rates]] if rates else [],
            [*column, words.ASSUMED.text, *use],
        )

    def _charts(self) -> Recipes:
        series: Recipes = {"series": Recipe(lambda: charts.preview(self._series))}
        if (fitted := self._fit) is None:
            return series | dict.fromkeys(["fit", "residuals"], Unavailable("a preview fits nothing"))
        good = "The band is where the model expects 19 points in 20"
        note = good if self.quality == "good" else "A poor fit: the line is the model at its best"
        return series | {
            "fit": Recipe(lambda: charts.fitted(fitted), is_series, note),
            "residuals": Recipe(lambda: charts.residuals(fitted)),
        }


def _as_read(series: Series, today: TodaysFigures) -> FitResult:
    times = series.json_times()
    return FitResult(
        points=len(times),
        first=times[0],
        last=times[-1],
        unit="index" if series.is_index else "share",
        skipped=series.skipped,
        notes=list(series.notes),
        times=times,
        values=series.values.tolist(),
        read_as=series.read_as,
        today=_today(today),
        _series=series,
        _today=today,
    )


def preview_result(series: Series, scenario: Scenario | None = None) -> FitResult:
    return _as_read(series, TodaysFigures(series, scenario or Scenario()))


def fit_result(fitted: Fit) -> FitResult:
    used = fitted.as_scenario
    return replace(
        _as_read(fitted.series, fitted.today),
        times=[],
        values=[],
        quality=fitted.quality,
        R0=fitted.R0,
        gamma_r=fitted.gamma_r,
        inputs={name: used.parameters.value(name) for name in FITTED} if used else None,
        scenario=arguments_for(used) if used else None,
        plainer=fitted.plainer,
        window=list(fitted.window) if fitted.window else None,
        _fit=fitted,
    )


def fit(
    file: File,
    model: LinkOrPath | None = None,
    *,
    scenario: LinkOrPath | None = None,
    preset: str | None = None,
    name: str | int | None = None,
    time: str | None = None,
    value: str | None = None,
    total: Number | None = None,
    where: Mapping[str, Cell] | None = None,
    from_: Cell | None = None,
    to: Cell | None = None,
    preview: bool = False,
    seed: Number = USUAL_SEED,
    unit: Unit | None = None,
    dates: DateOrder | None = None,
    decimal: DecimalMark | None = None,
    period: Period | None = None,
    repeats: Repeats | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    running: bool | Literal["yes", "no"] | None = None,
    count: CountBy | None = None,
    wrap: Wrap | None = None,
    shares_of: SharesOf | None = None,
    **inputs: Number | None,
) -> FitResult:
    """Fit the model to a time series: `fit("reports.csv", where={"country": "France"}, total="users").R0`.

    `file` is CSV or xlsx, as a path, bytes or an open file, or else a data frame. `time`, `value` and `total`
    name columns, and `total` can be a number. `from_` and `to` bound a window, and both are inside it.
    `preview` reads the series and fits nothing. The arguments from `unit` to `wrap` change how the file is
    read, which the result has as `read_as`, and an InputError says when one is needed. `shares_of` lets the
    recent level be today's.

    The scenario is given as for `solve`. It always computes under `conserving`, whichever `model` is given.
    """
    if "from" in inputs:  # the flag's own name, which Python allows only in **{"from": …}
        if from_ is not None:
            raise InputError("Give from_ or from, not both.", "from_")
        from_ = inputs.pop("from")
    asked = read_scenario(model, scenario, preset, name, inputs, KEYWORDS).scenario
    seed, is_preview = int(read_number(SEED, seed)), read_switch("preview", preview)
    picks = Picks(
        time=read_name("time", time),
        value=read_name("value", value),
        total=read_total(total),
        where=read_where(where),
        start=None if from_ is None else read_cell("from_", from_),
        end=None if to is None else read_cell("to", to),
        unit=read_choice("unit", unit, get_args(Unit)),
        dates=read_choice("dates", dates, ORDERS),
        decimal=read_choice("decimal", decimal, get_args(DecimalMark)),
        period=read_choice("period", period, get_args(Period)),
        repeats=read_choice("repeats", repeats, get_args(Repeats)),
        sheet=read_name("sheet", sheet),
        encoding=read_encoding(encoding),
        running=read_yes_or_no("running", running),
        count=read_choice("count", count, get_args(CountBy)),
        wrap=read_choice("wrap", wrap, get_args(Wrap)),
        shares_of=read_choice("shares_of", shares_of, get_args(SharesOf)),
    )
    try:
        series = series_in(read_file(file), picks)
        with on_one_thread():
            if is_preview:
                return preview_result(series, asked)
            return fit_result(fit_series(series, asked, seed))
    except InputError as problem:
        raise in_python_terms(problem) from None
