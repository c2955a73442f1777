"""xlsx workbooks."""

import io
import warnings
import zipfile
from collections.abc import Iterator, Mapping, Sequence

from openpyxl import Workbook, load_workbook
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from hsdash.scenario.errors import InputError, quoted
from hsdash.scenario.files.limits import MAX_COLUMNS, MAX_UNPACKED_BYTES, Imported
from hsdash.scenario.files.table import NO_HEADER, Row, filled_rows, find_header, read_table

SCENARIO_SHEET = "Scenarios"
MOST_SHEETS = 20
# openpyxl warns of styles and extensions that it skips. Only values matter here.
warnings.filterwarnings("ignore", category=UserWarning, module="openpyxl")


def _cells(values: Worksheet, formulas: Worksheet) -> Iterator[Sequence[object]]:
    """A formula with no saved result is read as its own text, so that it cannot pass for an empty cell."""
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs record a wrong size
    computed, written = (sheet.iter_rows(max_col=MAX_COLUMNS) for sheet in (values, formulas))
    for results, sources in zip(computed, written, strict=True):
        yield [
            source.value if result.value is None and result.data_type == "n" else result.value
            for result, source in zip(results, sources, strict=True)
        ]


def _tables(content: bytes) -> dict[str, list[Row]]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(
                f"The workbook is too large: the limit is {MAX_UNPACKED_BYTES // 2**20} MB unpacked."
            )
    values, formulas = (
        load_workbook(io.BytesIO(content), read_only=True, data_only=results, keep_links=False)
        for results in (True, False)
    )
    titles = [sheet.title for sheet in values.worksheets if sheet.sheet_state == "visible"]
    # Our own exports have other sheets with a name column, which hold results.
    chosen = [title for title in titles if title.strip().casefold() == SCENARIO_SHEET.casefold()]
    return {
        title: filled_rows(_cells(values[title], formulas[title])) for title in chosen or titles[:MOST_SHEETS]
    }


def read(content: bytes) -> Imported:
    try:
        tables = _tables(content)
    except InputError:
        raise
    except Exception:  # zipfile, XML and openpyxl each fail in their own ways
        raise InputError("This is not a readable .xlsx workbook. Save it again as .xlsx or as CSV.") from None
    scores = {title: find_header(rows)[0] for title, rows in tables.items()}
    if not any(scores.values()):
        raise InputError(NO_HEADER)
    best = max(scores, key=lambda title: min(scores[title], 2))
    others = [quoted(title) for title in scores if scores[title] > 1 and title != best]
    skipped = [f"Only the sheet {quoted(best)} was read, not {', '.join(others)}."] if others else []
    found = read_table(tables[best])
    return Imported(found.scenarios, skipped + found.warnings)


class _InMemoryWriter(ExcelWriter):
    """openpyxl writes each sheet through a temporary file, which a read-only server does not have."""

    def write_worksheet(self, sheet: Worksheet) -> None:
        writer = WorksheetWriter(sheet, io.BytesIO())
        writer.write()
        sheet._drawing, sheet._rels = None, writer._rels
        self._archive.writestr(sheet.path[1:], writer.read())
        self.manifest.append(sheet)


def write(sheets: Mapping[str, Sequence[Sequence[object]]]) -> bytes:
    """The first row of each sheet is its header."""
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "A2"
        for number, row in enumerate(rows, 1):
            for column, value in enumerate(row, 1):
                # openpyxl keeps 16 digits. An input that needs 17 goes as text, to come back exactly.
                lossy = (
                    title == SCENARIO_SHEET and isinstance(value, float) and float(f"{value:.16g}") != value
                )
                cell = sheet.cell(number, column, repr(value) if lossy else value)
                if isinstance(cell.value, str):
                    cell.data_type, cell.quotePrefix = "s", True  # never a formula, even once edited
        for column, cell in enumerate(sheet[1], 1):
            cell.font = Font(bold=True)
            longest = max(len(str(row[column - 1])) for row in rows[:50] if len(row) >= column)
            sheet.column_dimensions[get_column_letter(column)].width = min(max(longest + 2, 9), 70)
    out = io.BytesIO()
    _InMemoryWriter(book, zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED)).save()
    return out.getvalue()
