"""A worksheet is rows of text. It comes from a workbook, from CSV, or from the clipboard."""

import csv
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Set
from contextlib import AbstractContextManager, nullcontext
from itertools import islice
from typing import NamedTuple

from diagramapp.errors import InputError, at_place
from diagramapp.formats.common.files import check_lines
from diagramapp.formats.results.result_csv import unguarded
from diagramapp.language import tr

MAX_CELLS = 15_000_000

_COMBINING = re.compile("[\u0300-\u036f\u1160-\u11ff\u3099\u309a]")
_DELIMITERS = "\t,;|"
_DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?[\r\n]')

Position = tuple[int, int]
"""A cell in the file: the number of its row, from 1, and the index of its column, from 0."""


class Row(NamedTuple):
    number: int
    cells: list[str]

    @property
    def has_one_cell(self) -> bool:
        """As a title or a remark has."""
        return len(self.cells) - self.cells.count("") == 1

    def at(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    def place(self, column: int) -> str:
        return place_of((self.number, column))


class Worksheet(NamedTuple):
    name: str
    rows: list[Row]
    """Without the empty ones."""
    delimiter: str = ""
    """Empty in a workbook."""
    notes: tuple[str, ...] = ()
    hidden: bool = False
    bold_cells: Callable[[], Set[Position]] = frozenset
    """A function, because finding them is slow and seldom needed."""
    unsaved_formula: Position | None = None
    """The first formula whose value the workbook does not hold."""

    def naming_errors(self) -> AbstractContextManager[None]:
        """Puts the worksheet's name in front of any InputError raised inside."""
        return at_place(tr("Sheet {name}", name=self.name)) if self.name else nullcontext()

    def check_formulas(self) -> None:
        if self.unsaved_formula:
            row, column = self.unsaved_formula
            raise InputError(
                tr(
                    "Cell {cell} has a formula, but the workbook does not hold its value. "
                    "Open the workbook in a spreadsheet program, and save it again",
                    cell=f"{column_letters(column)}{row}",
                )
            )


def place_of(position: Position) -> str:
    return tr("Row {row}, column {column}", row=position[0], column=position[1] + 1)


class CellError(InputError):
    """Remembers its cell, so that a preview can point at it."""

    def __init__(self, position: Position, cause: object) -> None:
        super().__init__(f"{place_of(position)}: {cause}")
        self.position = position


def column_letters(column: int) -> str:
    """A spreadsheet's name for a column: A, B, ..., Z, AA."""
    rest, last = divmod(column, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + last)


def read_text(text: str) -> Worksheet:
    text = composed(text.replace("\0", "").rstrip("\x1a"))
    declared = _DECLARED_DELIMITER.match(text)
    delimiter = (
        declared[1] if declared else max(_DELIMITERS, key=lambda mark: _delimiter_score(text[:50_000], mark))
    )
    if delimiter not in _DELIMITERS:
        raise InputError(
            tr('"{mark}" cannot separate columns; use commas, semicolons or tabs', mark=delimiter)
        )
    check_lines(text)
    if delimiter not in text and (aligned := _split_at_spaces(text)):
        return Worksheet("", aligned, " ")
    check_cells(text.count(delimiter) + text.count("\n"))
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    try:
        return Worksheet("", trimmed_rows(reader)[bool(declared) :], delimiter)
    except csv.Error as error:
        raise InputError(tr("Line {line}: {cause}", line=reader.line_num, cause=error)) from None


def _split_at_spaces(text: str) -> list[Row] | None:
    """Aligned text, as copied from a PDF. An empty cell would shift its row, so all rows must be full."""
    check_cells(text.count(" ") // 2)
    rows = trimmed_rows(re.split(r"\s{2,}", line.strip()) for line in text.splitlines())
    return rows if len({len(row.cells) for row in rows} - {1}) == 1 else None


def composed(text: str) -> str:
    """Joins accents to their letters. Other text is left alone, since normalising also changes some kanji."""
    return text if text.isascii() or not _COMBINING.search(text) else unicodedata.normalize("NFC", text)


def _delimiter_score(sample: str, delimiter: str) -> tuple[int, bool]:
    """How many lines the delimiter cuts into the same number of cells. Commas also turn up in numbers."""
    reader = csv.reader(io.StringIO(sample, newline=""), delimiter=delimiter)
    widths = [len(row) for row in islice(reader, 100) if len(row) > 1]
    return len(widths) + max(Counter(widths).values(), default=0) * (delimiter != "|"), delimiter in "\t;"


def trimmed_rows(records: Iterable[Iterable[str]]) -> list[Row]:
    """The rows that are not empty, with no space around their cells."""
    rows = []
    size = 0
    for number, record in enumerate(records, 1):
        cells = [(unguarded(cell) if "'" in cell else cell).strip() for cell in record]
        size += len(cells) or 1
        if size > MAX_CELLS:
            check_cells(size)
        if any(cells):
            rows.append(Row(number, cells))
    return rows


def check_cells(count: int) -> None:
    if count > MAX_CELLS:
        raise InputError(tr("The table has more than {limit} cells", limit=MAX_CELLS))
