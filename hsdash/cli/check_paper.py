"""`hsdash check-paper`."""

import textwrap
from argparse import Namespace

from hsdash.cli import common
from hsdash.scenario.links import write_link
from hsdash.solver.paper_check import check_paper
from hsdash.words.paper_check import CITATION, Check, checks, preamble


def _texts(check: Check) -> dict[str, str]:
    return {
        "name": check.name,
        "claim": check.claim,
        "paper": check.paper,
        "ours": check.ours,
        "verdict": check.verdict,
        "status": check.result.status,
        "link": f"/{check.page}?{write_link(check.result.scenario)}",
    }


def _row(check: Check) -> dict[str, object]:
    return {**_texts(check), "values": {name: float(value) for name, value in check.result.values.items()}}


def run(arguments: Namespace) -> None:
    checked = check_paper()
    if arguments.json:
        common.print_json([_row(check) for check in checks(checked)])
        return
    common.print_text(CITATION, preamble(checked))
    for row in map(_texts, checks(checked)):
        print(row["claim"])
        for key in ("paper", "ours", "verdict", "link"):
            print(
                textwrap.fill(row[key], common.WIDTH, initial_indent=f"  {key:9}", subsequent_indent=" " * 11)
            )
        print()
