"""`hsdash serve`."""

from argparse import Namespace

from hsdash.cli.common import Commands, add_command
from hsdash.model.parameters import Input
from hsdash.scenario.numbers import read_number
from hsdash.settings import text_setting

PORT = Input("--port", "Port", "", "", 8050, 1, 65535, 1, whole=True)


def _usual_port() -> str:
    """Kubernetes fills this setting with an address, such as tcp://10.0.0.7:80, if a Service has our name."""
    port = text_setting("HSDASH_PORT")
    return port if port and not port.startswith(("tcp://", "udp://", "sctp://")) else f"{PORT.usual:g}"


def run(arguments: Namespace) -> None:
    from hsdash.web.server import serve  # Dash takes a while to import, and only this command needs it

    serve(arguments.host, int(read_number(PORT, arguments.port)))


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "serve", "run the dashboard", run)
    parser.add_argument(
        "--host", metavar="H", default=text_setting("HSDASH_HOST", "127.0.0.1"), help="%(default)s"
    )
    parser.add_argument("--port", metavar="P", default=_usual_port(), help="%(default)s")
