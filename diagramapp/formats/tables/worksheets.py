"""Rows of text from CSV or from an Excel workbook."""

import csv
import datetime
import io
import re
import warnings
from collections import Counter
from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from diagramapp.errors import InputError
from diagramapp.formats.common.archives import Archive, check_unpacked_size, is_zip
from diagramapp.formats.common.decoding import decode
from diagramapp.formats.common.files import check_lines
from diagramapp.formats.results.result_csv import unguarded
from diagramapp.language import tr
from diagramapp.timetable.clock import format_clock

MAX_CELLS = 15_000_000
MAX_WORKBOOK_BYTES = 200_000_000

_DELIMITERS = "\t,;|"
_DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?[\r\n]')
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_EXCEL_EPOCH = datetime.datetime(1899, 12, 31)


class Row(NamedTuple):
    number: int
    cells: list[str]

    @property
    def has_one_cell(self) -> bool:
        """It has just one cell, as a title or a remark has."""
        return sum(map(bool, self.cells)) == 1

    def at(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    def place(self, column: int) -> str:
        return tr("Row {row}, column {column}", row=self.number, column=column + 1)


class Worksheet(NamedTuple):
    name: str
    rows: list[Row]
    """Trimmed, and without the empty ones."""
    delimiter: str = ""
    notes: tuple[str, ...] = ()


def is_workbook(data: bytes) -> bool:
    return data.startswith(_OLD_EXCEL) or (
        is_zip(data) and bool({"[Content_Types].xml", "mimetype"} & Archive(data).sizes.keys())
    )


def read_worksheets(data: bytes, encoding: str | None = None) -> list[Worksheet]:
    if is_workbook(data):
        return _read_workbook(data)
    decoded = decode(data, encoding)
    return [read_text(decoded.text)._replace(notes=decoded.notes)]


def read_text(text: str) -> Worksheet:
    text = text.rstrip("\0\x1a")
    declared = _DECLARED_DELIMITER.match(text)
    delimiter = (
        declared[1] if declared else max(_DELIMITERS, key=lambda mark: _delimiter_score(text[:50_000], mark))
    )
    if delimiter not in _DELIMITERS:
        raise InputError(
            tr('"{mark}" cannot separate columns; use commas, semicolons or tabs', mark=delimiter)
        )
    check_lines(text)
    _check_cells(text.count(delimiter) + text.count("\n"))
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    try:
        return Worksheet("", _rows(reader)[bool(declared) :], delimiter)
    except csv.Error as error:
        raise InputError(tr("Line {line}: {cause}", line=reader.line_num, cause=error)) from None


def _delimiter_score(sample: str, delimiter: str) -> tuple[int, bool]:
    """How many lines the delimiter cuts into the same number of cells. Commas also turn up in numbers."""
    reader = csv.reader(io.StringIO(sample, newline=""), delimiter=delimiter)
    widths = [len(row) for row in islice(reader, 100) if len(row) > 1]
    return len(widths) + max(Counter(widths).values(), default=0) * (delimiter != "|"), delimiter in "\t;"


def _rows(records: Iterable[Iterable[str]]) -> list[Row]:
    rows = []
    size = 0
    for number, record in enumerate(records, 1):
        cells = [unguarded(cell).strip() for cell in record]
        size += max(len(cells), 1)
        _check_cells(size)
        if any(cells) and not (cells[0].startswith("# ") and not any(cells[1:])):
            rows.append(Row(number, cells))
    return rows


def _check_cells(count: int) -> None:
    if count > MAX_CELLS:
        raise InputError(tr("The table has more than {limit} cells", limit=MAX_CELLS))


def _read_workbook(data: bytes) -> list[Worksheet]:
    import openpyxl  # slow to import, and seldom needed

    sizes = Archive(data).sizes if is_zip(data) else {}
    if not any(name.startswith("xl/") and name.endswith(".xml") for name in sizes):
        raise InputError(
            tr("This kind of document cannot be read; save it as .xlsx, without a password, or as CSV")
        )
    check_unpacked_size(sum(sizes.values()), MAX_WORKBOOK_BYTES)
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which we do not read
            sheets = []
            for sheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
                sheet.reset_dimensions()
                rows = _rows(map(_text, values) for values in sheet.iter_rows(values_only=True))
                if rows and sheet.sheet_state == "visible":
                    sheets.append(Worksheet(sheet.title, rows))
            return sheets
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its parsers raise
        raise InputError(tr("The workbook is damaged ({cause})", cause=error)) from None


def _text(value: object) -> str:
    match value:
        case None:
            return ""
        case datetime.time():
            return _text(datetime.datetime.combine(_EXCEL_EPOCH, value))
        case datetime.datetime() if value.year <= 1900:
            return _text(value - _EXCEL_EPOCH)
        case datetime.timedelta():
            return format_clock(value.total_seconds())
        case float() if value.is_integer():
            return str(int(value))
    return str(value)
