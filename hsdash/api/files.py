"""A file's bytes, from a path or from whatever else a caller has it as."""

import csv
import io
from collections.abc import Iterable, Sequence
from os import PathLike, fsdecode
from typing import NamedTuple, Protocol, runtime_checkable

import narwhals
from narwhals.typing import IntoFrame

from hsdash.api.arguments import wrong_type
from hsdash.errors import InputError
from hsdash.series.text import cell_text
from hsdash.tables.limits import MAX_BYTES, MAX_LINES


@runtime_checkable
class OpenFile(Protocol):
    def read(self, size: int, /) -> str | bytes: ...


@runtime_checkable
class DataFrameLike(Protocol):
    """A pandas DataFrame or Series."""

    def to_csv(self, *, index: bool) -> str: ...


@runtime_checkable
class Relation(Protocol):
    """DuckDB's. Narwhals can collect one only with a second library, such as Arrow."""

    @property
    def columns(self) -> list[str]: ...

    def limit(self, rows: int, /) -> "Relation": ...

    def project(self, columns: str, /) -> "Relation": ...

    def fetchall(self) -> Sequence[Sequence[object]]: ...


File = str | PathLike[str] | bytes | OpenFile | DataFrameLike | Relation | IntoFrame


class FileContent(NamedTuple):
    """`encoding` is set if it came as text, and so needs no guess."""

    data: bytes
    encoding: str | None = None


def _read(file: OpenFile) -> str | bytes:
    """Of a file that is too large, only enough to show that it is."""
    return file.read(MAX_BYTES + 1)


def content_of(path: str) -> bytes:
    try:
        with open(path, "rb") as file:
            return _as_content(_read(file)).data
    except OSError as fault:
        raise InputError(f"Cannot read {path}: {fault.strerror}.", "file") from None


def _as_content(read: str | bytes) -> FileContent:
    return (
        FileContent(read.encode("utf-8", "replace"), "utf-8") if isinstance(read, str) else FileContent(read)
    )


def _has_telling_index(frame: DataFrameLike) -> bool:
    """An index of dates, or one with a name, is a column. Bare row numbers would pass for days."""
    index = getattr(frame, "index", None)
    is_named = any(name is not None for name in getattr(index, "names", ()))
    return is_named or getattr(getattr(index, "dtype", None), "kind", "i") not in "iu"


def _as_csv(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A float keeps its point, so that 1.518 beside 999.0 cannot pass for thousands."""
    out = io.StringIO()
    texts = ([str(cell) if isinstance(cell, float) else cell_text(cell) for cell in row] for row in rows)
    csv.writer(out).writerows([columns, *texts])
    return out.getvalue()


def _relation_as_text(relation: Relation) -> str:
    """DuckDB writes the cells itself, since it needs pytz to hand over a time that has a zone."""
    return _as_csv(relation.columns, relation.limit(MAX_LINES).project("COLUMNS(*)::VARCHAR").fetchall())


def _frame_as_text(file: object) -> str | None:
    """Of any frame that Narwhals knows, such as Polars' or Arrow's. Not all of them can write a duration."""
    frame = narwhals.from_native(file, pass_through=True)
    if isinstance(frame, narwhals.LazyFrame):
        frame = frame.head(MAX_LINES).collect()
    if not isinstance(frame, narwhals.DataFrame):
        return None
    return _as_csv(frame.columns, frame.head(MAX_LINES).iter_rows())


def read_file(file: object) -> FileContent:
    if isinstance(file, bytes | bytearray | memoryview):
        return FileContent(bytes(file))
    try:
        if isinstance(file, str | PathLike):
            return FileContent(content_of(fsdecode(file)))
        if isinstance(file, Relation) and not isinstance(file, type):
            return _as_content(_relation_as_text(file))
        if isinstance(file, DataFrameLike) and not isinstance(file, type):
            return _as_content(file.to_csv(index=_has_telling_index(file)))
        if isinstance(file, OpenFile):
            return _as_content(_read(file))
        if (text := _frame_as_text(file)) is not None:
            return _as_content(text)
    except InputError:
        raise
    except (OSError, ValueError) as fault:  # it is closed, is not for reading, or is not in its encoding
        raise InputError(f"Cannot read the file: {str(fault).rstrip('.')}.", "file") from None
    raise wrong_type("file", file, "a path, bytes, an open file or a DataFrame")
