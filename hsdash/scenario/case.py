"""A user's own case: how many people, how much money, and which inputs came from data."""

import re
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, get_args
from urllib.parse import quote, unquote

from hsdash.errors import InputError, quoted
from hsdash.language.phrases import NO_WORDS, Phrase, say
from hsdash.model.parameters import INPUTS, Input
from hsdash.scenario.amounts import DecimalMark, currency_code, read_amount, spaced_out
from hsdash.scenario.numbers import field_name, number_text, read_number, refusal

USERS = Input(
    "users",
    Phrase("Number of users"),
    "",
    Phrase("How many people the shares are of."),
    None,
    1,
    1e10,
    1,
    whole=True,
)
UNIT_VALUE = Input(
    "unit_value",
    Phrase("Value of a model unit"),
    "",
    Phrase("Money a year for each user, for one model unit."),
    None,
    1e-6,
    1e12,
    1,
)
AMOUNTS = {spec.name: spec for spec in (USERS, UNIT_VALUE)}
CASE_WORDS = ("currency", "from_data")
CASE_KEYS = (*AMOUNTS, *CASE_WORDS)
CASE_TITLES = {name: spec.title for name, spec in AMOUNTS.items()} | {"currency": Phrase("Currency")}
SharesOf = Literal["people", "posts", "views"]
# `nearest` is as near as a level could be matched, and `simulated` is from the example that is no real data.
# SharesOf is for a series' last level. `at_least` is a bound, which holds whatever its input's value.
Origin = Literal["stated", "matched", "nearest", "fitted", "simulated", "at_least", SharesOf]
_ORIGINS: dict[str, Origin] = {origin: origin for origin in get_args(Origin)}
_ONLY_FOR = {"at_least": "today_outside"} | dict.fromkeys(get_args(SharesOf), "today_level")
# The range of each number after the value.
_DETAILS = ((0, 1), (0, 1), (0, 10), (-1, 1))
_R0 = Input("", NO_WORDS, "", NO_WORDS, None, 0, 1e6, 1)
# A column's name is cut to this many characters, which is all that a sentence quotes of it.
LONGEST_COLUMN = 40
# An ISO date, perhaps with a time of day, or else a series' own number.
_DATE = r"\d{4}-\d\d-\d\d(?:T\d\d:\d\d(?::\d\d)?)?"
_TIME = rf"{_DATE}|-?[\d.]{{1,40}}(?:e[-+]?\d{{1,3}})?"
# What can follow an entry's numbers, each as `key:text`.
_NOTES = {"R0": r"\S+", "held": "[0-9a-f]{1,8}", "column": r"\S*", "from": _TIME, "to": _TIME}
# Links and files write a point before the decimals, and never end them with a 0.
_PLAIN_DECIMAL = re.compile(r"\d+\.\d*[1-9]")


class Arms(NamedTuple):
    """How far an interval reaches either way, as shares of its estimate."""

    below: float
    above: float


class Credit(NamedTuple):
    """The column of a series that an input came from, and the first and last times of the points used."""

    column: str
    first: str
    last: str

    @property
    def is_dated(self) -> bool:
        return bool(re.fullmatch(_DATE, self.last))


def column_label(name: str) -> str:
    """A column's name as one short, printable line."""
    line = " ".join("".join(char if char.isprintable() else " " for char in name).split())
    return line if len(line) <= LONGEST_COLUMN else f"{line[: LONGEST_COLUMN - 1]}…"


def _escaped(column: str) -> str:
    """With nothing that a record, a table or a shell would take for its own. Letters stay as they are."""
    return re.sub(r"\W", lambda found: quote(found[0], safe=""), column)


class Source(NamedTuple):
    """Where the input `name` got its `value`. `detail` is the level that was matched, or a fit's spread.

    A fit's interval reaches `below` and `above` its value by those shares, and its spread is the larger.
    Those of `beta0` are of the `R0` that it was set to give, as is its `correlation` with `gamma_r`. `held`
    is a checksum of the inputs that the fit took as given. An older record lacks the last three fields.
    """

    name: str
    origin: Origin
    value: float
    detail: float | None = None
    below: float | None = None
    above: float | None = None
    correlation: float | None = None
    R0: float | None = None
    held: str | None = None
    credit: Credit | None = None

    @property
    def is_fitted(self) -> bool:
        return self.origin in ("fitted", "simulated")

    @property
    def spread(self) -> float | None:
        return self.detail if self.is_fitted else None

    @property
    def arms(self) -> Arms:
        """The oldest records have only the spread."""
        if self.below is None or self.above is None:
            return Arms(self.spread or 0.0, self.spread or 0.0)
        return Arms(self.below, self.above)

    @property
    def text(self) -> str:
        numbers = [
            each
            for each in (self.value, self.detail, self.below, self.above, self.correlation)
            if each is not None
        ]
        notes = {"R0": None if self.R0 is None else number_text(self.R0), "held": self.held}
        if credit := self.credit:
            notes |= {"column": _escaped(credit.column), "from": credit.first, "to": credit.last}
        written = (f"{key}:{text}" for key, text in notes.items() if text is not None)
        return " ".join([self.name, self.origin, *map(number_text, numbers), *written])


def _with_notes(source: Source, words: list[str]) -> Source:
    notes = dict(word.split(":", 1) for word in words)
    if len(notes) < len(words) or not all(re.fullmatch(_NOTES[key], text) for key, text in notes.items()):
        raise ValueError
    credit = None
    if notes.keys() & {"column", "from", "to"}:
        credit = Credit(column_label(unquote(notes["column"], errors="strict")), notes["from"], notes["to"])
    R0 = read_number(_R0, notes["R0"]) if "R0" in notes else None
    return source._replace(R0=R0, held=notes.get("held"), credit=credit)


def _read_source(text: str) -> Source:
    name, written, value, *rest = text.split()
    origin, detail = _ORIGINS[written], [word for word in rest if ":" not in word]
    ranges = [Input("", NO_WORDS, "", NO_WORDS, None, *ends, 1) for ends in _DETAILS]
    if len(detail) > len(ranges) or (origin in ("matched", "nearest") and not detail):
        raise ValueError
    if name != _ONLY_FOR.get(origin, name):
        raise ValueError
    numbers = dict(enumerate(map(read_number, ranges, detail)))
    spread, below, above, correlation = map(numbers.get, range(len(ranges)))
    number = read_number((INPUTS | AMOUNTS)[name], value)
    return _with_notes(Source(name, origin, number, spread, below, above, correlation), rest[len(detail) :])


def _read_sources(raw: object) -> tuple[Source, ...]:
    try:
        return tuple(_read_source(part) for part in str(raw).split(","))
    except (ValueError, KeyError):
        raise InputError(
            say(
                "The record of sources (from_data): {text} is not as hsdash writes it. Leave it out.",
                text=quoted(raw),
            ),
            "from_data",
        ) from None


def read_currency(raw: object) -> str:
    if code := currency_code(str(raw)[:20]):
        return code
    raise InputError(
        say("Currency (currency): {text} is unknown. Use a code such as EUR or USD.", text=quoted(raw)),
        "currency",
    )


def _within(spec: Input, value: float, typed: object) -> float:
    if not spec.low <= value <= spec.high:
        raise refusal(spec, say("{text} is out of range.", text=quoted(typed)), spaced_out)
    return read_number(spec, value)


@dataclass(frozen=True)
class Case:
    """`unit_value` is money a year for each user, for one model unit. `currency` is an ISO 4217 code.

    `in_model_units` is a reader's wish to see taxes and charts without these. No file holds it.
    """

    users: float | None = None
    unit_value: float | None = None
    currency: str | None = None
    from_data: tuple[Source, ...] = ()
    in_model_units: bool = False

    @property
    def money(self) -> float | None:
        """What a flow of 1 in the model is, in money a year."""
        return self.users * self.unit_value if self.users and self.unit_value else None

    def amounts(self) -> dict[str, float]:
        """Those that are set."""
        both = {USERS.name: self.users, UNIT_VALUE.name: self.unit_value}
        return {name: value for name, value in both.items() if value is not None}

    def words(self) -> dict[str, str]:
        """The rest of what is set."""
        both = {"currency": self.currency, "from_data": ", ".join(each.text for each in self.from_data)}
        return {name: text for name, text in both.items() if text}

    def texts(self) -> dict[str, str]:
        return {name: number_text(value) for name, value in self.amounts().items()} | self.words()

    def in_currency(self, written: str | None, title: str, field: str) -> "Case":
        """With the currency that an amount was written in, if it named one. No amount is ever converted."""
        code = currency_code(written, self.currency) if written else None
        if code and self.currency and code != self.currency:
            raise InputError(
                say(
                    "{title}: this amount is in {code}, but the currency is {currency}. Change one of them.",
                    title=title,
                    code=code,
                    currency=self.currency,
                ),
                field,
            )
        return replace(self, currency=code or self.currency)

    def read(self, spec: Input, raw: object, decimal_comma: bool = False) -> tuple["Case", float | None]:
        """People or money, and this case with the currency that it was written in. None stays None."""
        if not isinstance(raw, str):
            return self, None if raw is None else read_number(spec, raw)
        title, mark = field_name(spec), _known_mark(spec, raw, decimal_comma)
        amount = read_amount(raw, title, spec.name, spec.whole, mark)
        if spec is USERS and amount.currency:
            raise InputError(
                say("{title}: {text} is money, not a number of people.", title=title, text=quoted(raw)),
                spec.name,
            )
        return self.in_currency(amount.currency, title, spec.name), _within(spec, amount.value, raw)

    def changed(self, name: str, raw: object, decimal_comma: bool = False) -> "Case":
        """None clears a field."""
        if name in AMOUNTS:
            case, value = self.read(AMOUNTS[name], raw, decimal_comma)
            return replace(case, users=value) if name == USERS.name else replace(case, unit_value=value)
        if name == "currency":
            return replace(self, currency=None if raw is None else read_currency(raw))
        return replace(self, from_data=() if raw is None else _read_sources(raw))


def _known_mark(spec: Input, text: str, decimal_comma: bool) -> DecimalMark | None:
    if spec.whole:
        return None
    return "comma" if decimal_comma else "point" if _PLAIN_DECIMAL.fullmatch(text.strip()) else None
