"""The WSGI entry: `gunicorn app:server`, or `python app.py` with the flags of `hsdash serve`."""

import sys

from hsdash.cli import main
from hsdash.web.app import create_app

if __name__ == "__main__":
    sys.exit(main(["serve", *sys.argv[1:]]))

app = create_app()
server = app.server
