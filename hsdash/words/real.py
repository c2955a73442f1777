"""Results in people and in money a year. Until a user gives those, nothing here says anything."""

from collections.abc import Callable, Sequence

from hsdash.language.phrases import Phrase, say
from hsdash.scenario.case import Case
from hsdash.solver.effect import Effect
from hsdash.solver.real import RealOutcome
from hsdash.solver.solution import NO_GUIDE, Solved
from hsdash.words.amounts import LEAST_AMOUNT, amount, money, people, people_and_gap
from hsdash.words.findings import MODEL_UNITS
from hsdash.words.numbers import rough_percent
from hsdash.words.own_tax import Direction, direction
from hsdash.words.taxes import TAX_COLUMN, bare_tax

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


def units_note(*cases: Case) -> str:
    return (OWN_UNITS if any(case.money for case in cases) else MODEL_UNITS).text


def tax_rate(taxed: Effect) -> str | None:
    """For a tax that is told in model units, though the case has its money."""
    if taxed.units.tax or taxed.real is None or not taxed.real.tax_per_percent:
        return None
    rate = money(taxed.real.tax_per_percent, taxed.scenario.case.currency, digits=3)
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
    before, after, gap = people_and_gap(free.spreaders, real.spreaders)
    if way == "leaves":
        before = people(free.spreaders)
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
    Phrase("Tax revenue a year"): lambda real: real.revenue,
    Phrase("Profit from hate a year"): lambda real: real.profit,
}


SPEED_UP = Phrase("Extra spread")


def real_headings(*cases: Case) -> list[Phrase]:
    """Those that any of the cases can fill."""
    sized = [case for case in cases if case.users]
    has_money = any(case.unit_value for case in sized)
    if has_money:
        return [TAX_COLUMN, SPEED_UP, *IN_PEOPLE_COLUMNS, *IN_MONEY_COLUMNS]
    return list(IN_PEOPLE_COLUMNS) if sized else []


def real_cells(headings: Sequence[Phrase], taxed: Effect) -> list[str]:
    """A dash for each that this case cannot fill."""
    case, real = taxed.scenario.case, taxed.real
    if real is None:
        return ["–"] * len(headings)
    cells = {heading: amount(round(count(real)), digits=3) for heading, count in IN_PEOPLE_COLUMNS.items()}
    for heading, sum_of in IN_MONEY_COLUMNS.items():
        cells[heading] = "–" if (value := sum_of(real)) is None else money(value, case.currency, digits=3)
    rate = real.tax_per_percent
    cells[TAX_COLUMN] = "–" if rate is None else money(rate, case.currency, digits=3)
    if taxed.units.tax:
        cells[TAX_COLUMN] = bare_tax(taxed)
    if rate and taxed.scenario.in_use.hidden:
        cells[TAX_COLUMN] = say("{sum} (statutory)", sum=cells[TAX_COLUMN])
    cells[SPEED_UP] = rough_percent(taxed.speed_up)
    return [cells[heading] for heading in headings]
