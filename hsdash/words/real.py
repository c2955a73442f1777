"""Results in people and in money a year. Until a user gives those, nothing here says anything."""

from collections.abc import Callable, Sequence

from babel.numbers import get_currency_symbol

from hsdash.language.current import language, local
from hsdash.language.phrases import Phrase, say
from hsdash.language.scales import SCALES, Length
from hsdash.scenario.case import Case
from hsdash.solver.effect import Effect
from hsdash.solver.real import RealOutcome
from hsdash.solver.solution import NO_GUIDE, Solved
from hsdash.solver.thresholds import SAME
from hsdash.words.findings import MODEL_UNITS
from hsdash.words.own_tax import Direction, direction

WRITTEN_OUT_BELOW, LEAST_AMOUNT, CLOSE = 10_000, 0.01, 0.15
# A change among fewer people than this is lost in rounding.
FEWEST_COUNTED = 10
OWN_UNITS = Phrase("Sums rest on the figures given. This is a stylised model, not a forecast.")
IN_PEOPLE: dict[Direction, Phrase] = {
    "cuts": Phrase(
        "Of {users} users, about {before} spread hate with no tax, and {after} with it: {gap} fewer."
    ),
    "leaves": Phrase("Of {users} users, about {before} spread hate, with or without the tax."),
    "raises": Phrase(
        "Of {users} users, about {before} spread hate with no tax, and {after} with it: {gap} more."
    ),
}
IN_MONEY: dict[Direction, Phrase] = {
    "cuts": Phrase("The harm falls by about {harm} a year, and the tax raises {revenue} a year."),
    "leaves": Phrase("The harm stays at about {harm} a year, and the tax raises {revenue} a year."),
    "raises": Phrase("The harm rises by about {harm} a year, and the tax raises {revenue} a year."),
}
WITHOUT_REVENUE: dict[Direction, Phrase] = {
    "cuts": Phrase("The harm falls by about {harm} a year, and the tax raises no money."),
    "leaves": Phrase("The harm stays at about {harm} a year, and the tax raises no money."),
    "raises": Phrase("The harm rises by about {harm} a year, and the tax raises no money."),
}


def amount(value: float, length: Length = "long", digits: int | None = None) -> str:
    """With no sign. Two digits, or three if the first is a 1, where two could be out by a twentieth."""
    digits = digits or (3 if f"{abs(value):e}".startswith("1") else 2)
    size = float(f"{abs(value):.{digits}g}")
    for power, write in SCALES[length].items():
        if size >= max(10**power, WRITTEN_OUT_BELOW):
            return write(size / 10**power)
    return local(f"{size:,.12g}") if size >= LEAST_AMOUNT else "0"


def digits_to_part(before: float, after: float) -> int | None:
    """Three for two amounts so close that two digits would misstate the step between them."""
    return 3 if SAME * before < abs(after - before) < CLOSE * before else None


def people(count: float, length: Length = "long") -> str:
    return amount(round(count), length)


def people_before_and_after(before: float, after: float, length: Length = "long") -> tuple[str, str]:
    digits = digits_to_part(before, after)
    return amount(round(before), length, digits), amount(round(after), length, digits)


def money(value: float, currency: str | None, length: Length = "long", digits: int | None = None) -> str:
    symbol = get_currency_symbol(currency, language().code) if currency else ""
    is_last = bool(symbol) and language().is_currency_last
    # Before a sign, millions are written short: 56 M €, and not 56 millions €.
    size = amount(value, "short" if is_last and abs(value) >= 1e6 else length, digits)
    minus = "−" if value < 0 and size != "0" else ""
    if is_last:
        return f"{minus}{size}\u00a0{symbol}"
    return f"{minus}{symbol}\u00a0{size}" if symbol[-1:].isalpha() else f"{minus}{symbol}{size}"


def units_note(*cases: Case) -> str:
    return (OWN_UNITS if any(case.users and case.unit_value for case in cases) else MODEL_UNITS).text


def tax_rate(taxed: Effect) -> str | None:
    if taxed.real is None or not taxed.real.tax_per_percent:
        return None
    rate = money(taxed.real.tax_per_percent, taxed.scenario.case.currency)
    return say("The tax is about {rate} a year for each 1% of extra spread.", rate=rate)


def _untaxed(case: Case, users: str, free: RealOutcome) -> list[str]:
    said = [
        say(
            "Of {users} users, about {spreaders} spread hate with no tax.",
            users=users,
            spreaders=people(free.spreaders),
        )
    ]
    return (
        said
        if free.harm is None
        else [*said, say("The harm is about {harm} a year.", harm=money(free.harm, case.currency))]
    )


def real_sentences(solved: Solved) -> list[str]:
    """What the featured tax does in people and then in money or, with no such tax, how things stand."""
    case, free, taxed = solved.scenario.case, solved.untaxed.real, solved.featured
    if solved.kind in NO_GUIDE or case.users is None or free is None:
        return []
    users = amount(case.users, digits=4)
    if 0 < free.spreaders < FEWEST_COUNTED:
        return [
            say(
                "Of {users} users, fewer than {fewest_counted} spread hate even with no tax, so go by the "
                "shares.",
                users=users,
                fewest_counted=FEWEST_COUNTED,
            )
        ]
    if taxed is None or taxed.real is None or not taxed.outcome.tau:
        return _untaxed(case, users, free)
    real, way = taxed.real, direction(taxed.change)
    before, after = people_before_and_after(free.spreaders, real.spreaders)
    gap = amount(round(abs(free.spreaders - real.spreaders)), digits=2)
    said = [IN_PEOPLE[way].format(users=users, before=before, after=after, gap=gap)]
    if free.harm is None or real.harm is None:
        return said
    way = direction(real.harm / free.harm - 1) if free.harm and way != "leaves" else "leaves"
    harm = money(free.harm if way == "leaves" else abs(free.harm - real.harm), case.currency)
    template = (IN_MONEY if (real.revenue or 0) >= LEAST_AMOUNT else WITHOUT_REVENUE)[way]
    return [*said, template.format(harm=harm, revenue=money(real.revenue or 0, case.currency))]


IN_PEOPLE_COLUMNS: dict[Phrase, Callable[[RealOutcome], float]] = {
    Phrase("Spreaders, in people"): lambda real: real.spreaders,
    Phrase("Victims, in people"): lambda real: real.victims,
}
IN_MONEY_COLUMNS: dict[Phrase, Callable[[RealOutcome], float | None]] = {
    Phrase("Harm a year"): lambda real: real.harm,
    Phrase("Tax a year for each 1% of extra spread"): lambda real: real.tax_per_percent,
    Phrase("Tax revenue a year"): lambda real: real.revenue,
    Phrase("Profit from hate a year"): lambda real: real.profit,
}


def real_headings(*cases: Case) -> list[Phrase]:
    """Those that any of the cases can fill."""
    sized = [case for case in cases if case.users]
    has_money = any(case.unit_value for case in sized)
    return [*(IN_PEOPLE_COLUMNS if sized else ()), *(IN_MONEY_COLUMNS if has_money else ())]


def real_cells(headings: Sequence[Phrase], taxed: Effect) -> list[str]:
    """A dash for each that this case cannot fill."""
    case, real = taxed.scenario.case, taxed.real
    if real is None:
        return ["–"] * len(headings)
    cells = {heading: amount(round(count(real)), digits=3) for heading, count in IN_PEOPLE_COLUMNS.items()}
    for heading, sum_of in IN_MONEY_COLUMNS.items():
        cells[heading] = "–" if (value := sum_of(real)) is None else money(value, case.currency, digits=3)
    return [cells[heading] for heading in headings]
