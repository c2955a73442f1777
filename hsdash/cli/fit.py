"""`hsdash fit`."""

from argparse import Namespace
from typing import get_args

from tqdm import tqdm

from hsdash.cli import common
from hsdash.model.fitting.steps import STEPS
from hsdash.scenario.amounts import DecimalMark
from hsdash.scenario.errors import InputError, Question
from hsdash.scenario.numbers import number_text, read_number
from hsdash.series.series import Picks, Repeats, Series, Unit
from hsdash.series.times import ORDERS, Period
from hsdash.solver.fit import Fit, problem_of, steps_of
from hsdash.solver.jobs import SEED
from hsdash.words import fit as words


def _picks(arguments: Namespace) -> Picks:
    return Picks(
        time=arguments.time,
        value=arguments.value,
        total=arguments.total,
        where=common.assignments(arguments.where, "--where", "COL=VALUE, such as country=France"),
        start=arguments.start,
        end=arguments.end,
        unit=arguments.unit,
        dates=arguments.dates,
        decimal=arguments.decimal,
        period=arguments.period,
        repeats=arguments.repeats,
        sheet=arguments.sheet,
        encoding=arguments.encoding,
    )


def _series(arguments: Namespace) -> Series:
    from hsdash.series.selection import Selection  # openpyxl takes a while to import

    try:
        return Selection(common.content_of(arguments.file), _picks(arguments)).series
    except Question as question:
        flag, _, column = question.field.partition(" ")
        answer = f'--{flag} "{column}=…"' if column else f"--{flag}"
        raise InputError(f"{question} Answer with {answer}.", question.field) from None


def _describe(fit: Fit) -> None:
    common.print_text(words.fit_headline(fit))
    if figures := words.fit_figures(fit):
        common.print_text(*(f"{each.title}: {each.value}. {each.meaning}" for each in figures))
    common.print_text(*words.fit_caveats(fit), words.ASSUMED)
    if used := fit.as_scenario:
        changes = used.changes() | used.case.texts()
        flags = (
            f'--set "{name}={value if isinstance(value, str) else number_text(value)}"'
            for name, value in changes.items()
        )
        print("To use it:", "hsdash solve --model conserving", *flags)


def run(arguments: Namespace) -> None:
    scenario, seed = common.scenario_from(arguments), int(read_number(SEED, arguments.seed))
    series = _series(arguments)
    if arguments.preview and arguments.json:
        common.print_json(series.preview())
    elif arguments.preview:
        common.print_text(words.describe_series(series), *series.notes)
        points = zip(series.times.tolist(), series.values.tolist(), strict=True)
        common.print_table(
            [("Time", "Value"), *((series.text_of(time), f"{value:.10g}") for time, value in points)]
        )
    else:
        *_, trials = tqdm(
            steps_of(problem_of(series, scenario), seed), total=STEPS, disable=None, leave=False
        )
        fit = Fit(series, scenario, trials)
        if arguments.json:
            common.print_json(fit.to_dict())
        else:
            common.print_text(" ".join([words.describe_series(series), *series.notes]))
            _describe(fit)


def add_to(commands: common.Commands) -> None:
    parser = common.add_command(commands, "fit", "fit the model to a time series", run)
    add = parser.add_argument
    add("file", metavar="FILE", help="a table, as CSV or xlsx")
    add("--time", metavar="COL", help="the column of dates or day numbers")
    add("--value", metavar="COL", help="the column of shares, counts or an index")
    add("--total", metavar="COL_OR_NUMBER", help="how many people the counts are among")
    add("--where", action="append", default=[], metavar="COL=VALUE", help="keep only these rows; repeatable")
    add("--from", dest="start", metavar="T", help="the first date or day to keep")
    add("--to", dest="end", metavar="T", help="the last; a month or a year counts whole")
    add("--preview", action="store_true", help="show the series as it was read, and do not fit")
    common.add_scenario_flags(parser, with_model=False)
    add("--seed", metavar="S", default=SEED.default, help="%(default)s")
    rare = parser.add_argument_group("when the file is unclear").add_argument
    rare("--unit", choices=get_args(Unit), help="what the values are, if there is no total")
    rare("--dates", choices=ORDERS, help="the order of day, month and year")
    rare("--decimal", choices=get_args(DecimalMark), help="the decimal mark")
    rare("--period", choices=get_args(Period), help="the rows to keep, if years and months are stacked")
    rare("--repeats", choices=get_args(Repeats), help="what to do with several values for one date")
    rare("--sheet", metavar="NAME", help="a workbook’s sheet")
    rare("--encoding", metavar="NAME", help="the file’s code page, such as cp1250")
