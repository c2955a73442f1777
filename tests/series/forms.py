"""Ways in which people write one series. Each form knows the days that it means."""

from datetime import date, datetime, timedelta
from typing import NamedTuple

from babel.dates import get_month_names

WAVE = [3, 9, 27, 72, 160, 255, 270, 215, 160, 115, 85, 68]
DAYS = {
    "minute": 1 / 1440,
    "hour": 1 / 24,
    "day": 1,
    "week": 7,
    "month": 30.44,
    "quarter": 91.3,
    "year": 365.25,
}


def times_from(start, period, count):
    if period in ("minute", "hour", "day", "week"):
        first = start - timedelta(start.weekday() if period == "week" else 0)
        return [first + place * timedelta(DAYS[period]) for place in range(count)]
    months = {"month": 1, "quarter": 3, "year": 12}[period]
    first = (12 * start.year + start.month - 1) // months * months
    return [datetime(each // 12, each % 12 + 1, 1) for each in range(first, first + count * months, months)]


def quarter(when):
    return (when.month + 2) // 3


def unix(when):
    return int((when - datetime(1970, 1, 1)).total_seconds())


def serial(when):
    return (when - datetime(1899, 12, 30)) / timedelta(1)


class Form(NamedTuple):
    """`write` is a pattern for strftime, or takes a time and its place. Both may give several cells."""

    headings: tuple[str, ...]
    write: object

    def cell(self, when, place):
        return when.strftime(self.write) if isinstance(self.write, str) else self.write(when, place)


ANY = ("date", "Time", "period", "Datum", "x", "created_at")
ON_THE_CALENDAR = [
    *(
        Form(ANY, pattern)
        for pattern in ("%Y-%m-%d", "%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y", "%Y/%m/%d", "%d-%b-%y")
    ),
    *(Form(ANY, pattern) for pattern in ("%B %d, %Y", "%A %d %B %Y", "%Y%m%d", "%G-W%V-%u", "%m/%d/%y")),
    Form(ANY, lambda when, _: f"{when.day}. {get_month_names('wide', locale='de')[when.month]} {when.year}"),
    Form(
        ANY,
        lambda when, _: f"{when.day} {get_month_names('abbreviated', locale='fr')[when.month]} {when.year}",
    ),
    Form(("year|month|day", "Jahr|Monat|Tag"), lambda when, _: f"{when.year}|{when.month}|{when.day}"),
]
WITH_A_CLOCK = [
    *(Form(ANY, f"%Y-%m-%d %H:%M:%S{zone}") for zone in ("", " EST", "+00", "-05:00", " UTC", ".000")),
    *(Form(ANY, each) for each in ("%Y-%m-%dT%H:%M:%SZ", "%a %b %d %H:%M:%S +0000 %Y", "%m/%d/%Y %I:%M %p")),
    *(
        Form(ANY, each)
        for each in ("%a, %d %b %Y %H:%M:%S GMT", "%Y%m%d%H%M", "%Y%m%dT%H%M%S", "%d.%m.%Y %H:%M")
    ),
    Form(ANY, lambda when, _: unix(when)),
    Form(ANY, lambda when, _: 1000 * unix(when)),
    Form(("Date",), lambda when, _: f"{serial(when):.8f}"),
]


def numbered(*headings):
    return [Form(headings, lambda _, place: place), Form(headings, lambda _, place: place + 1)]


WEEK = (
    "week",
    "year_week",
    "epiweek",
    "Kalenderwoche",
    "wk",
    "Semaine",
    "ISO week",
    "weekNumber",
    "settimana",
)
MONTH = ("month", "year_month", "Monat", "mois", "mes")
FORMS = {
    "minute": [
        *WITH_A_CLOCK,
        *numbered("minutes", "time (min)", "Minute", "minutes_since_start"),
        Form(ANY, lambda _, place: f"0 days {place // 60:02}:{place % 60:02}:00"),
    ],
    "hour": [
        *WITH_A_CLOCK,
        *numbered("hour", "Stunde", "t (h)", "hours elapsed", "heure"),
        Form(("hour", "time"), "%Y%m%d%H"),
        Form(("hour", "hour of day"), "%H"),
        Form(ANY, "%H:%M"),
        Form(ANY, lambda _, place: timedelta(hours=place)),
        Form(ANY, lambda _, place: f"{place // 24} days {place % 24:02}:00:00"),
        Form(("day", "t"), lambda _, place: f"{place / 24:.4f}"),
    ],
    "day": [
        *ON_THE_CALENDAR,
        *WITH_A_CLOCK,
        *numbered("day", "t", "Tag", "days since outbreak"),
        Form(ANY, lambda _, place: f"{place} days"),
        Form(ANY, lambda _, place: f"Day {place + 1}"),
        Form(("day", "day of year"), lambda when, _: int(when.strftime("%j"))),
        Form(ANY, "%b %d"),
        Form(("date",), "%y%m%d"),
    ],
    "week": [
        *ON_THE_CALENDAR,
        *numbered(*WEEK),
        *(
            Form((*ANY, *WEEK), each)
            for each in ("%G-W%V", "%GW%V", "KW %V/%G", "Week %V %G", "W%V", "Week %V")
        ),
        *(
            Form(WEEK, each)
            for each in ("%G%V", "%G-%V", "%G/%V", "%V/%G", "%G_%V", "%V", "%G-S%V", "%Y%m%d")
        ),
        Form(("year|week", "Jahr|KW", "Meldejahr|Meldewoche"), "%G|%V"),
        Form((*ANY, "week"), lambda when, _: f"{when:%Y-%m-%d}/{when + timedelta(6):%Y-%m-%d}"),
        Form(ANY, lambda when, _: f"{when:%d %b} – {when + timedelta(6):%d %b %Y}"),
        Form(("week", "Date"), lambda when, _: int(serial(when))),
    ],
    "month": [
        *ON_THE_CALENDAR,
        *numbered(*MONTH),
        *(Form((*ANY, *MONTH), each) for each in ("%Y-%m", "%Y%m", "%m/%Y", "%YM%m", "%b-%y", "%B %Y", "%b")),
        *(Form(MONTH, each) for each in ("%m.%Y", "%Y.%m", "%m")),
        *(Form(("year|month", "Año|Mes"), each) for each in ("%Y|%m", "%Y|%b")),
        Form(("Fiscal Year|Month",), lambda when, _: f"{when.year + (when.month > 9)}|{when:%b}"),
        Form(("FY|Month",), lambda when, _: f"FY{when.year - (when.month < 4)}|{when.month}"),
        Form(("time", "year"), lambda when, _: f"{when.year + (when.month - 1) / 12:.3f}"),
    ],
    "quarter": [
        *numbered("quarter", "Quartal", "qtr"),
        Form(ANY, lambda when, _: f"{when.year}Q{quarter(when)}"),
        Form(ANY, lambda when, _: f"Q{quarter(when)} {when:%y}"),
        Form(ANY, lambda when, _: f"{quarter(when)}. Quartal {when.year}"),
        Form((*ANY, "quarter"), lambda when, _: f"{when.year}-{quarter(when)}"),
        Form(("quarter",), lambda when, _: f"{when.year}{quarter(when)}"),
        Form(("year|quarter",), lambda when, _: f"{when.year}|Q{quarter(when)}"),
        Form(ANY, lambda when, _: f"{when:%b}-{date(when.year, when.month + 2, 1):%b %Y}"),
        Form(ANY, lambda when, _: f"{when:%B %Y} to {date(when.year, when.month + 2, 1):%B %Y}"),
    ],
    "year": [
        *numbered("year", "Jahr"),
        *(Form((*ANY, "year", "Financial year"), each) for each in ("%Y", "FY%Y", "FY %y", "%Y-%m-%d")),
        *(
            Form(
                (*ANY, "year", "Financial year"),
                lambda when, _, seam=seam: f"{when.year}{seam}{when.year + 1}",
            )
            for seam in "/-–"
        ),
        Form((*ANY, "year"), lambda when, _: f"{when.year}/{(when.year + 1) % 100:02}"),
        Form((*ANY, "year"), lambda when, _: f"FY{when.year}-{(when.year + 1) % 100:02}"),
    ],
}
# Each has its headings, and how it writes a share. Those that are no shares are read as an index.
SHARES = [
    (("share", "Anteil"), lambda share: f"{share:.6f}"),
    (("share",), lambda share: f"{100 * share:.4f}%"),
    (
        ("Share (%)", "Pourcentage", "porcentaje", "percentuale", "Prozent", "hate_pct"),
        lambda share: f"{100 * share:.4f}",
    ),
    (("per 1,000 users", "Promille", "pour mille", "por mil"), lambda share: f"{1e3 * share:.3f}0"),
    (
        ("per 100k", "rate_per_100000", "je 100.000 Nutzer", "pour 100 000", "por cada 100.000"),
        lambda share: f"{1e5 * share:.1f}",
    ),
    (("per million", "pro Mio. Nutzer", "per milione"), lambda share: f"{1e6 * share:.0f}"),
    (("spreaders|Users",), lambda share: f"{1e6 * share:.0f}|1000000"),
    (("spreaders|Total",), lambda share: f"{1e6 * share:.0f}|1 million"),
]
