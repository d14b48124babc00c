"""Reads a demand file and, if it has codes for stations, the list that says what they stand for."""

import re
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from diagramapp.errors import InputError, at_place
from diagramapp.formats.common.files import PathLike, read_bytes
from diagramapp.formats.common.names import match_names
from diagramapp.formats.common.tidy_names import tidy_name
from diagramapp.formats.demand.shapes import find_tables
from diagramapp.formats.demand.tables import DemandTable
from diagramapp.formats.tables.workbooks.opening import read_worksheets
from diagramapp.formats.tables.worksheets import Worksheet
from diagramapp.language import tr
from diagramapp.timetable import limits
from diagramapp.timetable.validation import check_count

_CODE_LIST = re.compile(r".*(?:code|name|station|stop|駅).*\.(?:csv|tsv|txt|xlsx?|ods)", re.IGNORECASE)
_MOST_CODE_LISTS = 10
_CODE_LIST_BYTES = 1_000_000
_CODE_LIST_COLUMNS = 20


def read_demand(
    path: PathLike, stations: list[str], encoding: str | None = None, codes: PathLike | None = None
) -> DemandTable:
    """The file's table that names most of these stations.

    `codes` is a list of codes and station names. Without it, and if few names match, such a list is looked
    for in the same folder.
    """
    with at_place(path):
        tables = _read_tables(path, stations, encoding)
    matched = [len(match_names(table.names, stations)) for table in tables]
    table = tables[max(range(len(tables)), key=lambda place: (matched[place], -len(tables[place].names)))]
    if codes is not None:
        return with_codes(table, codes, stations, encoding)
    if 2 * max(matched) < min(len(stations), len(table.names)):
        for beside in _code_lists_beside(Path(path)):
            with suppress(InputError):
                coded = with_codes(table, beside, stations, encoding)
                if len(match_names(coded.aliases.values(), stations)) > max(*matched, 1):
                    return coded
    return table


def with_codes(
    table: DemandTable, path: PathLike, stations: list[str], encoding: str | None = None
) -> DemandTable:
    """The table with a name for each code, taken from the two columns of the list that match best."""
    with at_place(path):
        sheets = _visible_worksheets(path, encoding)
        columns = [
            [tidy_name(row.at(column)) for sheet in sheets for row in sheet.rows]
            for column in range(_CODE_LIST_COLUMNS)
        ]
        wanted = set(table.names)
        codes = max(columns, key=lambda column: len(wanted.intersection(column)))
        options = [
            {code: name for code, name in zip(codes, column, strict=True) if code in wanted and name}
            for column in columns
            if column is not codes
        ]
        if not any(options):
            raise InputError(
                tr("It needs two columns: the names in the demand table, and the stations' names")
            )
    aliases = max(options, key=lambda option: (len(match_names(option.values(), stations)), len(option)))
    note = tr("Took the stations' codes from {name}.", name=Path(path).name)
    return replace(table, aliases=aliases, notes=(*table.notes, note))


def _read_tables(path: PathLike, stations: list[str], encoding: str | None) -> list[DemandTable]:
    """The tables of every worksheet. An error on one is raised only if no other holds a demand."""
    tables: list[DemandTable] = []
    errors = []
    sheets = _visible_worksheets(path, encoding)
    for sheet in sheets:
        which_sheet = [tr("Took the demand on the sheet {name}.", name=tidy_name(sheet.name))] * (
            len(sheets) > 1
        )
        try:
            with sheet.naming_errors():
                if found := find_tables(sheet, stations):
                    sheet.check_formulas()
            tables += [
                replace(table, notes=(*sheet.notes, *which_sheet, *table.notes))
                for table in found
                if table.names
            ]
        except InputError as error:
            errors.append(error)
    if not tables:
        raise errors[0] if errors else _no_demand()
    for table in tables:
        check_count("stations", len(table.names), 4 * limits.MAX_STATIONS)
    return tables


def _visible_worksheets(path: PathLike, encoding: str | None) -> list[Worksheet]:
    """Without the lines of comment that some programs put in their CSV."""
    return [
        sheet._replace(
            rows=[row for row in sheet.rows if not (row.has_one_cell and row.cells[0].startswith("# "))]
        )
        for sheet in read_worksheets(read_bytes(path), encoding)
        if not sheet.hidden
    ]


def _code_lists_beside(path: Path) -> list[Path]:
    with suppress(OSError):
        named = sorted(each for each in path.parent.iterdir() if _CODE_LIST.fullmatch(each.name))
        small = [each for each in named if each.is_file() and each.stat().st_size < _CODE_LIST_BYTES]
        return [each for each in small if each != path][:_MOST_CODE_LISTS]
    return []


def _no_demand() -> InputError:
    return InputError(
        tr(
            "It holds no demand. That is a matrix of stations, a list with the columns origin, destination "
            "and passengers, or a list with the columns station, on and off"
        )
    )
