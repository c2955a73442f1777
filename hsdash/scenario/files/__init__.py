"""Scenario files: JSON, and tables with one scenario a row or a column."""

from hsdash.scenario.files import csv_file, json_file, xlsx_file
from hsdash.scenario.files.limits import Imported
from hsdash.tables.kinds import is_workbook, looks_like_json, text_in


def read_file(content: bytes, encoding: str | None = None) -> Imported:
    """Every scenario in a JSON, CSV or xlsx file. If any is bad, InputError says where, and none is read."""
    if is_workbook(content):
        return xlsx_file.read(content)
    decoded, warnings, guess = text_in(content, encoding)
    found = Imported(json_file.read(decoded), []) if looks_like_json(decoded) else csv_file.read(decoded)
    return Imported(found.scenarios, warnings + found.warnings, guess)
