"""Recognises a list of calls by its headings, and finds what each of its columns holds."""

from collections.abc import Set
from typing import NamedTuple

from diagramapp.errors import InputError
from diagramapp.formats.tables.days import read_days
from diagramapp.formats.tables.headings import heading_role, is_vague, letters_and_digits
from diagramapp.formats.tables.roles import Corrections, Role
from diagramapp.formats.tables.worksheets import Row, Worksheet
from diagramapp.language import tr

_HEADER_ROWS = 30
_MOST_COLUMNS = 100
_EXPORTED_TIMETABLES = ("planned", "no_action", "optimised")
_TIMES = {Role.ARRIVALS, Role.DEPARTURES, Role.TIMES}


class CallColumns(NamedTuple):
    header: int
    """The index of the row of headings, or -1 if there is none."""
    by_role: dict[Role, int]
    ignored_rows: Set[int] = frozenset()
    exported: bool = False
    """Whether this is our own export of a result, whose times already count from the start of the day."""
    of_other_diagrams: Set[int] = frozenset()


def find_call_lists(worksheet: Worksheet, corrections: Corrections) -> dict[str, CallColumns]:
    """The timetables by name: up to three in our own export of a result, and otherwise one or none."""
    chosen = {line.at: role for line, role in corrections.items() if line.axis == "column"}
    of_rows = {line.at: role for line, role in corrections.items() if line.axis == "row"}
    if {Role.STATION, Role.TRAIN} & set(of_rows.values()):
        return {}
    ignored = {number for number, role in of_rows.items() if role is Role.IGNORED}
    for index, row in enumerate(worksheet.rows[:_HEADER_ROWS]):
        below = worksheet.rows[index + 1 :]
        columns = _columns(row, below[0] if below else row, chosen)
        if row.has_one_cell or row.number in ignored or not {Role.TRAIN, Role.STATION} <= columns.keys():
            continue
        if exported := _exported_timetables(CallColumns(index, columns, ignored), row, below, chosen):
            return exported
        if times := _TIMES & columns.keys():
            _refuse_repeated_headings(row, columns, chosen)
            # Where the user has given the roles, the first row may be a call already.
            is_call = any(row.at(columns[role])[:1].isdigit() for role in times)
            return {"": CallColumns(index - is_call if index == 0 or not is_call else -1, columns, ignored)}
    return {}


def _columns(header: Row, below: Row, chosen: dict[int, Role]) -> dict[Role, int]:
    headings = header.cells[:_MOST_COLUMNS]
    columns: dict[Role, int] = {}
    for column in sorted(range(len(headings)), key=lambda column: is_vague(headings[column])):
        if column not in chosen and (role := heading_role(headings[column])):
            columns.setdefault(role, column)
    if (
        Role.STATION not in columns
        and Role.STOP in columns
        and below.at(columns[Role.STOP]).lower() != "stop"
    ):
        columns[Role.STATION] = columns.pop(Role.STOP)
    if (name := columns.pop(Role.TRAIN_NAME, None)) is not None and letters_and_digits(
        headings[name]
    ) != "name":
        columns.setdefault(Role.TRAIN, name)
    if Role.DAY_OF_JOURNEY in columns and read_days(below.at(columns[Role.DAY_OF_JOURNEY])):
        columns.setdefault(Role.DAYS, columns.pop(Role.DAY_OF_JOURNEY))
    columns |= {role: column for column, role in chosen.items()}
    unused = {Role.IGNORED, Role.FOOTNOTE, Role.REPEAT, Role.HEADING}
    for needless, beside in ((Role.TIMES, Role.DEPARTURES), (Role.MILES, Role.KM)):
        if beside in columns:
            unused.add(needless)
    return {role: column for role, column in columns.items() if role not in unused}


def _exported_timetables(
    found: CallColumns, header: Row, below: list[Row], chosen: dict[int, Role]
) -> dict[str, CallColumns]:
    words = [
        "" if column in chosen else letters_and_digits(cell)
        for column, cell in enumerate(header.cells[:_MOST_COLUMNS])
    ]
    times = {}
    for name in _EXPORTED_TIMETABLES:
        headings = {role: letters_and_digits(name + role) for role in (Role.ARRIVALS, Role.DEPARTURES)}
        if all(heading in words for heading in headings.values()):
            columns = {role: words.index(heading) for role, heading in headings.items()}
            if any(row.at(columns[Role.DEPARTURES]) for row in below):
                times[name] = columns
    # The export's tracks are the result's, and not the platforms of a plan.
    shared = {role: column for role, column in found.by_role.items() if role is not Role.PLATFORM}
    of_all = {column for columns in times.values() for column in columns.values()}
    return {
        name: found._replace(by_role=shared | columns, exported=True, of_other_diagrams=of_all)
        for name, columns in times.items()
    }


def _refuse_repeated_headings(header: Row, columns: dict[Role, int], chosen: dict[int, Role]) -> None:
    words = [
        letters_and_digits(cell)
        for column, cell in enumerate(header.cells[:_MOST_COLUMNS])
        if column not in chosen
    ]
    for role in (Role.TRAIN, Role.STATION, Role.ARRIVALS, Role.DEPARTURES):
        heading = header.at(columns.get(role))
        if heading and columns[role] not in chosen and words.count(letters_and_digits(heading)) > 1:
            raise InputError(
                tr('Row {row}: Two columns are headed "{name}"', row=header.number, name=heading)
            )
