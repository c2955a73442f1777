"""Every command and its flags. Nothing here may import SciPy or Dash, or `--help` would wait for them."""

from argparse import ArgumentParser
from typing import NoReturn, get_args

from hsdash.errors import InputError
from hsdash.language.phrases import NO_WORDS, Phrase
from hsdash.model.parameters import Input
from hsdash.scenario.amounts import DecimalMark
from hsdash.scenario.case import SharesOf
from hsdash.scenario.package import OPTION_NAMES, YEARS
from hsdash.scenario.presets import PRESETS
from hsdash.series.dates import ORDERS
from hsdash.series.periods import Period
from hsdash.series.series import CountBy, Repeats, Unit, Wrap
from hsdash.settings import text_setting
from hsdash.solver.defaults import MOST_DRAWS, SIZES, USUAL_DRAWS, USUAL_SEED, USUAL_SPAN, USUAL_SPREAD
from hsdash.version import __version__

PORT = Input("--port", Phrase("Port"), "", NO_WORDS, 8050, 1, 65535, 1, whole=True)


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{' '.join(message.split())}. See {self.prog} --help.")


def _add_json_flag(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON")


def _add_scenario_flags(parser: ArgumentParser, with_model: bool = True, by_position: bool = True) -> None:
    about = "a page’s link, in quotes, or scenarios as JSON, CSV or xlsx"
    if by_position:
        parser.add_argument("source", nargs="?", metavar="LINK_OR_FILE", help="the same as --scenario")
    parser.add_argument("--scenario", action="append", default=[], metavar="LINK_OR_FILE", help=about)
    parser.add_argument("--name", help="which of several scenarios, by its name or its place from 1")
    fit = PRESETS["paper-reported"].shows
    parser.add_argument("--preset", metavar="P", help=f"{', '.join(PRESETS)}. In paper-reported, {fit}")
    if with_model:
        parser.add_argument("--model", metavar="M", help="published or conserving")
    parser.add_argument("--set", action="append", default=[], metavar="NAME=VALUE", help="change an input")
    _add_json_flag(parser)


def _usual_port() -> str:
    """Kubernetes fills this setting with an address, such as tcp://10.0.0.7:80, if a Service has our name."""
    port = text_setting("HSDASH_PORT")
    return port if port and not port.startswith(("tcp://", "udp://", "sctp://")) else f"{PORT.usual:g}"


def _serve(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--host", metavar="H", default=text_setting("HSDASH_HOST", "127.0.0.1"), help="%(default)s")
    add("--port", metavar="P", default=_usual_port(), help="%(default)s")


def _solve(parser: ArgumentParser) -> None:
    add = parser.add_argument
    _add_scenario_flags(parser)
    add("--encoding", help="the file’s code page, such as cp1250, if it is guessed wrongly")
    add("--match", metavar="I=VALUE", help="first make this the untaxed share of spreaders")
    add("--by", metavar="NAME", help="the input that --match changes (beta0)")


def _add_option_flag(parser: ArgumentParser) -> None:
    names = (
        f"add one of {', '.join(OPTION_NAMES)} to the package; a bare name takes its usual size; repeatable"
    )
    parser.add_argument("--option", action="append", default=[], metavar="NAME=SIZE", help=names)


def _options(parser: ArgumentParser) -> None:
    _add_scenario_flags(parser)
    _add_option_flag(parser)
    add = parser.add_argument
    yearly = "an option’s running cost, in money a year; repeatable"
    add("--cost", action="append", default=[], metavar="NAME=AMOUNT", help=yearly)
    add("--target", metavar="SHARE", help="the cut in spreaders to reach at the least cost, such as 0.3")
    add("--years", metavar="N", help=f"how long gains and losses are summed over ({YEARS.usual:g})")


def _stress(parser: ArgumentParser) -> None:
    _add_scenario_flags(parser)
    _add_option_flag(parser)
    usual = ", ".join(f"{name}={size:g}" for name, size in SIZES.items())
    parser.add_argument(
        "--size", action="append", default=[], metavar="NAME=VALUE", help=f"in place of {usual}; repeatable"
    )


def _tipping(parser: ArgumentParser) -> None:
    _add_scenario_flags(parser, with_model=False)


def _sensitivity(parser: ArgumentParser) -> None:
    _add_scenario_flags(parser)
    add = parser.add_argument
    add("--span", help=f"how far each input moves either way ({USUAL_SPAN})")
    add("--input", action="append", metavar="NAME", help="instead of the paper’s six; repeatable")


def _uncertainty(parser: ArgumentParser) -> None:
    _add_scenario_flags(parser)
    _add_option_flag(parser)
    add = parser.add_argument
    about = f"for every input ({USUAL_SPREAD}), or NAME=VALUE for one; repeatable"
    add("--spread", action="append", default=[], metavar="VALUE", help=about)
    add("--draws", metavar="N", help=f"{USUAL_DRAWS}; at most {MOST_DRAWS}")
    add("--seed", metavar="S", help=str(USUAL_SEED))
    add("--sobol", action="store_true", help="also rank the inputs by their Sobol indices")


def _fit(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="a table, as CSV or xlsx")
    add("--time", metavar="COL", help="the column of dates or day numbers")
    add("--value", metavar="COL", help="the column of shares, counts or an index")
    add("--total", metavar="COL_OR_NUMBER", help="how many people the counts are among")
    add("--where", action="append", default=[], metavar="COL=VALUE", help="keep only these rows; repeatable")
    add("--from", dest="start", metavar="T", help="the first date or day to keep")
    add("--to", dest="end", metavar="T", help="the last; a month or a year counts whole")
    add("--preview", action="store_true", help="show the series as it was read, and do not fit")
    add("--shares-of", choices=get_args(SharesOf), help="what shares are of, for today’s level")
    _add_scenario_flags(parser, with_model=False, by_position=False)
    add("--seed", metavar="S", default=USUAL_SEED, help="%(default)s")
    rare = parser.add_argument_group("how the file is read").add_argument
    rare("--unit", choices=get_args(Unit), help="what the values are, if there is no total")
    rare("--dates", choices=ORDERS, help="the order of day, month and year")
    rare("--decimal", choices=get_args(DecimalMark), help="the decimal mark")
    rare("--period", choices=get_args(Period), help="the unit of time; dates are grouped by it")
    rare("--running", choices=("yes", "no"), help="whether the values are a running total")
    rare("--count", choices=get_args(CountBy), help="count the rows, if each is one incident")
    rare("--wrap", choices=get_args(Wrap), help="what it means where weeks or months start again")
    rare("--repeats", choices=get_args(Repeats), help="what to do with several values for one date")
    rare("--sheet", metavar="NAME", help="a workbook’s sheet")
    rare("--encoding", metavar="NAME", help="the file’s code page, such as cp1250")


# Each is run by the module of its name in this package.
COMMANDS = {
    "serve": ("run the dashboard", _serve),
    "solve": ("find the best tax", _solve),
    "options": ("weigh the tax against other policies", _options),
    "stress": ("test a tax or a package against what the paper leaves out", _stress),
    "tipping": ("find the tipping points with a reactive platform", _tipping),
    "sensitivity": ("vary one input at a time", _sensitivity),
    "uncertainty": ("find the best tax, and a package’s range, for unsure inputs", _uncertainty),
    "fit": ("fit the model to a time series", _fit),
    "check-paper": ("check the paper’s claims", _add_json_flag),
}


def command_line() -> ArgumentParser:
    parser = _Parser(
        prog="hsdash", description="Online hate speech as an epidemic, and a tax on amplification."
    )
    parser.add_argument("--version", action="version", version=f"hsdash {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, (about, add_flags) in COMMANDS.items():
        command = commands.add_parser(name, help=about, description=about, allow_abbrev=False)
        command.set_defaults(module=f"hsdash.cli.{name.replace('-', '_')}")
        add_flags(command)
    return parser
