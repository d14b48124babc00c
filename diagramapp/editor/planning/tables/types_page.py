"""The types of train, and where each stops."""

from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QColorDialog, QHBoxLayout, QHeaderView, QWidget

from diagramapp.editor.controls.dialogs import run_dialog
from diagramapp.editor.model.document import Change
from diagramapp.editor.planning.plan_editor import PlanEditor
from diagramapp.editor.planning.tables.page import Page
from diagramapp.editor.planning.tables.record_model import Column, RecordModel, field_column, tick_column
from diagramapp.editor.planning.tables.table_model import CENTRE, LEFT, Cell, Entry, TableModel, parse_whole
from diagramapp.editor.planning.tables.table_view import TableView
from diagramapp.language import tr
from diagramapp.timetable.edits import train_types
from diagramapp.timetable.edits.numbering import id_like
from diagramapp.timetable.edits.paths import stops_of
from diagramapp.timetable.plan import TrainType
from diagramapp.timetable.scenario import Scenario

_COLOR_COLUMN = 2


class TypeModel(RecordModel[TrainType]):
    def __init__(self, editor: PlanEditor) -> None:
        columns: list[Column[TrainType]] = [
            Column(
                tr("Type"),
                "",
                lambda kind: Cell(kind.name, kind.name, align=LEFT),
                lambda scenario, kind, text: train_types.rename_type(scenario, kind.name, text),
            ),
            field_column(
                tr("Rank\n(higher is faster)"),
                tr("A train may overtake only those of a lower rank."),
                "rank",
                train_types.change_type,
                parse_whole,
            ),
            Column(
                tr("Colour"),
                tr("Double-click to choose, or type a name or #RRGGBB."),
                lambda kind: Cell(
                    kind.color,
                    kind.color,
                    estimated="color" in kind.estimated,
                    swatch=QColor(kind.color),
                    align=LEFT,
                ),
                _set_color,
            ),
            tick_column(
                tr("Passengers", "whether it carries any"),
                tr("Empty stock carries nobody."),
                "passengers",
                train_types.change_type,
            ),
            Column(tr("Trains", "how many"), "", self._train_count),
        ]
        super().__init__(editor.document, columns)

    def records_of(self, scenario: Scenario) -> Sequence[TrainType]:
        return scenario.types

    def step_name(self, entry: Entry) -> str:
        return tr("Change type {type}", type=self.records[entry.row].name)

    def _train_count(self, kind: TrainType) -> Cell:
        return Cell(str(sum(train.type == kind.name for train in self.scenario.trains)), muted=True)


def _set_color(scenario: Scenario, kind: TrainType, text: str) -> Scenario:
    color = QColor(text.strip())
    return train_types.change_type(scenario, kind.name, color=color.name() if color.isValid() else text)


class StopModel(TableModel):
    """Stations down, types across."""

    def read(self) -> tuple[int, int]:
        self._stops: dict[str, tuple[str, ...]] = {}
        return len(self.scenario.stations), len(self.scenario.types)

    def cell(self, row: int, column: int) -> Cell:
        name = self.scenario.types[column].name
        if name not in self._stops:
            self._stops[name] = stops_of(self.scenario, name)
        stops = self.scenario.stations[row].name in self._stops[name]
        return Cell(tr("stops") if stops else tr("passes"), checked=stops, muted=not stops, align=LEFT)

    def heading(self, orientation: Qt.Orientation, section: int) -> Cell:
        if orientation == Qt.Orientation.Horizontal:
            return Cell(self.scenario.types[section].name, align=CENTRE)
        station = self.scenario.stations[section]
        return Cell(station.name, bold=station.major, align=LEFT)

    def step_name(self, entry: Entry) -> str:
        return tr("Change the stops of {type}", type=self.scenario.types[entry.column].name)

    def change(self, entry: Entry) -> Change:
        name, station = self.scenario.types[entry.column].name, self.scenario.stations[entry.row].name
        return lambda scenario: train_types.set_type_stop(scenario, name, station, bool(entry.text))


class _TypeView(TableView):
    def open_cell(self, index: QModelIndex) -> None:
        if index.column() != _COLOR_COLUMN:
            super().open_cell(index)
            return
        dialog = QColorDialog(QColor(self.table.cell_at(index).text), self)
        if run_dialog(dialog):
            self.table.enter([Entry(index.row(), _COLOR_COLUMN, dialog.selectedColor().name())])


class TypesPage(Page):
    def __init__(self, editor: PlanEditor) -> None:
        super().__init__(editor)
        self.table = TypeModel(editor)
        self.view = _TypeView(self.table, tr("Types"))
        self.view.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.view.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.view.horizontalHeader().setMinimumSectionSize(64)
        self.stops = TableView(StopModel(editor.document), tr("Stops"))
        self.stops.fit_columns()
        self.view.delete_pressed.connect(lambda: editor.commands.run(self.delete))
        self.view.selectionModel().currentChanged.connect(self.refresh_buttons)
        self.stops.selectionModel().currentColumnChanged.connect(self._follow_stops)

        self.add_button(tr("Add a type"), self.add)
        self.add_button(tr("Delete the type"), self.delete, self._chosen)
        self.controls.addStretch()
        self.add_button(tr("Give the type's trains these stops"), self.apply_stops, self._chosen)
        body = QWidget()
        body.setFocusProxy(self.view)
        halves = QHBoxLayout(body)
        halves.setContentsMargins(0, 0, 0, 0)
        halves.addWidget(self.view, 1)
        halves.addWidget(self.stops, 1)
        self.finish(body)

    def add(self) -> None:
        name = id_like(tr("New type"), {kind.name for kind in self.table.records})
        if self.editor.document.edit(tr("Add a type"), lambda scenario: train_types.add_type(scenario, name)):
            self.view.setFocus()
            self.view.go_to(len(self.table.records) - 1, 0)
            self.view.open_cell(self.view.currentIndex())

    def delete(self) -> None:
        if kind := self._chosen():
            self.editor.delete(
                tr("Delete type {type}", type=kind.name),
                tr("Delete the type {type}?", type=kind.name),
                lambda scenario: train_types.delete_type(scenario, kind.name),
            )

    def apply_stops(self) -> None:
        if kind := self._chosen():
            step = tr("Give the trains of {type} its stops", type=kind.name)
            self.editor.edit(step, lambda scenario: train_types.apply_stops(scenario, kind.name))

    def _chosen(self) -> TrainType | None:
        row = self.view.currentIndex().row()
        return self.table.records[row] if row >= 0 else None

    def _follow_stops(self, current: QModelIndex) -> None:
        if current.isValid():
            self.view.go_to(current.column(), 0)
