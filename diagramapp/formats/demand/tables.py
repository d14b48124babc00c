"""Finds a demand on a worksheet: a matrix, a list of station pairs, or boardings and alightings.

Stations keep the names that the table gives them.
"""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from typing import Literal

from diagramapp.errors import InputError
from diagramapp.formats.common.names import match_names, normalised
from diagramapp.formats.common.tidy_names import tidy_name
from diagramapp.formats.tables.headings import TIMETABLE, letters_and_digits, meaning
from diagramapp.formats.tables.values import NumberReader
from diagramapp.formats.tables.worksheets import Row, Worksheet
from diagramapp.language import tr
from diagramapp.timetable import limits
from diagramapp.timetable.validation import check_count

Unit = Literal["minute", "hour", "day"]

_HEADER_ROWS = 30
_HEADINGS = {
    "station": TIMETABLE["station"] + " stop name",
    "origin": "origin o from fromstation originstation originname originstationname entry entrystation "
    "source start 発駅 乗車駅 出発駅 発",
    "destination": "destination d dest to tostation destinationstation destinationname "
    "destinationstationname exit exitstation target end 着駅 降車駅 到着駅 着",
    "count": "passengers pax trips demand count riders ridership flow volume rate value 人数 人員 輸送人員",
    "direction": "direction dir 方向 上下",
    "total": "total totals sum all grandtotal exits entries 合計 計 総計",
}
_ON = re.compile(r"\b(?:ons?|board(?:ings?|ers)?|entries|einsteiger)\b|乗車(?!駅)(?:人[員数])?")
_OFF = re.compile(r"\b(?:offs?|alight(?:ings?|ers)?|exits|aussteiger)\b|降車(?!駅)(?:人[員数])?")
_UNITS: dict[Unit, re.Pattern[str]] = {
    "minute": re.compile(r"(?:per|a|/) ?min|/分|毎分"),
    "hour": re.compile(r"(?:per|an|/) ?(?:hour|hr?\b)|hourly|/時|毎時"),
    "day": re.compile(r"(?:per|a|/) ?day|daily|weekday|/日|[1一]日|終日"),
}
_LEAVING = re.compile(r"\b(?:exits?|destinations?|to)\b|降車|着")
_ENTERING = re.compile(r"\b(?:entry|entries|origins?|from)\b|乗車|発")

Counts = dict[str, list[float]]
"""Boardings and alightings, by station in the table's order."""


@dataclass(slots=True)
class DemandTable:
    shape: Literal["matrix", "pairs", "boardings"]
    trips: dict[tuple[str, str], float] = field(default_factory=lambda: defaultdict(float))
    """By row and column, or by origin and destination."""
    counts: dict[str, Counts] = field(default_factory=dict)
    """By the table's label for a direction."""
    rows_are_origins: bool = True
    unit: Unit | None = None
    """None if the headings do not say."""
    title: str = ""
    aliases: dict[str, str] = field(default_factory=dict)
    """What the table's codes stand for."""
    notes: tuple[str, ...] = ()

    @property
    def names(self) -> list[str]:
        paired = (name for pair in self.trips for name in pair)
        return list(dict.fromkeys([*paired, *(name for counts in self.counts.values() for name in counts)]))


def find_tables(sheet: Worksheet, stations: list[str]) -> list[DemandTable]:
    numbers = NumberReader((cell for row in sheet.rows for cell in row.cells), sheet.delimiter)
    for index, header in enumerate(sheet.rows[:_HEADER_ROWS]):
        body = [row for row in sheet.rows[index + 1 :] if row.cells != header.cells]
        words = [_words(cell) for cell in header.cells]
        meanings = [meaning(cell, _HEADINGS) for cell in header.cells]
        if (label_column := _matrix_label_column(header, body)) is not None:
            tables = [_read_matrix(sheet, index, body, label_column, numbers)]
        elif "origin" in meanings and "destination" in meanings and sum(map(bool, header.cells)) > 2:
            tables = [_read_pairs(meanings, header, body, numbers)]
        elif any(map(_ON.search, words)) and any(map(_OFF.search, words)) and len(body) > 1:
            above = sheet.rows[index - 1] if index else Row(0, [])
            tables = _read_counts(meanings, _paired_columns(words, above), body, numbers)
        else:
            continue
        heading = _words(
            " ".join([sheet.name, *(cell for row in sheet.rows[: index + 1] for cell in row.cells)])
        )
        for table in tables:
            table.unit = next((unit for unit, pattern in _UNITS.items() if pattern.search(heading)), None)
        return tables
    return _read_without_headings(sheet.rows, stations, numbers)


def _words(text: str) -> str:
    return normalised(text).replace("_", " ")


def _count(row: Row, column: int, numbers: NumberReader) -> float:
    try:
        count = numbers.read(row.at(column))
        if count is None and not any(map(str.isalpha, row.at(column))):
            return 0
        if count is None or not 0 <= count < 1e12:
            raise InputError(tr("{text} is not a number of passengers", text=row.at(column)[:40]))
    except InputError as error:
        raise InputError(f"{row.place(column)}: {error}") from None
    return count


def _is_station(cell: str) -> bool:
    return bool(cell) and meaning(cell, _HEADINGS) != "total"


def _first_used_column(rows: list[Row]) -> int:
    return min((next(column for column, cell in enumerate(row.cells) if cell) for row in rows), default=0)


def _matrix_label_column(header: Row, body: list[Row]) -> int | None:
    """The column that repeats the header's names, as a matrix has. None if this is not a matrix."""
    across = {letters_and_digits(cell) for cell in header.cells if _is_station(cell)}
    for label_column in dict.fromkeys([*range(3), len(header.cells) - 1]):
        shared = across.intersection(
            letters_and_digits(row.at(label_column)) for row in body[: 4 * limits.MAX_STATIONS]
        )
        if len(shared) >= max(2, len(across) / 2) and not header.at(label_column)[:1].isdigit():
            return label_column
    return None


def _read_matrix(
    sheet: Worksheet, index: int, body: list[Row], label_column: int, numbers: NumberReader
) -> DemandTable:
    titles, header = sheet.rows[:index], sheet.rows[index]
    # A corner such as "To \ From" or "Exit stations, Entry stations" names the rows first.
    corner = _words(
        " ".join(
            [*(cell for row in titles for cell in row.cells[: label_column + 2]), header.at(label_column)]
        )
    )
    leaving, entering = _LEAVING.search(corner), _ENTERING.search(corner)
    table = DemandTable(
        "matrix", rows_are_origins=not (leaving and entering and leaving.start() < entering.start())
    )

    across = {letters_and_digits(cell) for cell in header.cells}
    rows = [
        row
        for row in body
        if _is_station(row.at(label_column))
        and (not row.has_one_cell or letters_and_digits(row.at(label_column)) in across)
    ]
    check_count("stations", max(len(rows), len(across)), 4 * limits.MAX_STATIONS)
    down = {letters_and_digits(row.at(label_column)): tidy_name(row.at(label_column)) for row in rows}
    columns = {
        column: down.get(letters_and_digits(cell), tidy_name(cell))
        for column, cell in enumerate(header.cells)
        if column != label_column
        and _is_station(cell)
        # A column with neither a station's name nor numbers holds remarks.
        and (letters_and_digits(cell) in down or any(row.at(column)[:1].isdigit() for row in rows))
    }
    _check_square([tidy_name(row.at(label_column)) for row in rows], list(columns.values()))
    # A workbook leaves blank cells off a row's end, and so does a triangular matrix.
    short = [row for row in rows[:-1] if len(row.cells) <= max(columns)]
    check_short = bool(sheet.delimiter) and 2 * len(short) < len(rows)
    for row in rows:
        if any(row.cells[len(header.cells) :]) or (check_short and row in short):
            raise InputError(tr("Row {row} does not have one number for each column", row=row.number))
        origin = tidy_name(row.at(label_column))
        for column, name in columns.items():
            table.trips[origin, name] = 0 if name == origin else _count(row, column, numbers)
    return table


def _check_square(down: list[str], across: list[str]) -> None:
    for name, count in (Counter(down) | Counter(across)).items():
        if count > 1:
            raise InputError(tr('The matrix has "{name}" twice', name=name))
    if len(down) != len(across):
        raise InputError(
            tr(
                "The matrix has {rows} rows but {columns} columns; each station needs one of both",
                rows=len(down),
                columns=len(across),
            )
        )


def _read_pairs(
    meanings: list[str | None], header: Row, body: list[Row], numbers: NumberReader
) -> DemandTable:
    origin, destination = meanings.index("origin"), meanings.index("destination")
    others = [
        column for column, cell in enumerate(header.cells) if cell and column not in (origin, destination)
    ]
    counted = [column for column in others if _is_count_heading(header.at(column))] or others
    if len(counted) > 1:
        raise InputError(
            tr('Row {row}: Head the one column of passenger numbers "passengers"', row=header.number)
        )
    table = DemandTable("pairs")
    for row in body:
        if _is_station(row.at(origin)) and _is_station(row.at(destination)):
            table.trips[tidy_name(row.at(origin)), tidy_name(row.at(destination))] += _count(
                row, counted[0], numbers
            )
    return table


def _is_count_heading(heading: str) -> bool:
    return any(meaning(word, _HEADINGS) in ("count", "total") for word in (heading, *_words(heading).split()))


def _paired_columns(words: list[str], above: Row) -> dict[str, tuple[int, int]]:
    """The columns of boardings and of alightings, for each direction that has its own."""
    ons, offs = (
        [column for column, text in enumerate(words) if pattern.search(text)] for pattern in (_ON, _OFF)
    )
    pairs = {f"{place}": pair for place, pair in enumerate(zip(ons, offs, strict=False))}
    parts = {
        label: pair
        for label, pair in pairs.items()
        if "total"
        not in (meaning(_ON.sub("", words[pair[0]]), _HEADINGS), meaning(above.at(pair[0]), _HEADINGS))
    }
    return parts or pairs


def _read_counts(
    meanings: list[str | None], pairs: dict[str, tuple[int, int]], body: list[Row], numbers: NumberReader
) -> list[DemandTable]:
    """A row with nothing but a name starts the table of another line."""
    station = meanings.index("station") if "station" in meanings else _first_used_column(body)
    direction = meanings.index("direction") if "direction" in meanings else None
    tables = [DemandTable("boardings")]
    for above, row in zip([None, *body], body, strict=False):
        if not _is_station(row.at(station)):
            continue
        name = tidy_name(row.at(station))
        set_apart = above is None or above.number + 1 < row.number or not _is_station(above.at(station))
        if row.has_one_cell:
            if set_apart:
                tables.append(DemandTable("boardings", title=name))
            continue
        for label, columns in pairs.items():
            totals = (
                tables[-1]
                .counts.setdefault(label + letters_and_digits(row.at(direction)), {})
                .setdefault(name, [0.0, 0.0])
            )
            for index, column in enumerate(columns):
                totals[index] += _count(row, column, numbers)
    return tables


def _read_without_headings(rows: list[Row], stations: list[str], numbers: NumberReader) -> list[DemandTable]:
    """Rows of numbers alone are a matrix in line order. Rows of two names and a number are station pairs."""
    if not rows:
        return []
    if len(rows[0].cells) == 3 and len(match_names(rows[0].cells[:2], stations)) == 2:
        return [_read_pairs(["origin", "destination", "count"], rows[0], rows, numbers)]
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
            table.trips[origin, destination] = _count(row, column, numbers)
    return [table]
