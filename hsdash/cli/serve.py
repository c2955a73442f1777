"""`hsdash serve`."""

from argparse import Namespace

from hsdash.cli.flags import PORT
from hsdash.scenario.numbers import read_number
from hsdash.web import server


def run(arguments: Namespace) -> None:
    server.serve(arguments.host, int(read_number(PORT, arguments.port)))
