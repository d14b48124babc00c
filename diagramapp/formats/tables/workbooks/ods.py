"""Reads an .ods workbook with calamine.

calamine gives the values. It has no merged cells, bold type or error values for this format, and it would
build a sheet of any size. So we first go through the XML ourselves, to find those and to check the size.
"""

import datetime
import io
import re
from dataclasses import dataclass, field
from itertools import product
from xml.parsers import expat

from python_calamine import CalamineWorkbook, SheetVisibleEnum

from diagramapp.formats.common.archives import Archive
from diagramapp.formats.tables.workbooks.cells import Merge, cell_text, with_merges_filled
from diagramapp.formats.tables.worksheets import Position, Worksheet, check_cells, trimmed_rows

_DAY_ZERO = datetime.datetime(1899, 12, 30)
_DURATION = re.compile(r"PT(?=\d)(?:(\d{1,3})H)?(?:(\d\d?)M)?(?:(\d\d?(?:\.\d+)?)S)?")
_CELLS = ("table:table-cell", "table:covered-table-cell")


def read_ods(data: bytes, archive: Archive) -> list[Worksheet]:
    outlines = _Survey(archive.read("content.xml")).outlines
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    worksheets = []
    for sheet in book.sheets_metadata:
        outline = outlines[sheet.name]
        texts = [
            [_text(value) for value in values]
            for values in book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
        ]
        for (number, column), shown in outline.without_value.items():
            texts.extend([] for _ in range(number - len(texts)))
            cells = texts[number - 1]
            cells.extend([""] * (column + 1 - len(cells)))
            cells[column] = cells[column] or shown
        worksheets.append(
            Worksheet(
                sheet.name,
                with_merges_filled(trimmed_rows(texts), outline.merges),
                hidden=sheet.visible != SheetVisibleEnum.Visible,
                bold_cells=outline.bold.copy,
                unsaved_formula=outline.unsaved_formula,
            )
        )
    return worksheets


def _text(value: object) -> str:
    """calamine leaves a time of 24 hours or more as the file spells it."""
    if isinstance(value, str) and (duration := _DURATION.fullmatch(value)):
        hours, minutes, seconds = map(float, duration.groups("0"))
        value = datetime.timedelta(hours=hours, minutes=minutes, seconds=seconds)
    return cell_text(value, _DAY_ZERO)


@dataclass(slots=True)
class _Outline:
    """What a sheet holds besides its values."""

    height: int = 0
    width: int = 0
    merges: list[Merge] = field(default_factory=list)
    bold: set[Position] = field(default_factory=set)
    without_value: dict[Position, str] = field(default_factory=dict)
    """The text of cells that calamine takes for empty, such as #REF!."""
    unsaved_formula: Position | None = None


class _Survey:
    """One pass over content.xml. A run of equal rows or cells is stored once, with a count."""

    def __init__(self, xml: bytes) -> None:
        self.outlines: dict[str, _Outline] = {}
        self._outline = _Outline()
        self._size_of_earlier_sheets = 0
        self._rows = self._columns = range(0)
        self._cell: dict[str, str] = {}
        self._shown: list[str] = []
        self._style = ""
        self._bold_styles: set[str] = set()
        self._column_styles: list[tuple[range, str]] = []
        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._shown.append
        parser.Parse(xml, True)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in _CELLS:
            self._columns = _following(self._columns, attributes.get("table:number-columns-repeated"))
            self._cell = attributes
            self._shown.clear()
        elif tag == "table:table-row":
            self._rows = _following(self._rows, attributes.get("table:number-rows-repeated"))
            self._columns = range(0)
        elif tag == "table:table-column":
            self._columns = _following(self._columns, attributes.get("table:number-columns-repeated"))
            if (style := attributes.get("table:default-cell-style-name", "")) in self._bold_styles:
                self._column_styles.append((self._columns, style))
        elif tag == "table:table":
            self._size_of_earlier_sheets += self._outline.height * self._outline.width
            self._outline = self.outlines[attributes.get("table:name", "")] = _Outline()
            self._rows, self._columns, self._column_styles = range(1, 1), range(0), []
        elif tag == "style:style":
            self._style = attributes.get("style:name", "")
        elif tag == "style:text-properties" and attributes.get("fo:font-weight") == "bold":
            self._bold_styles.add(self._style)

    def _end(self, tag: str) -> None:
        if tag == "office:annotation":  # A comment is not the cell's text.
            self._shown.clear()
        elif tag in _CELLS:
            self._add_cell("".join(self._shown).strip())

    def _add_cell(self, shown: str) -> None:
        cell, outline = self._cell, self._outline
        top, left = self._rows.start, self._columns.start
        has_value = any(key.startswith("office:") for key in cell)
        if not (has_value or shown or "table:formula" in cell):
            return
        outline.height, outline.width = self._rows.stop - 1, max(outline.width, self._columns.stop)
        check_cells(self._size_of_earlier_sheets + outline.height * outline.width)
        if not has_value and not shown:
            outline.unsaved_formula = outline.unsaved_formula or (top, left)
        elif not has_value or cell.get("office:string-value") == "" or shown.startswith("#"):
            outline.without_value |= dict.fromkeys(product(self._rows, self._columns), shown)
        down, across = (int(cell.get(f"table:number-{axis}-spanned", 1)) for axis in ("rows", "columns"))
        if down * across > 1:
            outline.merges.append(Merge(range(top, top + down), range(left, left + across)))
        of_column = next((style for columns, style in self._column_styles if left in columns), "")
        if cell.get("table:style-name", of_column) in self._bold_styles:
            outline.bold.update(product(self._rows, self._columns))


def _following(before: range, count: str | None) -> range:
    return range(before.stop, before.stop + max(int(count or 1), 1))
