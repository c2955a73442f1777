"""Picks among the several series that a long table holds."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from hsdash.errors import Question, quoted
from hsdash.language.phrases import say
from hsdash.series.table import Column
from hsdash.series.text import cell_text
from hsdash.series.values import value_of

MOST_KINDS = 30


def _key(cell: object) -> str:
    return cell_text(cell).casefold()


def _labels(column: Column, lines: Sequence[int]) -> list[str]:
    return list({_key(column.cells[line]): cell_text(column.cells[line]) for line in lines}.values())


def _matching(column: Column, text: str, lines: Sequence[int]) -> list[int]:
    wanted = _key(text)
    return [line for line in lines if _key(column.cells[line]) == wanted]


def _which(prompt: str, column: Column, lines: Sequence[int]) -> Question:
    return Question(
        prompt, f"where {column.name}", {label: quoted(label) for label in _labels(column, lines)}
    )


@dataclass(frozen=True)
class Filters:
    """`others` are the columns that hold no time, value or total. `times` is by line of the table."""

    where: Mapping[Column, str]
    others: Sequence[Column]
    times: Mapping[int, float]

    def kept(self, lines: Sequence[int]) -> Sequence[int]:
        for column, text in self.where.items():
            if not (matching := _matching(column, text, lines)):
                prompt = say(
                    "No row has {text} under {name}. Which do you mean?",
                    text=quoted(text),
                    name=quoted(column.name),
                )
                raise _which(prompt, column, lines)
            lines = matching
        return lines

    def _splitting(self, lines: Sequence[int]) -> list[Column]:
        """The columns that tell apart the rows of one time. A code beside a name tells nothing more."""
        keys: list[object] = [self.times[line] for line in lines]
        found = []
        for column in sorted(self.others, key=lambda each: each.is_mostly(value_of)):
            if (groups := len(set(keys))) == len(lines):
                break
            texts = [_key(column.cells[line]) for line in lines]
            is_measure = column.is_mostly(value_of) and 4 * len(set(texts)) > len(lines)
            if not is_measure and len(set(zip(keys, texts, strict=True))) > groups:
                keys = list(zip(keys, texts, strict=True))
                found.append(column)
        return found

    def parted(self, lines: Sequence[int]) -> list[list[int]]:
        """Into the series that they hold, each in its rows' order."""
        splitting, found = self._splitting(lines), dict[tuple[str, ...], list[int]]()
        for line in lines:
            found.setdefault(tuple(_key(each.cells[line]) for each in splitting), []).append(line)
        return list(found.values())

    def kinds(self) -> dict[Column, list[str]]:
        """In a log of incidents, each column that sorts them into a few kinds, with its labels."""
        lines = list(self.times)
        found = {each: sorted(filter(None, _labels(each, lines))) for each in self.others}
        return {
            each: labels
            for each, labels in found.items()
            if 1 < len(labels) <= min(MOST_KINDS, len(lines) / 2)
        }

    def choices(self) -> dict[Column, list[str]]:
        """Each column to pick by, with the labels that the picks before it leave."""
        lines, found = list(self.times), {}
        for column in self._splitting(lines):
            found[column] = _labels(column, lines)
            if column in self.where:
                lines = _matching(column, self.where[column], lines) or lines
        return found

    def question(self, lines: Sequence[int], when: str) -> Question | None:
        """For lines that clash at the time `when`, if any column tells them apart."""
        if not (splitting := self._splitting(lines)):
            return None
        first, names = quoted(splitting[0].name), ", ".join(quoted(each.name) for each in splitting)
        prompt = say(
            "There are several values for {when}, which differ in {names}. Which {first} do you want?",
            when=when,
            names=names,
            first=first,
        )
        return _which(prompt, splitting[0], lines)
