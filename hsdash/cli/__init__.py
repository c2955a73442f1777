"""The `hsdash` command. Bad input exits with status 2 and one line."""

import os
import sys
from collections.abc import Sequence
from importlib import import_module

from threadpoolctl import threadpool_limits

from hsdash.cli.console import spell_out_missing_signs
from hsdash.cli.flags import command_line
from hsdash.errors import InputError


def main(argv: Sequence[str] | None = None) -> int:
    spell_out_missing_signs()
    try:
        arguments = command_line().parse_args(argv)
        command = import_module(arguments.module)  # first, since the limit holds only what is loaded
        with threadpool_limits(1):
            command.run(arguments)
        sys.stdout.flush()
    except InputError as problem:
        print(f"hsdash: {' '.join(str(problem).splitlines())}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
