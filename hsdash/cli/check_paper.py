"""`hsdash check-paper`."""

import textwrap
from argparse import Namespace
from typing import Any

from hsdash.cli import common
from hsdash.scenario.links import write_link
from hsdash.words.paper_check import CITATION, Check, paper_checks, preamble


def _row(check: Check) -> dict[str, Any]:
    texts = {key: vars(check)[key] for key in ("name", "claim", "paper", "ours")}
    texts |= {"verdict": check.verdict.text, "status": check.verdict.status}
    values = {name: float(value) for name, value in check.values.items()}
    return texts | {"link": f"/{check.page}?{write_link(check.scenario)}", "values": values}


def run(arguments: Namespace) -> None:
    rows = [_row(check) for check in paper_checks()]
    if arguments.json:
        common.print_json(rows)
        return
    common.print_text(CITATION, preamble())
    for row in rows:
        print(row["claim"])
        for key in ("paper", "ours", "verdict", "link"):
            print(
                textwrap.fill(row[key], common.WIDTH, initial_indent=f"  {key:9}", subsequent_indent=" " * 11)
            )
        print()


def add_to(commands: Any) -> None:
    common.add_json_flag(common.add_command(commands, "check-paper", "check the paper’s claims", run))
