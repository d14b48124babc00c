"""Reads a demand file, and a list of the codes in it."""

from diagramapp.errors import InputError, at_place
from diagramapp.formats.demand.tables import DemandTable, find_tables
from diagramapp.formats.draft import tidy_name
from diagramapp.formats.files import PathLike, read_bytes
from diagramapp.formats.names import match_names
from diagramapp.formats.tables.reading import on_sheet
from diagramapp.formats.tables.sheets import read_sheets
from diagramapp.language import tr
from diagramapp.timetable import limits
from diagramapp.timetable.validation import check_count


def read_demand(path: PathLike, stations: list[str], encoding: str | None = None) -> DemandTable:
    """Of a file with several sheets or lines, the table that names most of these stations."""
    with at_place(path):
        tables: list[DemandTable] = []
        errors = []
        for sheet in read_sheets(read_bytes(path), encoding):
            try:
                with on_sheet(sheet):
                    tables += find_tables(sheet, stations)
            except InputError as error:
                errors.append(error)
        tables = [table for table in tables if table.names]
        if not tables:
            raise errors[0] if errors else _no_demand()
        for table in tables:
            check_count("stations", len(table.names), 4 * limits.MAX_STATIONS)
        if len(tables) == 1:
            return tables[0]
        return max(tables, key=lambda table: (len(match_names(table.names, stations)), -len(table.names)))


def read_aliases(path: PathLike, names: list[str], encoding: str | None = None) -> dict[str, str]:
    """What a list of codes and station names says that each of these names stands for."""
    with at_place(path):
        rows = [row for sheet in read_sheets(read_bytes(path), encoding) for row in sheet.rows]
        pairs = [
            cells[:2] for row in rows if len(cells := [tidy_name(cell) for cell in row.cells if cell]) > 1
        ]
        wanted = set(names)
        ways = [{pair[side]: pair[1 - side] for pair in pairs if pair[side] in wanted} for side in (0, 1)]
        if not any(ways):
            raise InputError(
                tr("It needs two columns: the names in the demand table, and the stations' names")
            )
        return max(ways, key=len)


def _no_demand() -> InputError:
    return InputError(
        tr(
            "It holds no demand. That is a matrix of stations, a list with the columns origin, destination "
            "and passengers, or a list with the columns station, on and off"
        )
    )
