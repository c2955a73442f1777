"""What is typed on a page, in that page's language, as text that means the same in every language."""

import re
from collections.abc import Mapping
from dataclasses import replace

from babel.numbers import get_currency_symbol

from hsdash.errors import InputError, Question, quoted
from hsdash.language.current import ENGLISH, language, local
from hsdash.language.normal_forms import tidied
from hsdash.language.phrases import say
from hsdash.language.scales import powers_in
from hsdash.model.parameters import Input
from hsdash.scenario.amounts import POWERS, SIGNS, DecimalMark, read_amount, spaced_out
from hsdash.scenario.case import Case
from hsdash.scenario.numbers import ambiguous, number_text, percent_text, read_number, refusal

# Its mark could come before decimals, or before thousands.
_DOUBTFUL = re.compile(r"(?<![\d.,])(?<!\d )(?P<whole>[1-9]\d{0,2})(?P<mark>[.,])(?P<rest>\d{3})(?![\d.,e])")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?P<mark>[., ])\d{3}(?:(?P=mark)\d{3})+")
_ENGLISH_WORDS = {power: word for word, power in reversed(POWERS.items())}
_PERCENT_WORD = re.compile(r"(?:prozent|p(?:er|our) ?cento?|por ?ciento|pct)\b\.?", re.IGNORECASE)


def with_percent_sign(text: str) -> str:
    return _PERCENT_WORD.sub("%", text)


def which_share(spec: Input, text: str, choices: Mapping[str, str]) -> Question:
    prompt = say("{title}: {text} is ambiguous. Which do you mean?", title=spec.title, text=quoted(text))
    return Question(prompt, spec.name, choices)


def percent_or_fraction(spec: Input, text: str, value: float) -> Question:
    texts = [percent_text(each) for each in (value / 100, value)]
    return which_share(spec, text, {each: each for each in texts})


def typed_number(spec: Input, text: str) -> str:
    """The language's own decimal mark is never in doubt. Its thousands are, if decimals would do as well."""
    spaced, own = tidied(text), language()
    if _GROUPED.fullmatch(spaced):
        return re.sub(r"\D", "", spaced)
    match = _DOUBTFUL.search(spaced)
    if match is None or (match["mark"] != own.group_mark and not own.marks_are_in_doubt):
        return spaced.replace(",", ".") if match else text
    decimal, thousands = f"{match['whole']}.{match['rest']}", match["whole"] + match["rest"]
    if match[0] == spaced and (spec.whole or float(decimal) < spec.allowed.low):
        return thousands
    raise refusal(spec, ambiguous(spaced, local(decimal), thousands))


def _settled(match: re.Match[str]) -> str:
    if language().marks_are_in_doubt:
        return match[0]
    if match["mark"] == language().decimal_mark:
        return f"{match['whole']}.{match['rest']}0"  # a fourth decimal tells it from thousands
    return match["whole"] + match["rest"] if match["mark"] == language().group_mark else match[0]


def typed_amount(text: str, currency: str | None = None) -> str:
    """Readers of every other language get English pages, so those still ask what 1,200 means."""
    spaced, own = tidied(text), language()
    symbol = tidied(get_currency_symbol(currency, own.code)) if currency else ""
    if currency and symbol.casefold() not in SIGNS:
        spaced = spaced.replace(symbol, currency)
    if own is ENGLISH:
        return spaced
    powers = powers_in(own)
    words = "|".join(map(re.escape, sorted(powers, key=len, reverse=True)))
    scaled = re.sub(
        rf"(?<=[\d ])({words})(?!\w)\.?",
        lambda word: _ENGLISH_WORDS[powers[word[1].casefold()]] + " ",
        spaced,
        flags=re.IGNORECASE,
    )
    return _DOUBTFUL.sub(_settled, scaled).strip()


def _as_fraction(spec: Input, number: str) -> float:
    """Its value, or 0 if the input could not take it."""
    try:
        return read_number(spec, number)
    except InputError:
        return 0


def typed_percent(spec: Input, text: str) -> str:
    """For a box that shows percentages, where a bare number is one too.

    One that would be less than a step of the slider is more likely a fraction, so it gets a Question.
    """
    shown = replace(spec, low=100 * spec.low, high=100 * spec.high, percent=False)
    bare = tidied(text).replace("%", "", 1).strip()
    if not re.search(r"\d", bare):
        return text
    number = typed_number(shown, bare)
    if "%" not in tidied(text) and 0 < (value := _as_fraction(spec, number)) < 100 * spec.step:
        raise percent_or_fraction(spec, text, value)
    return f"{number}%"


def typed_tax(spec: Input, text: str, case: Case, scale: float) -> str:
    """For a box that shows money, of which `scale` is one model unit. It reads sums as pages print them."""
    mark: DecimalMark | None = None if language().marks_are_in_doubt else "point"
    amount = read_amount(typed_amount(text, case.currency), spec.title.text, spec.name, mark=mark)
    case.in_currency(amount.currency, spec.title.text, spec.name)
    if not spec.low <= amount.value / scale <= spec.high:
        cause = say("{text} is out of range.", text=quoted(text))
        raise refusal(spec, cause, lambda end: spaced_out(float(f"{end * scale:.6g}")))
    return number_text(float(f"{amount.value / scale:.10g}"))
