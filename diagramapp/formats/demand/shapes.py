"""Finds which of the three shapes of demand a worksheet holds, and reads it."""

import re
from dataclasses import replace

from diagramapp.errors import InputError
from diagramapp.formats.common.names import match_names
from diagramapp.formats.demand.boardings import (
    ALIGHTING,
    BOARDING,
    on_and_off_columns,
    read_boardings,
    station_column,
)
from diagramapp.formats.demand.cells import HEADINGS, heading_words, passenger_count
from diagramapp.formats.demand.matrix import matrix_label_column, read_matrix
from diagramapp.formats.demand.pairs import count_column, read_pairs
from diagramapp.formats.demand.periods import Period, one_period
from diagramapp.formats.demand.tables import DemandTable, Unit
from diagramapp.formats.tables.headings import meaning
from diagramapp.formats.tables.numbers import NumberReader
from diagramapp.formats.tables.worksheets import Row, Worksheet
from diagramapp.language import tr

_HEADER_ROWS = 30
_PER = r"(?:\bper|\ban?|\bpro|\bpar|/) ?"
# Shortest first, since an "annual average per day" is a number a day.
_UNITS: dict[Unit, re.Pattern[str]] = {
    "minute": re.compile(rf"{_PER}min(?:ute)?s?\b|/分|毎分"),
    "hour": re.compile(rf"{_PER}(?:hour|hr?\b|stunde|heure)|hourly|/時|毎時"),
    "day": re.compile(rf"{_PER}(?:day|tag|werktag|jour)\b|daily|weekday|taglich|/日|[1一]日|終日"),
    "week": re.compile(rf"{_PER}(?:week|woche|semaine)\b|weekly|wochentlich|/週|週間"),
    "month": re.compile(rf"{_PER}(?:month|monat|mois)\b|monthly|monatlich|mensuel|/月|月間"),
    "year": re.compile(rf"{_PER}(?:year|yr|annum|jahr|an)\b|yearly|annu[ae]l|jahrlich|\bp\.a\.|/年|年間"),
}


def find_tables(sheet: Worksheet, stations: list[str]) -> list[DemandTable]:
    """The demand on a worksheet. The first row that heads one of the three shapes decides which it is."""
    numbers = NumberReader((cell for row in sheet.rows for cell in row.cells), sheet.delimiter)
    for index, header in enumerate(sheet.rows[:_HEADER_ROWS]):
        body = [row for row in sheet.rows[index + 1 :] if row.cells != header.cells]
        words = [heading_words(cell) for cell in header.cells]
        meanings = [meaning(cell, HEADINGS) for cell in header.cells]
        titles = [sheet.name, *(cell for row in sheet.rows[:index] for cell in row.cells)]
        if (label_column := matrix_label_column(header, body)) is not None:
            table = read_matrix(sheet, index, body, label_column, numbers)
            return [replace(table, unit=_unit([*titles, *header.cells]))]
        if "origin" in meanings and "destination" in meanings and sum(map(bool, header.cells)) > 2:
            ends = meanings.index("origin"), meanings.index("destination")
            count = count_column(header, *ends)
            period = _period(header, body, titles, counts=[count], labels=list(ends))
            tables = [read_pairs(period.rows, *ends, count, numbers)]
        elif any(map(BOARDING.search, words)) and any(map(ALIGHTING.search, words)) and len(body) > 1:
            pairs = on_and_off_columns(words, sheet.rows[index - 1] if index else Row(0, []))
            labels = [
                station_column(meanings, body),
                *(at for at, each in enumerate(meanings) if each == "direction"),
            ]
            period = _period(
                header, body, titles, counts=[at for pair in pairs.values() for at in pair], labels=labels
            )
            tables = read_boardings(meanings, pairs, period.rows, numbers)
        else:
            continue
        return [
            replace(table, unit=period.unit, repeats=period.repeats, notes=tuple(period.notes))
            for table in tables
        ]
    return _read_without_headings(sheet.rows, stations, numbers)


def _unit(headings: list[str]) -> Unit | None:
    words = heading_words(" ; ".join(headings))
    return next((unit for unit, pattern in _UNITS.items() if pattern.search(words)), None)


def _period(
    header: Row, body: list[Row], titles: list[str], *, counts: list[int], labels: list[int]
) -> Period:
    """The headings of the passenger numbers say more surely what their unit is than the titles do."""
    others = [column for column, cell in enumerate(header.cells) if cell and column not in (*counts, *labels)]
    return one_period(header, body, others, labels, _unit(list(map(header.at, counts))) or _unit(titles))


def _read_without_headings(rows: list[Row], stations: list[str], numbers: NumberReader) -> list[DemandTable]:
    """Rows of numbers alone are a matrix in line order. Rows of two names and a number are station pairs."""
    if not rows:
        return []
    if len(rows[0].cells) == 3 and len(match_names(rows[0].cells[:2], stations)) == 2:
        return [read_pairs(rows, 0, 1, 2, numbers)]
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
