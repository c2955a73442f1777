"""Bring every catalogue up to date with the source. With a language's code, first start one for it."""

import sys
from collections.abc import Iterator
from fnmatch import fnmatch
from pathlib import Path
from string import Formatter

from babel import Locale, UnknownLocaleError
from babel.messages.catalog import Catalog, Message
from babel.messages.extract import extract_from_file
from babel.messages.pofile import read_po, write_po

from hsdash.language.catalogues import CODES, catalogue_file
from hsdash.language.current import ENGLISH

ROOT = Path(__file__).parents[1]
# Each name that takes a message, and the places of its arguments that hold one.
KEYWORDS = {"say": (1,), "Phrase": (1,), "say_count": (1, 2), "sayCount": (1, 2)}
# The commands, the Python interface and the server's start speak English alone.
ENGLISH_ONLY = ("hsdash/cli/*", "hsdash/api/*", "hsdash/settings.py")
HEADER = """\
# The pages of hsdash. This translation is machine-made, and nobody has reviewed it.
# docs/languages.md has the glossary, and how to make a correction."""


def sources() -> list[str]:
    files = sorted([*ROOT.glob("hsdash/**/*.py"), *ROOT.glob("assets/js/**/*.js")])
    names = (file.relative_to(ROOT).as_posix() for file in files)
    return [name for name in names if not any(fnmatch(name, pattern) for pattern in ENGLISH_ONLY)]


def template() -> Catalog:
    found = Catalog()
    for name in sources():
        kind, options = "python" if name.endswith(".py") else "javascript", {"parse_template_string": True}
        for _, english, comments, _ in extract_from_file(
            kind, ROOT / name, KEYWORDS, ["Translators:"], options, strip_comment_tags=True
        ):
            found.add(english, locations=[(name, 0)], auto_comments=comments)
    return found


def catalogue(code: str) -> Catalog:
    with catalogue_file(code).open("rb") as file:
        return read_po(file, abort_invalid=True)


def _forms(text: object) -> list[str]:
    return [str(form) for form in text] if isinstance(text, list | tuple) else [str(text or "")]


def _placeholders(text: str) -> set[tuple[str, str | None]]:
    return {(name, style) for _, name, style, _ in Formatter().parse(text) if name is not None}


def _keeps_placeholders(message: Message) -> bool:
    """A plural's form can use those of any English form, and must keep those that they all have."""
    english = [_placeholders(form) for form in _forms(message.id)]
    try:
        used = [_placeholders(form) for form in _forms(message.string)]
    except ValueError:  # a brace is left open
        return False
    return all(english[0] & english[-1] <= each <= english[0] | english[-1] for each in used)


def faults(translated: Catalog, wanted: Catalog) -> Iterator[str]:
    for message in wanted:
        if not message.id:
            continue
        own = translated.get(message.id)
        if own is None or not all(_forms(own.string)):
            yield f"Missing: {message.id!r}"
        elif own.fuzzy or _forms(own.id) != _forms(message.id):
            yield f"Made for other English: {message.id!r}"
        elif {name for name, _ in own.locations} != {name for name, _ in message.locations}:
            yield f"Listed under other files: {message.id!r}"
        elif not _keeps_placeholders(own):
            yield f"Other placeholders: {message.id!r}"
    yield from (f"No longer used: {each.id!r}" for each in translated if each.id and each.id not in wanted)


def save(code: str, translated: Catalog) -> None:
    for message in translated:
        message.flags.discard("python-format")  # Babel takes a percent sign for one
    catalogue_file(code).parent.mkdir(parents=True, exist_ok=True)
    with catalogue_file(code).open("wb") as file:
        write_po(file, translated, width=110, ignore_obsolete=True, include_lineno=False)


def start(code: str) -> None:
    try:
        locale = Locale.parse(code)
    except (ValueError, UnknownLocaleError):
        sys.exit(f"{code} is no language's code. Use one such as nl or pt_BR.")
    if str(locale) not in CODES:
        blank = Catalog(locale, header_comment=HEADER, project="hsdash", version="", fuzzy=False)
        blank.last_translator = blank.language_team = blank.msgid_bugs_address = "none"
        blank.revision_date = blank.creation_date
        save(str(locale), blank)


def main(*new_codes: str) -> None:
    for code in new_codes:
        start(code)
    wanted = template()
    for code in sorted({*CODES, *(str(Locale.parse(code)) for code in new_codes)} - {ENGLISH.code}):
        translated = catalogue(code)
        translated.update(wanted, update_creation_date=False)
        save(code, translated)
        left = list(faults(translated, wanted))
        print(f"{code}: {len(wanted) - len(left)} of {len(wanted)} are done.", *left[:20], sep="\n  ")


if __name__ == "__main__":
    main(*sys.argv[1:])
