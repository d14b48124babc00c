"""Reads the timetable on one worksheet, whatever its shape, and keeps a record of how it was understood."""

from dataclasses import dataclass, field

from diagramapp.errors import InputError
from diagramapp.formats.tables.call_list import CallList
from diagramapp.formats.tables.call_list_headings import CallColumns
from diagramapp.formats.tables.captions import apply_captions
from diagramapp.formats.tables.entries import EntryReader
from diagramapp.formats.tables.footnotes import Footnotes
from diagramapp.formats.tables.notation import Notation
from diagramapp.formats.tables.printed.columns import read_printed_tables
from diagramapp.formats.tables.printed.grid import Grid
from diagramapp.formats.tables.repeats import write_out_repeats
from diagramapp.formats.tables.roles import CellRoles, Corrections
from diagramapp.formats.tables.timing import set_times
from diagramapp.formats.tables.trains import Table
from diagramapp.formats.tables.worksheets import CellError, Position, Worksheet


@dataclass(slots=True)
class WorksheetReading:
    roles: CellRoles
    tables: list[Table] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    error: InputError | None = None
    """Kept and not raised, since it matters only if this worksheet is chosen, and a preview shows it."""
    fault: Position | None = None
    """The cell that caused the error."""
    lists_calls: bool = False
    on_service_day: bool = False
    """Whether the times are known to count from the start of the service day."""

    @property
    def holds_timetable(self) -> bool:
        return self.error is not None or any(table.items for table in self.tables)


def read_worksheet(
    worksheet: Worksheet, corrections: Corrections, columns: CallColumns | None
) -> WorksheetReading:
    """Reads a list of calls with these `columns`, or else the tables of a timetable book."""
    reading = WorksheetReading(
        CellRoles(worksheet),
        lists_calls=columns is not None,
        on_service_day=bool(columns and columns.exported),
    )
    try:
        with worksheet.naming_errors():
            try:
                _read(reading, corrections, columns)
            except CellError as error:
                reading.fault = worksheet.unsaved_formula or error.position
                worksheet.check_formulas()  # Missing values would explain the error, so they come first.
                raise
            if reading.holds_timetable:
                reading.fault = worksheet.unsaved_formula
                worksheet.check_formulas()
    except InputError as error:
        reading.error = error
    return reading


def _read(reading: WorksheetReading, corrections: Corrections, columns: CallColumns | None) -> None:
    roles = reading.roles
    if columns:
        footnotes = Footnotes(roles)
        calls = CallList(roles, columns, footnotes)
        notation, entries = calls.notation, calls.entries
        reading.tables = [calls.read()]
        reading.notes += calls.notes
    else:
        notation = Notation(cell for row in roles.worksheet.rows for cell in row.cells)
        if not notation.times:
            return
        footnotes = Footnotes(roles)
        entries = EntryReader(notation, footnotes.by_mark)
        reading.tables, reading.notes = read_printed_tables(
            Grid(roles, notation, corrections), entries, footnotes
        )
    trains = [train for table in reading.tables for train in table.trains]
    for train in trains:
        footnotes.apply_to_times(train)
    apply_captions(trains, roles, footnotes, corrections)
    reading.notes += set_times(trains, roles, footnotes, in_order=columns is None)
    for table in reading.tables:
        reading.notes += write_out_repeats(table, roles, entries, bare_digits=notation.style == "digits")
    reading.notes += notation.notes() + footnotes.notes() + roles.notes()
