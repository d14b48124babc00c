"""Finds which of the three shapes of demand a worksheet holds, and reads it."""

import re

from diagramapp.errors import InputError
from diagramapp.formats.common.names import match_names
from diagramapp.formats.demand.boardings import ALIGHTING, BOARDING, on_and_off_columns, read_boardings
from diagramapp.formats.demand.cells import HEADINGS, heading_words, passenger_count
from diagramapp.formats.demand.matrix import matrix_label_column, read_matrix
from diagramapp.formats.demand.pairs import read_pairs
from diagramapp.formats.demand.tables import DemandTable, Unit
from diagramapp.formats.tables.headings import meaning
from diagramapp.formats.tables.numbers import NumberReader
from diagramapp.formats.tables.worksheets import Row, Worksheet
from diagramapp.language import tr

_HEADER_ROWS = 30
_UNITS: dict[Unit, re.Pattern[str]] = {
    "minute": re.compile(r"(?:per|a|/) ?min|/分|毎分"),
    "hour": re.compile(r"(?:per|an|/) ?(?:hour|hr?\b)|hourly|/時|毎時"),
    "day": re.compile(r"(?:per|a|/) ?day|daily|weekday|/日|[1一]日|終日"),
}


def find_tables(sheet: Worksheet, stations: list[str]) -> list[DemandTable]:
    """The demand on a worksheet. The first row that heads one of the three shapes decides which it is."""
    numbers = NumberReader((cell for row in sheet.rows for cell in row.cells), sheet.delimiter)
    for index, header in enumerate(sheet.rows[:_HEADER_ROWS]):
        body = [row for row in sheet.rows[index + 1 :] if row.cells != header.cells]
        words = [heading_words(cell) for cell in header.cells]
        meanings = [meaning(cell, HEADINGS) for cell in header.cells]
        if (label_column := matrix_label_column(header, body)) is not None:
            tables = [read_matrix(sheet, index, body, label_column, numbers)]
        elif "origin" in meanings and "destination" in meanings and sum(map(bool, header.cells)) > 2:
            tables = [read_pairs(meanings, header, body, numbers)]
        elif any(map(BOARDING.search, words)) and any(map(ALIGHTING.search, words)) and len(body) > 1:
            above = sheet.rows[index - 1] if index else Row(0, [])
            tables = read_boardings(meanings, on_and_off_columns(words, above), body, numbers)
        else:
            continue
        heading = heading_words(
            " ".join([sheet.name, *(cell for row in sheet.rows[: index + 1] for cell in row.cells)])
        )
        for table in tables:
            table.unit = next((unit for unit, pattern in _UNITS.items() if pattern.search(heading)), None)
        return tables
    return _read_without_headings(sheet.rows, stations, numbers)


def _read_without_headings(rows: list[Row], stations: list[str], numbers: NumberReader) -> list[DemandTable]:
    """Rows of numbers alone are a matrix in line order. Rows of two names and a number are station pairs."""
    if not rows:
        return []
    if len(rows[0].cells) == 3 and len(match_names(rows[0].cells[:2], stations)) == 2:
        return [read_pairs(["origin", "destination", "count"], rows[0], rows, numbers)]
    # The only letter that a number may have is the "e" of 1e3.
    if any(letter.isalpha() for cell in rows[0].cells for letter in cell.replace("e", "")):
        return []
    if len(rows) != len(stations) or any(
        len(row.cells) < len(rows) or any(row.cells[len(rows) :]) for row in rows
    ):
        raise InputError(
            tr("A matrix without station names must have {size} rows of {size} numbers", size=len(stations))
        )
    table = DemandTable("matrix")
    for origin, row in zip(stations, rows, strict=True):
        for column, destination in enumerate(stations):
            table.trips[origin, destination] = passenger_count(row, column, numbers)
    return [table]
