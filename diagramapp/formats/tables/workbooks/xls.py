"""Reads an .xls workbook with xlrd, which unlike calamine keeps error values and bold type."""

import datetime
import io
from functools import partial
from typing import Any

import xlrd

from diagramapp.formats.tables.workbooks.cells import Merge, cell_text, reporting_damage, with_merges_filled
from diagramapp.formats.tables.worksheets import Position, Worksheet, check_cells, trimmed_rows

_DAY_ZERO = (datetime.datetime(1899, 12, 30), datetime.datetime(1904, 1, 1))  # By the workbook's date mode.


def read_xls(data: bytes) -> list[Worksheet]:
    book = xlrd.open_workbook(
        file_contents=data, logfile=io.StringIO(), formatting_info=True, ragged_rows=True, on_demand=True
    )
    day_zero = _DAY_ZERO[book.datemode]
    worksheets = []
    size = 0
    for sheet in book:
        size += sum(map(sheet.row_len, range(sheet.nrows)))
        check_cells(size)
        rows = trimmed_rows([_text(cell, day_zero) for cell in cells] for cells in sheet.get_rows())
        merges = [
            Merge(range(top + 1, bottom + 1), range(left, right))
            for top, bottom, left, right in sheet.merged_cells
        ]
        worksheets.append(
            Worksheet(
                sheet.name,
                with_merges_filled(rows, merges),
                hidden=bool(sheet.visibility),
                bold_cells=partial(_bold_cells, book, sheet),
            )
        )
    return worksheets


def _text(cell: Any, day_zero: datetime.datetime) -> str:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code[cell.value])
    if cell.ctype == xlrd.XL_CELL_DATE:
        return cell_text(day_zero + datetime.timedelta(days=cell.value), day_zero)
    return cell_text(cell.value, day_zero)


def _bold_cells(book: Any, sheet: Any) -> set[Position]:
    with reporting_damage():
        return {
            (number, column)
            for number, cells in enumerate(sheet.get_rows(), 1)
            for column, cell in enumerate(cells)
            if book.font_list[book.xf_list[cell.xf_index].font_index].weight >= 700
        }
