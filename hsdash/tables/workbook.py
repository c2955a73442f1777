"""xlsx workbooks."""

import io
import warnings
import zipfile
from collections.abc import Mapping, Sequence

from defusedxml.ElementTree import fromstring
from openpyxl import Workbook
from openpyxl.reader.excel import ExcelReader
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from hsdash.errors import InputError
from hsdash.language.phrases import say
from hsdash.tables.cells import is_number
from hsdash.tables.limits import MAX_UNPACKED_BYTES, UNPACKED_MEGABYTES
from hsdash.tables.sheet import IsValue, Sheet, read_sheet

# In a workbook that hsdash wrote, the one sheet that is meant to be read back.
INPUT_SHEET = "Scenarios"
MOST_SHEETS = 20
# The namespace of Strict Open XML, in which openpyxl finds no sheets.
STRICT = b"purl.oclc.org/ooxml"
# openpyxl warns of styles and extensions that it skips. Only values matter here.
warnings.filterwarnings("ignore", category=UserWarning, module="openpyxl")


def _awaits_recalculation(reader: ExcelReader) -> bool:
    """Read from the file itself, since openpyxl takes a workbook that does not say for one that does."""
    settings = fromstring(reader.archive.read(reader.parser.workbook_part_name)).find("{*}calcPr")
    return settings is not None and settings.get("fullCalcOnLoad") in ("1", "true")


def _sheets(content: bytes, most_rows: int, is_value: IsValue) -> dict[str, Sheet]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(
                say(
                    "The workbook is too large: the limit is {unpacked_megabytes} MB unpacked.",
                    unpacked_megabytes=UNPACKED_MEGABYTES,
                )
            )
        parts = {"_rels/.rels", "xl/workbook.xml"}.intersection(archive.namelist())
        if any(STRICT in archive.read(part) for part in parts):
            raise InputError(
                say(
                    "This workbook was saved as Strict Open XML, which cannot be read. Save it as an "
                    "ordinary Excel workbook, or as CSV."
                )
            )
    reader = ExcelReader(io.BytesIO(content), read_only=True, keep_links=False)
    reader.read()
    visible = [sheet for sheet in reader.wb.worksheets if sheet.sheet_state == "visible"]
    chosen = [sheet for sheet in visible if sheet.title.strip().casefold() == INPUT_SHEET.casefold()]
    is_stale = _awaits_recalculation(reader)
    return {
        sheet.title: read_sheet(sheet, is_stale, most_rows, is_value)
        for sheet in chosen or visible[:MOST_SHEETS]
    }


def sheets_in(content: bytes, most_rows: int, is_value: IsValue = is_number) -> dict[str, Sheet]:
    """By title. A sheet is cut off one row past `most_rows`."""
    try:
        return _sheets(content, most_rows, is_value)
    except InputError:
        raise
    except Exception:  # zipfile, XML and openpyxl each fail in their own ways
        raise InputError(
            say("This is not a readable .xlsx workbook. Save it again as .xlsx or as CSV.")
        ) from None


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
                lossy = title == INPUT_SHEET and isinstance(value, float) and float(f"{value:.16g}") != value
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
