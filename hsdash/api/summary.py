"""A result in brief, as a notebook shows it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from html import escape

from hsdash.scenario.scenario import READING_NAMES, Scenario
from hsdash.solver.solution import GameResult
from hsdash.words.findings import finding
from hsdash.words.left_out import as_printed

# A table as text, for a terminal and a notebook alike. The first row holds the headings.
Rows = Sequence[Sequence[str]]
OTHER_READING = 'For the other reading, pass model="conserving".'


def _text(text: str) -> str:
    # A notebook would typeset whatever stands between two dollar signs as mathematics.
    return escape(text, quote=False).replace("$", "<span>$</span>")


def _row(cells: Sequence[str], tag: str) -> str:
    name, *values = map(_text, cells)
    rest = "".join(f'<{tag} style="text-align: right">{value}</{tag}>' for value in values)
    return f'<tr><th style="text-align: left">{name}</th>{rest}</tr>'


def _table(rows: Rows) -> str:
    headings, *body = rows
    lines = "".join(_row(cells, "td") for cells in body)
    return f"<table><thead>{_row(headings, 'th')}</thead><tbody>{lines}</tbody></table>"


@dataclass(frozen=True)
class Summary:
    """All of it is plain text. The `caveats` come before the tables, and the `notes` after them."""

    answer: str
    caveats: Sequence[str] = ()
    tables: Sequence[Rows] = ()
    notes: Sequence[str] = ()

    def html(self, figure_names: Sequence[str]) -> str:
        figures = [f"Figures: {', '.join(figure_names)}."] if figure_names else []
        parts = [
            f"<p><strong>{_text(self.answer)}</strong></p>",
            *(f"<p>{_text(caveat)}</p>" for caveat in self.caveats),
            *map(_table, self.tables),
            f"<p><small>{_text(' '.join([*self.notes, *figures]))}</small></p>",
        ]
        return "\n".join(["<div>", *parts, "</div>"])


def reading_note(scenario: Scenario) -> str:
    return f"Reading: {READING_NAMES[scenario.model]} ({scenario.model})."


def reading_caveats(result: GameResult, left_out: Sequence[str], offer: str) -> list[str]:
    """Why the printed equations would mislead here, if they would, and the `offer` of the other reading."""
    told = replace(finding(result), left_out=as_printed(left_out))
    return [*told.caveats, *([offer] if told.caveats else []), *told.unused]
