"""A table with a row for each station, type or call, and a column for each of its fields."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from PySide6.QtCore import Qt

from diagramapp.editor.model.document import Change, Document
from diagramapp.editor.planning.tables.table_model import (
    CENTRE,
    LEFT,
    Cell,
    Entry,
    TableModel,
    parse_duration,
)
from diagramapp.timetable.scenario import Scenario

Record = TypeVar("Record")


@dataclass(frozen=True, slots=True)
class Column(Generic[Record]):
    title: str
    tip: str
    show: Callable[[Record], Cell]
    change: Callable[[Scenario, Record, str], Scenario] | None = None


class RecordModel(TableModel, Generic[Record]):
    def __init__(self, document: Document, columns: Sequence[Column[Record]]) -> None:
        super().__init__(document)
        self.columns = columns
        self.records: Sequence[Record] = ()

    def records_of(self, scenario: Scenario) -> Sequence[Record]:
        raise NotImplementedError

    def read(self) -> tuple[int, int]:
        self.records = self.records_of(self.scenario)
        return len(self.records), len(self.columns)

    def cell(self, row: int, column: int) -> Cell:
        return self.columns[column].show(self.records[row])

    def heading(self, orientation: Qt.Orientation, section: int) -> Cell:
        if orientation == Qt.Orientation.Vertical:
            return Cell(str(section + 1), muted=True)
        return Cell(self.columns[section].title, align=CENTRE, tip=self.columns[section].tip)

    def change(self, entry: Entry) -> Change:
        change = self.columns[entry.column].change
        assert change is not None
        # Looked up afresh, since an earlier cell of a pasted block may have renamed the record.
        return lambda scenario: change(scenario, self.records_of(scenario)[entry.row], entry.text)


def value_cell(record: Any, field: str) -> Cell:
    """A field that is typed in, marked while it is an estimate."""
    value = getattr(record, field)
    text = f"{value:.10g}" if isinstance(value, float) else str(value)
    return Cell(text, text, estimated=field in record.estimated)


def tick_cell(checked: bool, estimated: bool) -> Cell:
    return Cell("?" * estimated, checked=checked, estimated=estimated, align=LEFT)


def field_column(
    title: str,
    tip: str,
    field: str,
    change: Callable[..., Scenario],
    parse: Callable[[str], object] = parse_duration,
) -> Column[Any]:
    """A column whose entries go to `change(scenario, record.name, field=value)`."""
    return Column(
        title,
        tip,
        lambda record: value_cell(record, field),
        lambda scenario, record, text: change(scenario, record.name, **{field: parse(text)}),
    )


def tick_column(title: str, tip: str, field: str, change: Callable[..., Scenario]) -> Column[Any]:
    return Column(
        title,
        tip,
        lambda record: tick_cell(getattr(record, field), field in record.estimated),
        lambda scenario, record, text: change(scenario, record.name, **{field: bool(text)}),
    )
