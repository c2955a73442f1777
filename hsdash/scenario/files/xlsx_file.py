"""Scenarios from a workbook."""

from hsdash.errors import InputError, quoted
from hsdash.language.phrases import say
from hsdash.scenario.files.layout import find_layout
from hsdash.scenario.files.limits import MOST_ROWS, Imported
from hsdash.scenario.files.table import NO_HEADER, find_grid, read_table
from hsdash.scenario.files.values import is_value
from hsdash.tables.limits import too_wide
from hsdash.tables.workbook import sheets_in


def read(content: bytes) -> Imported:
    sheets = sheets_in(content, MOST_ROWS, is_value)
    layouts = {title: find_layout(sheet.rows) for title, sheet in sheets.items()}
    if not any(layout.known for layout in layouts.values()):
        raise InputError(NO_HEADER.text)
    # A sheet that only explains the inputs lists them down its first column too.
    best = max(layouts, key=lambda title: (min(layouts[title].known, 2), not layouts[title].is_sideways))
    if wide_row := sheets[best].wide_row:
        raise too_wide(wide_row)
    others = [quoted(title) for title, layout in layouts.items() if layout.known > 1 and title != best]
    skipped = (
        [say("Only the sheet {best} was read, not {names}.", best=quoted(best), names=", ".join(others))]
        if others
        else []
    )
    imported = read_table(find_grid(sheets[best].rows))
    return Imported(imported.scenarios, skipped + imported.warnings)
