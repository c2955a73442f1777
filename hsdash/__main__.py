import sys

from hsdash.cli import main

sys.exit(main())
