"""The `hsdash` command. Bad input exits with status 2 and one line."""

import argparse
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

from threadpoolctl import threadpool_limits

from hsdash.cli import check_paper, fit, robustness, serve, solve, stress, tipping
from hsdash.scenario.errors import InputError
from hsdash.version import __version__


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{' '.join(message.split())}. See {self.prog} --help.")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="hsdash", description="Online hate speech as an epidemic, and a tax on amplification."
    )
    parser.add_argument("--version", action="version", version=f"hsdash {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for module in (serve, solve, stress, tipping, robustness, fit, check_paper):
        module.add_to(commands)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")  # a legacy console has no Greek letters
    try:
        arguments = _parser().parse_args(argv)
        with threadpool_limits(1):
            arguments.run(arguments)
        sys.stdout.flush()
    except InputError as problem:
        print(f"hsdash: {' '.join(str(problem).splitlines())}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
