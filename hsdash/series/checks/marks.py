"""Whether 1.518 has decimals or thousands: by its column, the other columns, a total or the delimiter."""

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import pairwise
from statistics import geometric_mean

from hsdash.errors import InputError, Question, quoted
from hsdash.language.phrases import Phrase, say
from hsdash.scenario.amounts import DecimalMark, readings, spaced_out
from hsdash.scenario.marks import as_decimals, as_thousands, is_unclear, mark_shown
from hsdash.series.checks.totals import are_few
from hsdash.series.values import digits_in, value_of

# A number has thousands if, as decimals, it would be this many times smaller than its plain neighbours.
LEAP = 30
CHOICES = {
    "point": Phrase("{number}, with a decimal point (point)"),
    "comma": Phrase("{number}, with a decimal comma (comma)"),
}


class Marks:
    """What one column's numbers say of their marks. `rows` has each cell's row in the file."""

    def __init__(self, cells: Sequence[object], rows: Sequence[int]) -> None:
        self.cells = cells
        self._written = [
            (row, digits) for row, cell in zip(rows, cells, strict=True) if (digits := digits_in(cell))
        ]
        self._showing = {mark: row for row, digits in reversed(self._written) if (mark := mark_shown(digits))}
        self.unclear = next(((row, digits) for row, digits in self._written if is_unclear(digits)), None)

    def check_agreement(self) -> None:
        if len(self._showing) > 1:
            first, second = sorted(self._showing.values())
            raise InputError(
                say(
                    "Rows {first} and {second} disagree on whether a point or a comma comes before the "
                    "decimals. Write every number in one way.",
                    first=first,
                    second=second,
                ),
                "decimal",
            )

    def _by_scale(self) -> DecimalMark | None:
        """After 621 and 999, the 1.518 is thousands."""
        numbers = [digits for _, digits in self._written]
        plain = {digits for digits in numbers if digits.isdecimal() and int(digits)}
        leaps = [
            int(one) / abs(float(readings(other)[as_decimals(other)]))
            for pair in pairwise(numbers)
            for one, other in (pair, pair[::-1])
            if one in plain and is_unclear(other)
        ]
        is_leap = len(plain) > 1 and leaps and geometric_mean(leaps) > LEAP
        return as_thousands(self.unclear[1]) if self.unclear and is_leap else None

    @property
    def own(self) -> DecimalMark | None:
        if self._showing:
            return next(iter(self._showing)) if len(self._showing) == 1 else None
        return self._by_scale() if self.unclear else None

    def by_custom(self, digits: str, delimiter: str) -> DecimalMark | None:
        """Beside 950, the 1,200 is thousands. Between semicolons, a comma is usually the decimal mark."""
        has_hundreds = any(len(each) == 3 and each.isdecimal() for _, each in self._written)
        if "," in digits and has_hundreds != (delimiter == ";"):
            return "point" if has_hundreds else "comma"
        if "." in digits and (delimiter == "," or (delimiter != ";" and not has_hundreds)):
            return "point"
        return None


def _needs_thousands(totals: Marks, counts: Marks, digits: str) -> bool:
    """Whether many of the totals would be below their counts, if those such as `digits` had decimals."""

    def below(mark: DecimalMark) -> int:
        parts = map(partial(value_of, mark=counts.own or mark), counts.cells)
        pairs = zip(parts, map(partial(value_of, mark=mark), totals.cells), strict=True)
        return sum(bool(part and whole and part.number > whole.number) for part, whole in pairs)

    return not are_few(below(as_decimals(digits)) - below(as_thousands(digits)), len(totals.cells))


def decimal_mark(
    column: Marks, others: Iterable[Marks], delimiter: str, share: tuple[Marks, Marks] | None
) -> DecimalMark:
    """Raises a Question if nothing settles it. `share` has counts and their totals, if it is one of them."""
    column.check_agreement()
    if (own := column.own) or not column.unclear:
        return own or "point"
    row, digits = column.unclear
    if share and column is share[1] and _needs_thousands(column, share[0], digits):
        return as_thousands(digits)
    if len(shown := {mark for each in others if (mark := each.own)}) == 1:
        return shown.pop()
    if usual := column.by_custom(digits, delimiter):
        return usual
    if share:  # nobody counts people to three decimals
        return as_thousands(digits)
    choices = {
        str(mark): CHOICES[mark].format(number=spaced_out(float(exact)))
        for mark, exact in readings(digits).items()
    }
    raise Question(
        say("Row {row}: the number {digits} is ambiguous. Which is it?", row=row, digits=quoted(digits)),
        "decimal",
        choices,
    )
