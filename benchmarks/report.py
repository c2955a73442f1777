"""One line a figure, and progress on the way to it."""

import sys
from collections.abc import Iterable
from typing import TypeVar

from tqdm import tqdm

Item = TypeVar("Item")
# A terminal redraws one line. A log keeps each, and so gets fewer.
SECONDS_BETWEEN = 1 if sys.stderr.isatty() else 10


def progress(items: Iterable[Item], doing: str, total: int | None = None) -> Iterable[Item]:
    return tqdm(items, f"  {doing}", total, leave=False, mininterval=SECONDS_BETWEEN, miniters=1)


def report(name: str, figure: str, target: str = "", met: object = None) -> None:
    verdict = "" if met is None else f"  [{target}: {'met' if met else 'MISSED'}]"
    print(f"  {name:<50}{figure}{verdict}", flush=True)
