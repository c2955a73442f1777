"""`hsdash serve`."""

from argparse import Namespace

from hsdash.cli.flags import PORT
from hsdash.scenario.numbers import read_number
from hsdash.web.app import create_app
from hsdash.web.server import start


def run(arguments: Namespace) -> None:
    start.serve(create_app, arguments.host, int(read_number(PORT, arguments.port)))
