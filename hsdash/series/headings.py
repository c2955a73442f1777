"""What a column's heading says of it, in any of our languages. The words are as `plain_text` has them."""

import re

from hsdash.series.periods import Period
from hsdash.series.text import plain_text

# From the shortest period up.
PERIOD_WORDS: dict[Period, str] = {
    "second": "seconds?|secs?|sekunden?|secondes?|segundos?|second[oi]",
    "minute": "minutes?|mins?|minuten|minutos?|minut[oi]",
    "hour": "hours?|hourly|hrs?|stunden?|std|heures?|horas?|or[ae]",
    "day": "days?|daily|doy|tage?|jours?|dias?|giorn[oi]",
    "week": "weeks?|weekly|wks?|ww|[kc]w|wochen?|semaines?|semanas?|settiman[ae]",
    "month": "months?|monthly|mths?|mm|monate?|mois|mes|meses|mes[ei]",
    "quarter": "quarters?|quarterly|qtrs?|quartale?|trimestres?|trimestri",
    "half-year": "half|semesters?|halbjahre?|semestres?|semestri",
    "year": "years?|yearly|yrs?|yyyy|fy|jahre?|annees?|exercice|anos?|ejercicio|ann[oi]|esercizio",
}
# A letter names a period only where no word does, as in "time (h)".
_PERIOD_LETTERS: dict[str, Period] = {"s": "second", "h": "hour", "d": "day", "w": "week", "q": "quarter"}
_DATE_WORDS = "dates?|datum|fecha|data"
_TIME_WORDS = f"{_DATE_WORDS}|time|timestamp|period|periode|periodo|zeit|zeitraum|temps|tiempo|tempo|t"
# These can stand beside a word for time, or be joined to it, and leave it one.
_QUALIFIERS = (
    "number|num|nummer|numero|no|nr|index|of|the|de|del|la|iso|epi|mmwr|calendar|kalender|melde|berichts"
    "|epidemiological|epidemiologica|epidemiologique|report|reporting|fiscal|fiscale|financial|school|tax"
    "|academic|geschafts|wirtschafts|haushalts|schul|ref|reference|elapsed|start|starting|end|ending|data"
)
_ANY_PERIOD = "|".join(PERIOD_WORDS.values())
_OF_TIME = re.compile(
    rf"(?:{_QUALIFIERS})*(?:{_TIME_WORDS}|{_ANY_PERIOD}){{1,3}}(?:{_QUALIFIERS}|{_ANY_PERIOD})*"
)
_PART = rf"(?:{_QUALIFIERS}|{_ANY_PERIOD}){{0,2}}"
_NAMING = {period: re.compile(f"{_PART}(?:{words}){_PART}") for period, words in PERIOD_WORDS.items()}
# What follows one of these says where a count starts, and not what it counts.
_SINCE = re.compile(r"\b(?:since|after|from|seit|nach|depuis|apres|desde|tras|dal|dopo)\b.*")
_FISCAL = re.compile(r"\bfy\b|fiscal|financ|school|academic|ejercicio|exercice|esercizio|(?:ts|schul)jahr")

_PERCENT = re.compile(
    r"%|\b(?:per ?cent(?!ile)\w*|pct|perc|pour ?cent\w*|porcent\w*|por ?ciento|v h)\b|prozent"
)
_NAMED_RATES = {
    r"‰|\bper ?mille\b|\bpromille\b": 1000,
    r"\bbasis ?p(?:oints|unkte)|\bbps\b": 10_000,
    r"\bppm\b": 10**6,
}
_POWER_OF_TEN = re.compile(r"\b(?:1 e|10 ?\^) ?(\d)\b")
_SIZES = {
    "hundred|hundert|cent|cien|cento": 100,
    "k|t|thousands?|tausend|tsd|milles?|milliers?|mil|miles|mila|migliaia": 1000,
    "hunderttausend|centomila|lakh": 100_000,
    "m|mn|mio|mln|millions?|millionen|millon|millones|milion[ei]": 1_000_000,
}
_SIZE = "|".join(_SIZES)
_PER = re.compile(
    r"(?:per\b|\b(?:pro|je|auf|pour|par|sur|por|cada|ogni|su)\b|/) ?(?:(?:one|eine|un) )?"
    rf"(?P<digits>(?:10*|\d+00)(?:[ .,'’]000)*)? ?(?P<words>(?:(?:{_SIZE})\b ?)*)(?![\d.,]*\d)"
)
_IN_MULTIPLES = re.compile(r"(?:\b(?:in|en) |\( ?)(?P<word>'?000s?|1[ .,]?000|[a-z]+)\b")
_NEW = re.compile(r"\b(?:new|neue?[nr]?|nouve(?:aux?|lles?)|nuev[oa]s|nuov[ie])\b")
_INDEX = re.compile(r"index\b|\b(?:indice|score)\b")
_RUNNING = re.compile(
    r"[ck]umul|\b(?:cum|cumsum|running (?:total|sum|count)|to date|so far|ytd|bisher|aufgelaufen\w*)\b"
)
_TOTAL = re.compile(r"\b(?:total[ei]?|totales|insgesamt)\b|\bgesamt")
_IDENTIFIER = re.compile(
    r"(?:.* )?(?:id|uid|ref|code|zip|postcode|plz|lat|latitude|lon|lng|longitude|aktenzeichen)"
    r"|(?:case|incident|report|ticket|record|row) (?:number|no|nr|num)|age|objectid|[of]id|[xy] coord\w*"
    r"|(?:precinct|district|ward|beat|bezirk|revier|arrondissement|distrito|distretto)(?: number| no| nr)?"
)
_LEVELS = re.compile(
    r"\b(?:n|counts?|totals?|sum|num(?:ber)? of|level|index|posts|tweets|comments|reports|cases|incidents"
    r"|attacks|users|spreaders|flagged|(?:hate|hass)\w*|anzahl|\w*falle|meldungen|beitrage|nombre|cas"
    r"|signalements|casos|denuncias|casi|segnalazioni)\b"
)


def _spaced(heading: str) -> str:
    """With a space wherever a name for a program, such as per_100k or epiWeek, has a seam."""
    seams = r"(?<=[a-z])(?=[A-Z\d])|(?<=\d)(?=[a-zA-Z])|_|(?<=[a-zA-Z])[.-]"
    return " ".join(plain_text(re.sub(seams, " ", heading)).split())


def _words(heading: str) -> list[str]:
    return re.findall(r"[^\W\d]+", _SINCE.sub("", _spaced(heading)))


def is_of_time(heading: str) -> bool:
    """Whether it names a time and nothing else: "week number" does, and "posts per week" does not."""
    words = _words(heading)
    letters = "".join(word for word in words if word not in _PERIOD_LETTERS)
    return len(letters) <= 40 and bool(_OF_TIME.fullmatch(letters))


def is_of_fiscal_years(heading: str) -> bool:
    return bool(_FISCAL.search(_spaced(heading)))


def is_of_dates(heading: str) -> bool:
    return any(re.fullmatch(rf"\w*datum|{_DATE_WORDS}", word) for word in _words(heading))


def period_in(heading: str) -> Period | None:
    """The shortest that it names, since "week of the year" counts weeks."""
    words = _words(heading)
    named = (period for period, pattern in _NAMING.items() if any(map(pattern.fullmatch, words)))
    lettered = (_PERIOD_LETTERS[word] for word in words if word in _PERIOD_LETTERS)
    return next(named, None) or next(lettered, "day" if words == ["t"] else None)


def period_called(word: str) -> Period | None:
    return next((period for period, words in PERIOD_WORDS.items() if re.fullmatch(words, word)), None)


def _size_of(word: str) -> int:
    return next((size for words, size in _SIZES.items() if re.fullmatch(words, word)), 1)


def rate_in(heading: str) -> int | None:
    """Among how many it counts: 100 for a percentage, and 100,000 for "per 100k"."""
    text = _POWER_OF_TEN.sub(lambda power: str(10 ** int(power[1])), _spaced(heading))
    for match in _PER.finditer(text):
        among = int(re.sub(r"\D", "", match["digits"] or "1"))
        for word in match["words"].split():
            among *= _size_of(word)
        if among >= 100:
            return among
    named = (among for words, among in _NAMED_RATES.items() if re.search(words, text))
    return next(named, 100 if _PERCENT.search(text) else None)


def multiple_in(heading: str) -> int:
    """What one of its values stands for: 1,000 for "users, in thousands"."""
    words = (match["word"] for match in _IN_MULTIPLES.finditer(_spaced(heading)))
    return max((1000 if "000" in word else _size_of(word) for word in words), default=1)


def is_of_new_cases(heading: str) -> bool:
    return bool(_NEW.search(_spaced(heading)))


def is_of_an_index(heading: str) -> bool:
    return bool(_INDEX.search(_spaced(heading)))


def is_of_a_running_total(heading: str) -> bool:
    return bool(_RUNNING.search(_spaced(heading)))


def is_of_a_total(heading: str) -> bool:
    return bool(_TOTAL.search(_spaced(heading)))


def is_of_levels(heading: str) -> bool:
    return bool(_LEVELS.search(_spaced(heading)))


def is_of_identifiers(heading: str) -> bool:
    """Numbers that say which case a row is, or where, and measure nothing."""
    return bool(_IDENTIFIER.fullmatch(_spaced(heading)))
