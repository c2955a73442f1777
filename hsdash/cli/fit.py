"""`hsdash fit`."""

from argparse import Namespace

from tqdm import tqdm

from hsdash.api.files import content_of
from hsdash.api.fit import arguments_for, fit_result, point_rows, preview_result, today_sentences
from hsdash.api.picks import read_yes_or_no
from hsdash.cli import common
from hsdash.errors import InputError, Question
from hsdash.model.fitting.steps import STEPS
from hsdash.scenario.numbers import number_text, read_number
from hsdash.scenario.scenario import Scenario
from hsdash.series.incidents import QuestionOrCount
from hsdash.series.selection import Selection
from hsdash.series.series import Picks, Series
from hsdash.solver.fit import Fit, problem_of, steps_of
from hsdash.solver.jobs import SEED
from hsdash.solver.todays_figures import TodaysFigures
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
        running=read_yes_or_no("running", arguments.running),
        wrap=arguments.wrap,
        count=arguments.count,
        shares_of=arguments.shares_of,
    )


def _series(arguments: Namespace) -> Series:
    try:
        return Selection(content_of(arguments.file), _picks(arguments)).series
    except Question as question:
        flag, _, column = question.field.partition(" ")
        answer = f'--{flag} "{column}=…"' if column else f"--{flag}"
        counting = " To count the rows, give --count." if isinstance(question, QuestionOrCount) else ""
        raise InputError(f"{question} Answer with {answer}.{counting}", question.field) from None


def _command(used: Scenario) -> str:
    arguments = arguments_for(used)
    model = arguments.pop("model")
    texts = {
        name: value if isinstance(value, str) else number_text(value) for name, value in arguments.items()
    }
    return " ".join(
        [f"hsdash solve --model {model}", *(f'--set "{name}={text}"' for name, text in texts.items())]
    )


def _describe_today(figures: TodaysFigures) -> None:
    if said := today_sentences(figures, "--shares-of"):
        common.print_text(" ".join(said))
    if figures.as_scenario:
        print("To start from today:", _command(figures.as_scenario), end="\n\n")


def _describe(fit: Fit) -> None:
    common.print_text(words.fit_headline(fit))
    if figures := words.fit_figures(fit):
        common.print_text(*(f"{each.title}: {each.value}. {each.meaning}" for each in figures))
    common.print_text(*words.fit_caveats(fit))
    if fit.window:
        common.print_text("Try --from {} --to {}, around the largest jump.".format(*fit.window))
    _describe_today(fit.today)
    common.print_text(words.ASSUMED.text)
    if fit.as_scenario:
        print("To use it:", _command(fit.as_scenario))


def run(arguments: Namespace) -> None:
    scenario, seed = common.scenario_from(arguments).scenario, int(read_number(SEED, arguments.seed))
    series = _series(arguments)
    if arguments.preview and arguments.json:
        common.print_json(preview_result(series, scenario).to_dict())
    elif arguments.preview:
        common.print_text(*words.describe_series(series))
        _describe_today(TodaysFigures(series, scenario))
        common.print_table(point_rows(series))
    else:
        *_, trials = tqdm(
            steps_of(problem_of(series, scenario), seed), total=STEPS, disable=None, leave=False
        )
        fit = Fit(series, scenario, trials)
        if arguments.json:
            common.print_json(fit_result(fit).to_dict())
        else:
            common.print_text(" ".join(words.describe_series(series)))
            _describe(fit)
