"""A demand as a matrix, with the stations across and down."""

import re
from collections import Counter

from diagramapp.errors import InputError
from diagramapp.formats.common.tidy_names import tidy_name
from diagramapp.formats.demand.cells import heading_words, names_a_station, passenger_count
from diagramapp.formats.demand.tables import DemandTable
from diagramapp.formats.tables.headings import letters_and_digits
from diagramapp.formats.tables.numbers import NumberReader
from diagramapp.formats.tables.worksheets import Row, Worksheet
from diagramapp.language import tr
from diagramapp.timetable import limits
from diagramapp.timetable.validation import check_count

_LEAVING = re.compile(r"\b(?:exits?|destinations?|to)\b|降車|着")
_ENTERING = re.compile(r"\b(?:entry|entries|origins?|from)\b|乗車|発")


def matrix_label_column(header: Row, body: list[Row]) -> int | None:
    """The column that repeats the header's names, as a matrix has. None if this is not a matrix."""
    across = {letters_and_digits(cell) for cell in header.cells if names_a_station(cell)}
    for label_column in dict.fromkeys([*range(3), len(header.cells) - 1]):
        shared = across.intersection(
            letters_and_digits(row.at(label_column)) for row in body[: 4 * limits.MAX_STATIONS]
        )
        if len(shared) >= max(2, len(across) / 2) and not header.at(label_column)[:1].isdigit():
            return label_column
    return None


def read_matrix(
    sheet: Worksheet, index: int, body: list[Row], label_column: int, numbers: NumberReader
) -> DemandTable:
    """The matrix whose station names stand across row `index`, and down `label_column`."""
    titles, header = sheet.rows[:index], sheet.rows[index]
    # A corner such as "To \ From" or "Exit stations, Entry stations" names the rows first.
    corner = heading_words(
        " ".join(
            [*(cell for row in titles for cell in row.cells[: label_column + 2]), header.at(label_column)]
        )
    )
    leaving, entering = _LEAVING.search(corner), _ENTERING.search(corner)
    table = DemandTable(
        "matrix", rows_are_origins=not (leaving and entering and leaving.start() < entering.start())
    )

    across = {letters_and_digits(cell) for cell in header.cells} - {""}
    rows = [
        row
        for row in body
        if names_a_station(row.at(label_column))
        and (not row.has_one_cell or letters_and_digits(row.at(label_column)) in across)
    ]
    check_count("stations", max(len(rows), len(across)), 4 * limits.MAX_STATIONS)
    down = {letters_and_digits(row.at(label_column)): tidy_name(row.at(label_column)) for row in rows}
    columns = {
        column: down.get(letters_and_digits(cell), tidy_name(cell))
        for column, cell in enumerate(header.cells)
        if column != label_column
        and names_a_station(cell)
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
            table.trips[origin, name] = 0 if name == origin else passenger_count(row, column, numbers)
    return table


def _check_square(down: list[str], across: list[str]) -> None:
    """Refuses a matrix in which a station is repeated, or lacks its row or its column."""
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
