"""`hsdash serve`."""

from argparse import Namespace

from hsdash.cli.flags import PORT
from hsdash.scenario.numbers import read_number
from hsdash.web.server import serve


def run(arguments: Namespace) -> None:
    serve(arguments.host, int(read_number(PORT, arguments.port)))
