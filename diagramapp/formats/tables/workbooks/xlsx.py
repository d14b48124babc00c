"""Reads an .xlsx workbook with openpyxl.

Its streaming mode reports neither merged cells nor missing values of formulas, so we search the XML for them.
"""

import datetime
import io
import re
from collections.abc import Iterator
from functools import partial
from typing import Any

import openpyxl
from openpyxl.utils.cell import coordinate_to_tuple

from diagramapp.formats.common.archives import Archive
from diagramapp.formats.tables.workbooks.cells import Merge, cell_text, reporting_damage, with_merges_filled
from diagramapp.formats.tables.worksheets import Position, Worksheet, check_cells, trimmed_rows

_MERGE = re.compile(rb'mergeCell ref="([A-Z]+\d+):([A-Z]+\d+)"')
_FORMULA = re.compile(rb"<f\b[^<>]*(?:/>|>[^<]*</f>)\s*(?:<v>([^<]*)</v>)?")
_REFERENCE = re.compile(rb'\br="([A-Z]+\d+)"')
# Excel takes 1900 for a leap year. To make up for that, openpyxl moves the dates before March on by a day.
_DAY_ZERO_OF_1900 = datetime.datetime(1899, 12, 31)


def read_xlsx(data: bytes, archive: Archive) -> list[Worksheet]:
    book: Any = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    day_zero = max(book.epoch, _DAY_ZERO_OF_1900)
    never_calculated = any(
        b'fullCalcOnLoad="1"' in archive.read(name) for name in archive.sizes if name.endswith("workbook.xml")
    )
    worksheets = []
    size = 0
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # Many programs write the size of a sheet wrongly.
        xml = archive.read(sheet._worksheet_path)
        rows = trimmed_rows(
            [cell_text(value, day_zero) for value in values] for values in sheet.iter_rows(values_only=True)
        )
        size += sum(len(row.cells) for row in rows)
        check_cells(size)
        worksheets.append(
            Worksheet(
                sheet.title,
                with_merges_filled(rows, _merges(xml)),
                hidden=sheet.sheet_state != "visible",
                bold_cells=partial(_bold_cells, sheet),
                unsaved_formula=_unsaved_formula(xml, never_calculated=never_calculated),
            )
        )
    return worksheets


def _position(reference: bytes) -> Position:
    row, column = coordinate_to_tuple(reference.decode())
    return row, column - 1


def _merges(xml: bytes) -> Iterator[Merge]:
    for corners in _MERGE.findall(xml):
        (top, left), (bottom, right) = map(_position, corners)
        yield Merge(range(top, bottom + 1), range(left, right + 1))


def _unsaved_formula(xml: bytes, *, never_calculated: bool) -> Position | None:
    """A program that writes formulas without calculating them leaves the values out, or puts 0 for all."""
    first = None
    all_zero = never_calculated
    for formula in _FORMULA.finditer(xml):
        tag = xml[xml.rfind(b"<c ", 0, formula.start()) : formula.start()]
        reference = _REFERENCE.search(tag)
        first = first or reference
        all_zero &= formula[1] == b"0"
        if reference and not formula[1] and b't="str"' not in tag:  # Empty text is a value.
            return _position(reference[1])
    return _position(first[1]) if first and all_zero else None


def _bold_cells(sheet: Any) -> set[Position]:
    with reporting_damage():
        return {
            (cell.row, cell.column - 1)
            for cells in sheet.iter_rows()
            for cell in cells
            if cell.value is not None and cell.font.b
        }
